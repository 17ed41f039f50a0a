package dev.headroom.network;

import dev.headroom.internal.network.Circuit;
import dev.headroom.internal.network.Conductors;
import java.util.List;

/**
 * Lays a network out by phase: a node for each phase of each bus, on the shortest paths from the
 * inner nodes of the sources.
 */
final class PhaseCompiler {
  /** Longer than any path of other phases, in per unit on 1 MVA. */
  private static final double STANDBY_LENGTH = 1e6;

  private final Circuit circuit;
  private final ShortestPaths paths;
  private final Layout layout;
  private final int[] nodeOf;

  private PhaseCompiler(Network network, Circuit circuit) {
    this.circuit = circuit;
    int[] roots = circuit.emfs().stream().mapToInt(Circuit.Emf::node).toArray();
    if (roots.length == 0) {
      throw Layout.noSource(network);
    }
    List<Circuit.Phase> phases = circuit.phases();
    Graph graph =
        new Graph(
            circuit.nodes().size(), phases.size(), k -> phases.get(k).from, k -> phases.get(k).to);
    paths = new ShortestPaths(graph, roots, k -> length(phases.get(k)));
    layout = new Layout(network, roots.length, paths.order.length, paths.order.length);
    nodeOf = Graph.filled(circuit.nodes().size());
  }

  static Layout compile(Network network, Circuit circuit) {
    PhaseCompiler compiler = new PhaseCompiler(network, circuit);
    Layout layout = compiler.layout;
    for (int j = 0; j < layout.parent.length; j++) {
      compiler.addNode(j);
    }
    for (Circuit.Stamp stamp : circuit.stamps()) {
      if (stamp.line >= 0) {
        layout.fromNode[stamp.line] = layout.nodeOfBus[network.placement.lineFrom[stamp.line]];
        layout.toNode[stamp.line] = layout.nodeOfBus[network.placement.lineTo[stamp.line]];
      }
    }
    layout.conductors = new Conductors(circuit, compiler.paths.order, compiler.paths.edge);
    return layout;
  }

  private double length(Circuit.Phase phase) {
    double kv = circuit.nodes().get(phase.to).baseKv();
    double own = Math.sqrt(phase.rOhm * phase.rOhm + phase.xOhm * phase.xOhm) / (kv * kv);
    return phase.standby ? STANDBY_LENGTH + own : own;
  }

  private void addNode(int j) {
    int own = paths.order[j];
    Circuit.Node node = circuit.nodes().get(own);
    nodeOf[own] = j;
    layout.bus[j] = node.bus();
    layout.copies[j] = 1;
    if (j < layout.roots) {
      return;
    }
    Circuit.Phase phase = circuit.phases().get(paths.edge[own]);
    boolean forward = phase.to == own;
    int i = nodeOf[forward ? phase.from : phase.to];
    double above = layout.voltageBase[i] * circuit.nodes().get(paths.order[i]).baseKv();
    double kv = forward ? above / phase.ratio : above * phase.ratio;
    double ohms = forward ? kv * kv : above * above;
    layout.parent[j] = i;
    layout.line[j] = phase.line;
    layout.voltageBase[j] = kv / node.baseKv();
    layout.r[j] = phase.rOhm / ohms;
    layout.x[j] = phase.xOhm / ohms;
    if (layout.nodeOfBus[node.bus()] < 0) {
      layout.nodeOfBus[node.bus()] = j;
    }
    if (phase.line >= 0 && layout.nodeOfLine[phase.line] < 0) {
      layout.nodeOfLine[phase.line] = j;
    }
  }
}
