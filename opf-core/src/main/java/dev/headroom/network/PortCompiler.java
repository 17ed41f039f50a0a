package dev.headroom.network;

import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.internal.grid.Law;
import dev.headroom.internal.grid.Ports;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Ports} of a feeder. */
final class PortCompiler {
  private final Feeder feeder;
  private final Network network;
  private final @Nullable Conductors conductors;
  private final List<Ports.Port> further = new ArrayList<>();

  /** Tells which buses have no ground, so that no capacitor step changes how a load is wired. */
  private final CompiledGrid.Stamped grid;

  PortCompiler(Feeder feeder, CompiledGrid.Stamped grid) {
    this.feeder = feeder;
    this.grid = grid;
    network = feeder.network();
    conductors = feeder.conductors();
  }

  /** With {@code spares}, each bus that has no ground gets ports between its phases. */
  Ports compile(boolean spares) {
    Details details = network.equipment.details;
    boolean plain =
        conductors == null
            && details.loadDependence.isEmpty()
            && details.generatorDependence.isEmpty();
    Ports.Spans loads =
        spans(network.loads().size(), feeder::nodeOfLoad, plain ? null : this::ofLoad);
    Ports.Spans generators =
        spans(
            network.generators().size(), feeder::nodeOfGenerator, plain ? null : this::ofGenerator);
    Map<Integer, Ports.Span> between = new HashMap<>();
    for (int bus = 0; spares && conductors != null && bus < network.buses().size(); bus++) {
      int node = feeder.nodeOfBus(bus);
      if (node >= 0 && ungrounded(node) && feeder.nodesOfBus(bus).size() > 1) {
        between.put(bus, byPhase(conductors, node, null, true));
      }
    }
    return new Ports(feeder.size(), further, loads, generators, between);
  }

  private static Ports.Spans spans(
      int count, IntUnaryOperator nodeOf, @Nullable IntFunction<Ports.@Nullable Span> own) {
    int[] nodes = new int[count];
    Arrays.setAll(nodes, nodeOf);
    Ports.Spans spans = new Ports.Spans(nodes);
    for (int k = 0; own != null && k < count; k++) {
      Ports.Span span = nodes[k] < 0 ? null : own.apply(k);
      if (span != null) {
        spans.put(k, span);
      }
    }
    return spans;
  }

  private Ports.@Nullable Span ofLoad(int k) {
    int node = feeder.nodeOfLoad(k);
    return conductors == null
        ? dependent(node, network.loadDependence(k), true)
        : byPhase(
            conductors, node, conductors.circuit.loads().get(network.loads().get(k).id()), true);
  }

  private Ports.@Nullable Span ofGenerator(int k) {
    int node = feeder.nodeOfGenerator(k);
    if (conductors == null) {
      return dependent(node, network.generatorDependence(k), network.consumes(k));
    }
    Generator generator = network.generators().get(k);
    List<Circuit.Branch> branches =
        generator.control() == Generator.Control.SOURCE
            ? List.of()
            : conductors.circuit.generators().get(generator.id());
    return byPhase(conductors, node, branches, network.consumes(k) || generator.pMw() < 0);
  }

  private Ports.@Nullable Span dependent(int node, VoltageDependence shares, boolean consumes) {
    if (shares.constant()) {
      return null;
    }
    Law law =
        new Law.Polynomial(
            shares.impedanceP(), shares.currentP(), shares.impedanceQ(), shares.currentQ());
    further.add(new Ports.Port(node, feeder.voltageBase(node), null, law, consumes));
    return new Ports.Span(feeder.size() + further.size() - 1, 1, 1);
  }

  private Ports.Span byPhase(
      Conductors on, int node, @Nullable List<Circuit.Branch> declared, boolean consumes) {
    List<Circuit.Branch> branches = declared != null ? declared : overPhases(on, node);
    int first = further.size();
    for (Circuit.Branch branch : branches) {
      if (on.supplies(branch)) {
        int from = on.feederNode(branch.from());
        Law law = network.state.laws().of(branch.law());
        further.add(
            new Ports.Port(
                from >= 0 ? from : on.feederNode(branch.to()), 1, branch, law, consumes));
      }
    }
    return new Ports.Span(
        feeder.size() + first, further.size() - first, 1.0 / Math.max(1, branches.size()));
  }

  private boolean ungrounded(int node) {
    return grid.ybus().ungrounded(grid.trees).contains(grid.ybus().slotOfNode(node));
  }

  /**
   * A branch for each supplied phase of the bus whose first node this is: to ground, or to the next
   * phase where no current can return through ground.
   */
  private List<Circuit.Branch> overPhases(Conductors on, int node) {
    int[] phases =
        feeder.nodesOfBus(feeder.busOfNode(node)).stream().mapToInt(on::circuitNode).toArray();
    boolean delta = phases.length > 1 && ungrounded(node);
    List<Circuit.Branch> branches = new ArrayList<>();
    for (int k = 0; k < phases.length; k++) {
      int to = delta ? phases[(k + 1) % phases.length] : Circuit.GROUND;
      double kv = on.circuit.nodes().get(phases[k]).baseKv();
      branches.add(new Circuit.Branch(phases[k], to, kv, Law.Polynomial.CONSTANT));
    }
    return branches;
  }
}
