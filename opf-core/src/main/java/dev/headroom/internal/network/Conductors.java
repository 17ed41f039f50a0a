package dev.headroom.internal.network;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How the nodes of a feeder lie on the {@link Circuit} of a network that is modelled by phase. */
public final class Conductors {
  public final Circuit circuit;
  private final int[] circuitNode;
  private final int[] feederNode;
  private final int[] feedingPhase;

  /** By line of the network: its place among the stamps, plus one. */
  private final int[] stampOfLine;

  /**
   * Takes over the arrays.
   *
   * @param circuitNode by node of the feeder
   * @param feedingPhase by node of the circuit
   */
  public Conductors(Circuit circuit, int[] circuitNode, int[] feedingPhase) {
    this.circuit = circuit;
    this.circuitNode = circuitNode;
    this.feedingPhase = feedingPhase;
    feederNode = new int[circuit.nodes().size()];
    Arrays.fill(feederNode, -1);
    for (int j = 0; j < circuitNode.length; j++) {
      feederNode[circuitNode[j]] = j;
    }
    stampOfLine =
        new int[circuit.stamps().stream().mapToInt(stamp -> stamp.line + 1).max().orElse(0)];
    for (int k = 0; k < circuit.stamps().size(); k++) {
      if (circuit.stamps().get(k).line >= 0) {
        stampOfLine[circuit.stamps().get(k).line] = k + 1;
      }
    }
  }

  /** The circuit's node that is node j of the feeder. */
  public int circuitNode(int j) {
    return circuitNode[j];
  }

  /** The feeder's node for one of the circuit's, or -1 for a neutral or an unsupplied phase. */
  public int feederNode(int node) {
    return node == Circuit.GROUND ? -1 : feederNode[node];
  }

  /** The stamp of the line at this position in the network, unless that joins nothing. */
  public Circuit.@Nullable Stamp stampOfLine(int line) {
    return line < stampOfLine.length && stampOfLine[line] > 0
        ? circuit.stamps().get(stampOfLine[line] - 1)
        : null;
  }

  /** The phase that is line j of the feeder. */
  public Circuit.Phase phase(int j) {
    return circuit.phases().get(feedingPhase[circuitNode[j]]);
  }

  /** Whether a node of the circuit lies inside a source. */
  public boolean inner(int node) {
    return feederNode(node) >= 0 && feederNode(node) < circuit.emfs().size();
  }

  /** The first root of the generator at this position, or -1 if it is no source. */
  public int rootOf(int generator) {
    for (int root = 0; root < circuit.emfs().size(); root++) {
      if (circuit.emfs().get(root).generator() == generator) {
        return root;
      }
    }
    return -1;
  }

  /** The position of the source whose impedance a stamp is, or -1. */
  public int sourceOf(Circuit.Stamp stamp) {
    for (int node : stamp.nodes) {
      if (inner(node)) {
        return circuit.emfs().get(feederNode(node)).generator();
      }
    }
    return -1;
  }

  /** Whether a branch has a supplied phase at one end, and an unsupplied one at neither. */
  public boolean supplies(Circuit.Branch branch) {
    return !cutOff(branch.from())
        && !cutOff(branch.to())
        && Math.max(feederNode(branch.from()), feederNode(branch.to())) >= 0;
  }

  private boolean cutOff(int node) {
    return node != Circuit.GROUND && feederNode[node] < 0 && circuit.nodes().get(node).phase();
  }
}
