package dev.headroom.internal.grid;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** How the nodes of a feeder lie on the {@link Circuit} of a network that is modelled by phase. */
public final class Conductors {
  public final Circuit circuit;
  private final int[] circuitNode;
  private final int[] feederNode;
  private final int[] feedingPhase;

  /** By line of the network: its place among the stamps, plus one. */
  private final int[] stampOfLine;

  private final BitSet forward;
  private final BitSet moved = new BitSet();

  /** By node of the feeder: the next one of its bus, or -1. */
  private final int[] nextOfBus;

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
    forward = new BitSet();
    for (int j = circuit.emfs().size(); j < circuitNode.length; j++) {
      forward.set(j, phase(j).to() == circuitNode[j]);
    }
    nextOfBus = new int[circuitNode.length];
    int[] later = Trees.none(feederNode.length);
    for (int j = circuitNode.length - 1; j >= 0; j--) {
      int bus = circuit.nodes().get(circuitNode[j]).bus();
      nextOfBus[j] = later[bus];
      later[bus] = j;
    }
    stampOfLine =
        new int[circuit.stamps().stream().mapToInt(stamp -> stamp.line() + 1).max().orElse(0)];
    for (int k = 0; k < circuit.stamps().size(); k++) {
      if (circuit.stamps().get(k).line() >= 0) {
        stampOfLine[circuit.stamps().get(k).line()] = k + 1;
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // An element that has not moved is the same object.
  private Conductors(Conductors like, Circuit circuit) {
    this.circuit = circuit;
    circuitNode = like.circuitNode;
    feederNode = like.feederNode;
    feedingPhase = like.feedingPhase;
    stampOfLine = like.stampOfLine;
    nextOfBus = like.nextOfBus;
    forward = like.forward;
    for (int k = 0; k < circuit.phases().size(); k++) {
      Circuit.Phase phase = circuit.phases().get(k);
      if (phase != like.circuit.phases().get(k) && feedingPhase[phase.to()] == k) {
        moved.set(feederNode[phase.to()]);
      } else if (phase != like.circuit.phases().get(k) && feedingPhase[phase.from()] == k) {
        moved.set(feederNode[phase.from()]);
      }
    }
  }

  /** These conductors at other taps and steps; null if those connect other nodes. */
  @SuppressWarnings("ReferenceEquality") // An element that has not moved is the same object.
  public @Nullable Conductors restamped(Circuit other) {
    boolean same = other.phases().size() == circuit.phases().size();
    for (int k = 0; same && k < circuit.stamps().size(); k++) {
      Circuit.Stamp was = circuit.stamps().get(k);
      same = was == other.stamps().get(k) || connectAlike(was, other.stamps().get(k));
    }
    return same ? new Conductors(this, other) : null;
  }

  /** The matrix has room between the supplied phases of any bus, and those need no connection. */
  private boolean connectAlike(Circuit.Stamp was, Circuit.Stamp now) {
    int size = was.nodes().length;
    for (int at = 0; at < size * size; at++) {
      int a = was.nodes()[at / size];
      int b = was.nodes()[at % size];
      if (a != Circuit.GROUND
          && b != Circuit.GROUND
          && was.couples(at / size, at % size) != now.couples(at / size, at % size)
          && (Math.min(feederNode[a], feederNode[b]) < 0
              || circuit.nodes().get(a).bus() != circuit.nodes().get(b).bus())) {
        return false;
      }
    }
    return true;
  }

  /** The lines of the feeder that are at another tap or step than they were compiled at. */
  public BitSet moved() {
    return moved;
  }

  /** The circuit's node that is node j of the feeder. */
  public int circuitNode(int j) {
    return circuitNode[j];
  }

  /** The feeder's node for one of the circuit's, or -1 for a neutral or an unsupplied phase. */
  public int feederNode(int node) {
    return node == Circuit.GROUND ? -1 : feederNode[node];
  }

  /** The node of the next supplied phase at the bus of node j, or -1. */
  public int nextOfBus(int j) {
    return nextOfBus[j];
  }

  /** The stamp of the line at this position in the network, unless that joins nothing. */
  public Circuit.@Nullable Stamp stampOfLine(int line) {
    return line < stampOfLine.length && stampOfLine[line] > 0
        ? circuit.stamps().get(stampOfLine[line] - 1)
        : null;
  }

  /** Whether node j is the to node of its {@link #phase}. */
  public boolean forward(int j) {
    return forward.get(j);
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
    for (int node : stamp.nodes()) {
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
