package dev.headroom.internal.nodal;

import dev.headroom.internal.DisjointSets;
import dev.headroom.internal.network.Circuit;
import dev.headroom.internal.network.Conductors;
import dev.headroom.network.Feeder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Writes the stamps of a circuit as a grid. Nodes that no stamp joins to a source are left out. */
final class FromCircuit {
  private final Grid.Parts parts;

  private FromCircuit(Circuit circuit) {
    int[] roots = circuit.emfs().stream().mapToInt(Circuit.Emf::node).toArray();
    parts = new Grid.Parts(circuit.nodes().size(), roots);
    Arrays.setAll(parts.kv, node -> circuit.nodes().get(node).baseKv());
  }

  /** The bare matrix, in the nodes' own bases. */
  static Grid.Parts parts(Circuit circuit) {
    FromCircuit writer = new FromCircuit(circuit);
    writer.addStamps(circuit, branch -> false);
    return writer.parts;
  }

  static Grid.Parts parts(Feeder feeder, Conductors conductors) {
    FromCircuit writer = new FromCircuit(conductors.circuit);
    Grid.Parts parts = writer.parts;
    for (int j = 0; j < feeder.size(); j++) {
      parts.kv[conductors.circuitNode(j)] *= feeder.voltageBase(j);
      parts.voltages.add(j, conductors.circuitNode(j), 1, 0);
    }
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      writer.addCurrent(j, conductors.phase(j), conductors.circuitNode(j));
    }
    writer.addStamps(conductors.circuit, conductors::supplies);
    return parts;
  }

  private void addCurrent(int j, Circuit.Phase phase, int fed) {
    double base = (phase.to == fed ? 1 : -1) * parts.kv[phase.to];
    for (int k = 0; k < phase.nodes.length; k++) {
      if (phase.nodes[k] != Circuit.GROUND) {
        double scale = base * parts.kv[phase.nodes[k]];
        parts.currents.add(j, phase.nodes[k], scale * phase.g[k], scale * phase.b[k]);
      }
    }
  }

  private void addStamps(Circuit circuit, Predicate<Circuit.Branch> supplied) {
    DisjointSets group = new DisjointSets(parts.free.length);
    for (Circuit.Stamp stamp : circuit.stamps()) {
      for (int row = 0; row < stamp.nodes.length; row++) {
        if (stamp.nodes[row] != Circuit.GROUND) {
          addRow(stamp, row, group);
        }
      }
    }
    for (Map<String, List<Circuit.Branch>> elements :
        List.of(circuit.loads(), circuit.generators())) {
      for (List<Circuit.Branch> branches : elements.values()) {
        for (Circuit.Branch branch : branches) {
          if (branch.from() != Circuit.GROUND
              && branch.to() != Circuit.GROUND
              && supplied.test(branch)) {
            group.join(branch.from(), branch.to());
            parts.admittance.add(branch.from(), branch.to(), 0, 0);
            parts.admittance.add(branch.to(), branch.from(), 0, 0);
          }
        }
      }
    }
    reserveBetweenPhases(circuit);
    for (int root : parts.roots) {
      group.join(root, parts.roots[0]);
    }
    int live = group.of(parts.roots[0]);
    for (int node = 0; node < parts.free.length; node++) {
      parts.free[node] = group.of(node) == live;
    }
    for (int root : parts.roots) {
      parts.free[root] = false;
    }
  }

  /** Makes room in the pattern for a new load between the phases of any bus. */
  private void reserveBetweenPhases(Circuit circuit) {
    Map<Integer, List<Integer>> byBus = new HashMap<>();
    for (int k = 0; k < circuit.nodes().size(); k++) {
      Circuit.Node node = circuit.nodes().get(k);
      if (node.phase() && node.label() >= 0) {
        List<Integer> earlier = byBus.computeIfAbsent(node.bus(), bus -> new ArrayList<>());
        for (int other : earlier) {
          parts.admittance.add(k, other, 0, 0);
          parts.admittance.add(other, k, 0, 0);
        }
        earlier.add(k);
      }
    }
  }

  private void addRow(Circuit.Stamp stamp, int row, DisjointSets group) {
    int size = stamp.nodes.length;
    int node = stamp.nodes[row];
    double sumG = 0;
    double sumB = 0;
    for (int column = 0; column < size; column++) {
      int other = stamp.nodes[column];
      int at = size * row + column;
      int mirror = size * column + row;
      boolean coupled =
          stamp.g[at] != 0 || stamp.b[at] != 0 || stamp.g[mirror] != 0 || stamp.b[mirror] != 0;
      if (other != Circuit.GROUND && coupled) {
        double scale = parts.kv[node] * parts.kv[other];
        parts.admittance.add(node, other, scale * stamp.g[at], scale * stamp.b[at]);
        sumG += scale * stamp.g[at];
        sumB += scale * stamp.b[at];
        group.join(node, other);
      }
    }
    parts.rowSum[2 * node] += sumG;
    parts.rowSum[2 * node + 1] += sumB;
  }
}
