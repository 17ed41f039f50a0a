package dev.headroom.network;

import dev.headroom.internal.network.Circuit;
import dev.headroom.internal.network.Conductors;
import dev.headroom.internal.network.Law;
import dev.headroom.internal.network.Ports;
import dev.headroom.internal.nodal.Grid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Ports} of a feeder. */
final class PortCompiler {
  private final Feeder feeder;
  private final Network network;
  private final @Nullable Conductors conductors;
  private final List<Ports.Port> further = new ArrayList<>();

  private PortCompiler(Feeder feeder) {
    this.feeder = feeder;
    network = feeder.network();
    conductors = feeder.layout.conductors;
  }

  static Ports compile(Feeder feeder) {
    PortCompiler compiler = new PortCompiler(feeder);
    Details details = feeder.network().details;
    boolean plain =
        compiler.conductors == null
            && details.loadDependence.isEmpty()
            && details.generatorDependence.isEmpty();
    return plain
        ? new Ports(feeder, List.of(), Map.of(), Map.of())
        : new Ports(feeder, compiler.further, compiler.ofLoads(), compiler.ofGenerators());
  }

  private Map<Integer, Ports.Span> ofLoads() {
    Map<Integer, Ports.Span> spans = new HashMap<>();
    for (int k = 0; k < network.loads().size(); k++) {
      int node = feeder.nodeOfLoad(k);
      if (node >= 0 && conductors != null) {
        List<Circuit.Branch> branches = conductors.circuit.loads().get(network.loads().get(k).id());
        spans.put(k, byPhase(conductors, node, branches, true));
      } else if (node >= 0 && !network.loadDependence(k).constant()) {
        spans.put(k, dependent(node, network.loadDependence(k), true));
      }
    }
    return spans;
  }

  private Map<Integer, Ports.Span> ofGenerators() {
    Map<Integer, Ports.Span> spans = new HashMap<>();
    for (int k = 0; k < network.generators().size(); k++) {
      Generator generator = network.generators().get(k);
      int node = feeder.nodeOfGenerator(k);
      if (node >= 0 && conductors != null) {
        if (generator.control() == Generator.Control.VOLTAGE) {
          throw Require.fault(
              network.name() + ": generator",
              generator.id(),
              "by phase, only a source holds a voltage");
        }
        List<Circuit.Branch> branches =
            generator.control() == Generator.Control.SOURCE
                ? List.of()
                : conductors.circuit.generators().get(generator.id());
        spans.put(k, byPhase(conductors, node, branches, network.consumes(k)));
      } else if (node >= 0 && !network.generatorDependence(k).constant()) {
        spans.put(k, dependent(node, network.generatorDependence(k), network.consumes(k)));
      }
    }
    return spans;
  }

  private Ports.Span dependent(int node, VoltageDependence shares, boolean consumes) {
    Law law = new Law.Polynomial(shares);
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
        Law law = network.operation.laws().of(branch.law());
        further.add(
            new Ports.Port(
                from >= 0 ? from : on.feederNode(branch.to()), 1, branch, law, consumes));
      }
    }
    return new Ports.Span(
        feeder.size() + first, further.size() - first, 1.0 / Math.max(1, branches.size()));
  }

  /**
   * A branch for each supplied phase of the bus whose first node this is: to ground, or to the next
   * phase where no current can return through ground.
   */
  private List<Circuit.Branch> overPhases(Conductors on, int node) {
    int[] phases =
        IntStream.range(node, feeder.size())
            .filter(j -> feeder.busOfNode(j) == feeder.busOfNode(node))
            .map(on::circuitNode)
            .toArray();
    Grid grid = Grid.of(feeder);
    boolean delta =
        phases.length > 1 && grid.ungrounded(feeder, on).contains(grid.slotOfNode(node));
    List<Circuit.Branch> branches = new ArrayList<>();
    for (int k = 0; k < phases.length; k++) {
      int to = delta ? phases[(k + 1) % phases.length] : Circuit.GROUND;
      double kv = on.circuit.nodes().get(phases[k]).baseKv();
      branches.add(new Circuit.Branch(phases[k], to, kv, Law.Polynomial.CONSTANT));
    }
    return branches;
  }
}
