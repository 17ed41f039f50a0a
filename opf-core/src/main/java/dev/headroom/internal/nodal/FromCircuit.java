package dev.headroom.internal.nodal;

import dev.headroom.internal.DisjointSets;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.internal.grid.Trees;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the stamps of a circuit as a matrix. Nodes that no stamp joins to a source are left out.
 */
final class FromCircuit implements Ybus.Assembler {
  private final Circuit circuit;
  private final @Nullable Trees trees;
  private final int[] bus;

  /** In the bases of some trees, or without them in the nodes' own. */
  FromCircuit(Circuit circuit, @Nullable Trees trees) {
    this.circuit = circuit;
    this.trees = trees;
    bus = circuit.nodes().stream().mapToInt(Circuit.Node::bus).toArray();
  }

  @Override
  public int block(int vertex) {
    return bus[vertex];
  }

  @Override
  public int vertices() {
    return circuit.nodes().size();
  }

  @Override
  public int entries() {
    return circuit.stamps().stream().mapToInt(stamp -> stamp.g().length).sum() + 3 * bus.length;
  }

  @Override
  public int[] roots() {
    return circuit.emfs().stream().mapToInt(Circuit.Emf::node).toArray();
  }

  @Override
  public void write(Ybus.Parts parts) {
    Arrays.setAll(parts.kv(), node -> circuit.nodes().get(node).baseKv());
    if (trees != null && trees.conductors != null) {
      addTrees(parts, trees, trees.conductors);
    }
    circuit.stamps().forEach(stamp -> addStamp(parts, stamp, 1));
  }

  /** Takes out each element that has moved, and puts it in as it is now. */
  @SuppressWarnings("ReferenceEquality") // The others are the same objects.
  static void writeChange(Ybus.Parts parts, Conductors was, Conductors now) {
    for (int k = 0; k < was.circuit.stamps().size(); k++) {
      if (was.circuit.stamps().get(k) != now.circuit.stamps().get(k)) {
        addStamp(parts, was.circuit.stamps().get(k), -1);
        addStamp(parts, now.circuit.stamps().get(k), 1);
      }
    }
    for (int j : now.moved().stream().toArray()) {
      addCurrent(parts, was, j, -1);
      addCurrent(parts, now, j, 1);
    }
  }

  private static void addTrees(Ybus.Parts parts, Trees trees, Conductors conductors) {
    for (int j = 0; j < trees.size(); j++) {
      parts.kv()[conductors.circuitNode(j)] *= trees.voltageBase[j];
      parts.voltages().add(j, conductors.circuitNode(j), 1, 0);
    }
    for (int j = trees.roots; j < trees.size(); j++) {
      addCurrent(parts, conductors, j, 1);
    }
  }

  private static void addCurrent(Ybus.Parts parts, Conductors conductors, int j, double sign) {
    Circuit.Phase phase = conductors.phase(j);
    double base = (conductors.forward(j) ? sign : -sign) * parts.kv()[phase.to()];
    for (int k = 0; k < phase.nodes().length; k++) {
      if (phase.nodes()[k] != Circuit.GROUND) {
        double scale = base * parts.kv()[phase.nodes()[k]];
        parts.currents().add(j, phase.nodes()[k], scale * phase.g()[k], scale * phase.b()[k]);
      }
    }
  }

  private static void addStamp(Ybus.Parts parts, Circuit.Stamp stamp, double sign) {
    for (int row = 0; row < stamp.nodes().length; row++) {
      if (stamp.nodes()[row] != Circuit.GROUND) {
        addRow(parts, stamp, row, sign);
      }
    }
  }

  private static void addRow(Ybus.Parts parts, Circuit.Stamp stamp, int row, double sign) {
    int size = stamp.nodes().length;
    int node = stamp.nodes()[row];
    double sumG = 0;
    double sumB = 0;
    for (int column = 0, at = size * row; column < size; column++, at++) {
      int other = stamp.nodes()[column];
      if (other != Circuit.GROUND && stamp.couples(row, column)) {
        double scale = sign * parts.kv()[node] * parts.kv()[other];
        parts.admittance().add(node, other, scale * stamp.g()[at], scale * stamp.b()[at]);
        sumG += scale * stamp.g()[at];
        sumB += scale * stamp.b()[at];
      }
    }
    parts.rowSum()[2 * node] += sumG;
    parts.rowSum()[2 * node + 1] += sumB;
  }

  @Override
  public boolean[] complete(Forms.Builder admittance) {
    if (trees != null && trees.conductors != null) {
      reserveBranches(admittance, trees.conductors);
    }
    DisjointSets joined = admittance.joined(vertices());
    reserveBetweenPhases(admittance);
    int[] roots = roots();
    Arrays.stream(roots).forEach(root -> joined.join(root, roots[0]));
    boolean[] free = new boolean[vertices()];
    for (int node = 0; node < free.length; node++) {
      free[node] = joined.of(node) == joined.of(roots[0]);
    }
    Arrays.stream(roots).forEach(root -> free[root] = false);
    return free;
  }

  private void reserveBranches(Forms.Builder admittance, Conductors conductors) {
    for (Map<String, List<Circuit.Branch>> elements :
        List.of(circuit.loads(), circuit.generators())) {
      for (List<Circuit.Branch> branches : elements.values()) {
        for (Circuit.Branch branch : branches) {
          if (branch.from() != Circuit.GROUND
              && branch.to() != Circuit.GROUND
              && conductors.supplies(branch)) {
            admittance.add(branch.from(), branch.to(), 0, 0);
            admittance.add(branch.to(), branch.from(), 0, 0);
          }
        }
      }
    }
  }

  /** Makes room in the pattern for a new load, or a bank, between the phases of any bus. */
  private void reserveBetweenPhases(Forms.Builder admittance) {
    int[] lastOfBus = Trees.none(Arrays.stream(bus).max().orElse(0) + 1);
    int[] earlier = new int[bus.length];
    for (int k = 0; k < bus.length; k++) {
      Circuit.Node node = circuit.nodes().get(k);
      if (node.phase() && node.label() >= 0) {
        earlier[k] = lastOfBus[bus[k]];
        lastOfBus[bus[k]] = k;
        for (int other = earlier[k]; other >= 0; other = earlier[other]) {
          admittance.add(k, other, 0, 0);
          admittance.add(other, k, 0, 0);
        }
      }
    }
  }
}
