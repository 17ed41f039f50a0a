package dev.headroom.network;

import dev.headroom.internal.device.PhaseDevices;
import dev.headroom.internal.device.Positions;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.internal.grid.Trees;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lays a network out by phase: a node for each phase of each bus, on the shortest paths from the
 * inner nodes of the sources.
 */
final class PhaseCompiler implements CompiledGrid.Compiler {
  /** Longer than any path of other phases, in per unit on 1 MVA. */
  private static final double STANDBY_LENGTH = 1e6;

  private final Function<Positions, Circuit> circuits;
  private final Positions positions;
  private final Conductors given;
  private final Trees trees;

  PhaseCompiler(Network network, PhaseDevices devices) {
    BitSet inService = new BitSet();
    for (int k = 0; k < network.lines().size(); k++) {
      inService.set(k, network.lines().get(k).inService());
    }
    Map<String, Integer> sources = new HashMap<>();
    for (int k = 0; k < network.generators().size(); k++) {
      Generator each = network.generators().get(k);
      if (each.control() == Generator.Control.SOURCE && each.inService()) {
        sources.put(each.id(), k);
      }
    }
    if (sources.isEmpty()) {
      throw CompiledGrid.noSource(network);
    }
    circuits = devices.circuits(inService, sources);
    positions = network.positions();
    Circuit circuit = circuits.apply(positions);
    List<Circuit.Phase> phases = circuit.phases();
    Graph graph =
        new Graph(
            circuit.nodes().size(),
            phases.size(),
            k -> phases.get(k).from(),
            k -> phases.get(k).to());
    int[] roots = circuit.emfs().stream().mapToInt(Circuit.Emf::node).toArray();
    ShortestPaths paths = new ShortestPaths(graph, roots, k -> length(circuit, phases.get(k)));
    given = new Conductors(circuit, paths.order, paths.edge);
    int size = paths.order.length;
    trees =
        new Trees(network.buses().size(), network.lines().size(), roots.length, size, size, given);
    for (int j = 0; j < size; j++) {
      addNode(j);
    }
    for (Circuit.Stamp stamp : circuit.stamps()) {
      if (stamp.line() >= 0) {
        trees.fromNode[stamp.line()] = trees.nodeOfBus[network.placement.lineFrom[stamp.line()]];
        trees.toNode[stamp.line()] = trees.nodeOfBus[network.placement.lineTo[stamp.line()]];
      }
    }
  }

  private static double length(Circuit circuit, Circuit.Phase phase) {
    double kv = circuit.nodes().get(phase.to()).baseKv();
    double own = Math.sqrt(phase.rOhm() * phase.rOhm() + phase.xOhm() * phase.xOhm()) / (kv * kv);
    return phase.standby() ? STANDBY_LENGTH + own : own;
  }

  private void addNode(int j) {
    int bus = given.circuit.nodes().get(given.circuitNode(j)).bus();
    trees.bus[j] = bus;
    trees.copies[j] = 1;
    if (j < trees.roots) {
      return;
    }
    Circuit.Phase phase = given.phase(j);
    trees.parent[j] = given.feederNode(given.forward(j) ? phase.from() : phase.to());
    trees.line[j] = phase.line();
    addValues(trees, given, j);
    if (trees.nodeOfBus[bus] < 0) {
      trees.nodeOfBus[bus] = j;
    }
    if (phase.line() >= 0 && trees.nodeOfLine[phase.line()] < 0) {
      trees.nodeOfLine[phase.line()] = j;
    }
  }

  private static void addValues(Trees to, Conductors on, int j) {
    Circuit.Phase phase = on.phase(j);
    boolean forward = on.forward(j);
    int i = to.parent[j];
    double above = to.voltageBase[i] * on.circuit.nodes().get(on.circuitNode(i)).baseKv();
    double kv = forward ? above / phase.ratio() : above * phase.ratio();
    double ohms = forward ? kv * kv : above * above;
    to.voltageBase[j] = kv / on.circuit.nodes().get(on.circuitNode(j)).baseKv();
    to.r[j] = phase.rOhm() / ohms;
    to.x[j] = phase.xOhm() / ohms;
  }

  /** A tap changes its own line, and the base of all that lies below it. */
  @Override
  public @Nullable Trees restamp(Network network) {
    if (positions.sameAs(network.positions())) {
      return trees;
    }
    Conductors on = given.restamped(circuits.apply(network.positions()));
    if (on == null) {
      return null;
    }
    Trees tapped = new Trees(trees, on);
    for (int j = trees.roots; j < trees.size(); j++) {
      double rise = tapped.voltageBase[trees.parent[j]] / trees.voltageBase[trees.parent[j]];
      if (on.moved().get(j)) {
        addValues(tapped, on, j);
      } else {
        tapped.voltageBase[j] *= rise;
        tapped.r[j] /= rise * rise;
        tapped.x[j] /= rise * rise;
      }
    }
    return tapped;
  }
}
