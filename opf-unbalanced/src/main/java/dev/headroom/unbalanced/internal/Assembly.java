package dev.headroom.unbalanced.internal;

import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.grid.Law;
import dev.headroom.network.Bus;
import dev.headroom.network.Cost;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Control;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Location;
import dev.headroom.network.Network;
import dev.headroom.unbalanced.CapacitorControl;
import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.PhaseLine;
import dev.headroom.unbalanced.PhaseLoad;
import dev.headroom.unbalanced.PhaseMatrix;
import dev.headroom.unbalanced.Reactor;
import dev.headroom.unbalanced.Regulator;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.Transformer;
import dev.headroom.unbalanced.VoltageResponse;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes the core's {@link Network} from a plan: the devices, and a view of each. */
public final class Assembly {
  /** Range A of ANSI C84.1, which OpenDSS also takes as normal. */
  private static final double MIN_VM_PU = 0.95;

  private static final double MAX_VM_PU = 1.05;

  /**
   * In per unit of 1 MVA a phase. Beside a smaller switch, rounding swamps the other admittances at
   * its nodes. This one drops a billionth of the voltage for each MVA.
   */
  private static final double LEAST_IMPEDANCE = 1e-9;

  private final Plan plan;
  private final Nodes nodes = new Nodes();
  private final List<WiredDevice> wired = new ArrayList<>();
  private final Map<String, WiredDevice> byId = new HashMap<>();
  private final Map<String, StampedDevice> parts = new LinkedHashMap<>();
  private final List<Line> lines = new ArrayList<>();
  private final List<Load> loads = new ArrayList<>();
  private final List<Generator> generators = new ArrayList<>();
  private final Map<String, List<Circuit.Branch>> loadBranches = new HashMap<>();
  private final Map<String, List<Circuit.Branch>> generatorBranches = new HashMap<>();
  private final Map<VoltageResponse, Law> laws = new HashMap<>();
  private final List<List<Integer>> remotes = new ArrayList<>();
  private final BitSet phaseNodes;
  private final double[] rated;

  private Assembly(Plan plan) {
    this.plan = plan;
    boolean supplied = false;
    for (Device device : plan.devices()) {
      WiredDevice one = new WiredDevice(device, nodes.wire(device));
      Check.that(byId.put(device.id(), one) == null, device.id(), "the id is used twice");
      wired.add(one);
      supplied |= device instanceof Source && inService(device);
    }
    Check.that(supplied, plan.name(), "there is no source");
    phaseNodes = Phases.of(wired, nodes);
    rated = VoltageBases.rated(wired, nodes, phaseNodes);
    for (WiredDevice one : wired) {
      add(
          one.device instanceof PhaseLine line
              ? new WiredDevice(resolvable(line), one.nodes)
              : one);
    }
  }

  public static Network network(Plan plan) {
    return new Assembly(plan).network();
  }

  private Network network() {
    attachControls();
    double[] bases = rated.clone();
    if (!plan.levelsKv().isEmpty()) {
      bases = VoltageBases.chosen(plan.levelsKv(), rated, unloaded(), generators);
    }
    for (int bus = 0; bus < bases.length; bus++) {
      Double fixed = plan.basesKv().get(nodes.buses().get(bus));
      bases[bus] = fixed == null ? bases[bus] : fixed / Math.sqrt(3);
    }
    Network.Builder builder = elements(bases);
    describe(builder, bases);
    Network network = builder.byPhase(model(bases)).build();
    return network
        .withGenerators(generators.stream().map(network::withinRating).toList())
        .withControls(true);
  }

  private Circuit unloaded() {
    BitSet inService = new BitSet();
    for (int k = 0; k < lines.size(); k++) {
      inService.set(k, lines.get(k).inService());
    }
    Map<String, Integer> sources = new HashMap<>();
    for (int k = 0; k < generators.size(); k++) {
      if (generators.get(k).inService()) {
        sources.put(generators.get(k).id(), k);
      }
    }
    return new Circuits(model(rated), inService, sources, true).unloaded();
  }

  private void attachControls() {
    for (Regulator regulator : plan.regulators()) {
      remotes.add(RegulatorRelay.attach(regulator, byId.get(regulator.transformer()), nodes));
    }
    for (CapacitorControl control : plan.capacitorControls()) {
      BankController.attach(control, byId, plan.spare());
    }
  }

  private DeviceModel model(double[] bases) {
    List<Circuit.Node> all = circuitNodes(bases);
    return new DeviceModel(
        new Inventory(plan, all, byId, parts, loadBranches, generatorBranches, remotes));
  }

  private List<Circuit.Node> circuitNodes(double[] bases) {
    List<Circuit.Node> all = new ArrayList<>(nodes.count());
    for (int node = 0; node < nodes.count(); node++) {
      int bus = nodes.bus(node);
      all.add(new Circuit.Node(bus, nodes.label(node), bases[bus], phaseNodes.get(node)));
    }
    // A source's set voltage is in per unit of its own rating, whatever the base of its bus.
    for (WiredDevice one : wired) {
      for (int k = 0; one.device instanceof Source source && k < one.width; k++) {
        int node = one.nodes[k];
        all.set(
            node,
            new Circuit.Node(
                nodes.bus(node), nodes.label(node), VoltageBases.innerKv(source), true));
      }
    }
    return all;
  }

  private Network.Builder elements(double[] bases) {
    Network.Builder builder = Network.builder(plan.name());
    for (int bus = 0; bus < bases.length; bus++) {
      builder.add(
          new Bus(nodes.buses().get(bus), bases[bus] * Math.sqrt(3), MIN_VM_PU, MAX_VM_PU, true));
    }
    lines.forEach(builder::add);
    loads.forEach(builder::add);
    generators.forEach(builder::add);
    return builder;
  }

  /** Adds names, coordinates and warnings. */
  private void describe(Network.Builder builder, double[] bases) {
    for (WiredDevice one : wired) {
      if (one.device instanceof Transformer) {
        builder.transformer(one.device.id());
      }
      String name = plan.names().get(one.device.id());
      if (name != null && one.isLine()) {
        builder.name(ElementKind.LINE, one.device.id(), name);
      } else if (name != null && (one.injects() || one.device instanceof Source)) {
        boolean load = one.device instanceof PhaseLoad;
        builder.name(load ? ElementKind.LOAD : ElementKind.GENERATOR, one.device.id(), name);
      }
    }
    for (String bus : nodes.buses()) {
      Location location = plan.locations().get(bus);
      if (location != null) {
        builder.locate(bus, location);
      }
    }
    plan.notices().forEach(builder::warn);
    ModelNotices.aboutBases(builder, plan, nodes.buses(), rated, bases);
    ModelNotices.aboutStarPoints(builder, plan, wired, phaseNodes);
  }

  private boolean inService(Device device) {
    return !plan.spare().contains(device.id());
  }

  private void add(WiredDevice one) {
    Device device = one.device;
    String id = device.id();
    String bus = device.terminals().get(0).bus();
    boolean on = inService(device);
    if (device instanceof PhaseLoad load) {
      loads.add(new Load(id, bus, load.kw() / 1000, load.kvar() / 1000, on));
      loadBranches.put(
          id, branches(one, load.connection().branchKv(load.kv(), load.phases()), load.response()));
    } else if (device instanceof PhaseGenerator unit) {
      generators.add(Generator.of(id, bus, unit.kw() / 1000, unit.kvar() / 1000).withInService(on));
      generatorBranches.put(
          id, branches(one, unit.connection().branchKv(unit.kv(), unit.phases()), unit.response()));
    } else if (one.isLine()) {
      addLine(one, on);
    } else if (device instanceof Source source) {
      generators.add(generator(source, bus, on));
      addPart(one, -1, 0);
    } else if (on) {
      addPart(one, -1, 0);
    }
  }

  /** A line with at least the least impedance. One with none at all stays so, and is refused. */
  private PhaseLine resolvable(PhaseLine line) {
    double kv = rated[nodes.bus(line.from().bus())];
    double ohms = 0;
    for (int k = 0; k < line.phases(); k++) {
      ohms = Math.max(ohms, Math.abs(line.rOhm().get(k, k)) + Math.abs(line.xOhm().get(k, k)));
    }
    double factor = LEAST_IMPEDANCE * kv * kv / ohms;
    if (!(factor > 1 && Double.isFinite(factor))) {
      return line;
    }
    PhaseMatrix r = line.rOhm().times(factor);
    PhaseMatrix x = line.xOhm().times(factor);
    return new PhaseLine(
        line.id(), line.from(), line.to(), r, x, line.bSiemens(), line.ratingAmps());
  }

  private static Generator generator(Source source, String bus, boolean on) {
    double vm = source.vmPu();
    Generator.Capability any = Generator.source(source.id(), bus, vm).capability();
    return new Generator(
        source.id(), bus, Control.SOURCE, 0, 0, vm, source.vaDeg(), any, Cost.NONE, Cost.NONE, on);
  }

  private List<Circuit.Branch> branches(WiredDevice one, double kv, VoltageResponse response) {
    Law law = laws.computeIfAbsent(response, BandLaw::new);
    List<Circuit.Branch> branches = new ArrayList<>(one.width);
    for (int k = 0; k < one.width; k++) {
      int start = one.node(0, k);
      int end = one.node(1, k);
      Check.that(start != end, one.device.id(), "both ends of a branch are on one node");
      boolean turned = start == Circuit.GROUND;
      branches.add(new Circuit.Branch(turned ? end : start, turned ? start : end, kv, law));
    }
    return branches;
  }

  private StampedDevice addPart(WiredDevice one, int line, double mvaPerKa) {
    StampedDevice part =
        new StampedDevice(one, new StampedDevice.Place(line, phaseNodes, mvaPerKa), one.open());
    parts.put(one.device.id(), part);
    return part;
  }

  /** The line's own impedance only describes it: it is that of its first phase in the barrier. */
  private void addLine(WiredDevice one, boolean on) {
    List<Terminal> ends = one.device.terminals();
    double mvaPerKa = one.device.phases() * rated[nodes.bus(ends.get(0).bus())];
    double mva = Double.POSITIVE_INFINITY;
    if (one.device instanceof Transformer transformer) {
      boolean delta = transformer.windings().get(0).connection() == Connection.DELTA;
      double kv = Coils.kv(transformer, 0) / (delta && transformer.phases() > 1 ? Math.sqrt(3) : 1);
      mvaPerKa = transformer.phases() * kv;
      mva = transformer.ratingKva() / 1000;
    } else if (one.device instanceof PhaseLine line) {
      mva = mvaPerKa * line.ratingAmps() / 1000;
    } else if (one.device instanceof Reactor reactor) {
      mva = mvaPerKa * reactor.ratingAmps() / 1000;
    }
    StampedDevice part = addPart(one, lines.size(), mvaPerKa);
    boolean dead = part.phases.isEmpty();
    double r = dead ? 0 : part.phases.get(0).rOhm();
    double x = dead ? 0 : part.phases.get(0).xOhm();
    Line view = Line.of(one.device.id(), ends.get(0).bus(), ends.get(1).bus(), r, x);
    lines.add(view.withLimits(Line.Limits.rating(mva, true)).withInService(on && !part.parted()));
  }
}
