package dev.headroom.testing;

import static dev.headroom.testing.RandomNetworks.logUniform;

import dev.headroom.network.Cost;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Capability;
import dev.headroom.network.Generator.Control;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.VoltageDependence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Adds controls, harsh data and loops to one of the {@link RandomNetworks}' trees. */
final class RandomExtras {
  private static final double ANY = Double.POSITIVE_INFINITY;

  /** 2e-9 p.u. of 1 MVA, as files have it for a closed switch. */
  private static final double TINY_OHM = 2e-9 * RandomNetworks.KV * RandomNetworks.KV;

  private final Network tree;
  private final SplittableRandom random;
  private final Network.Builder network;
  private final List<Line> lines;
  private final List<Load> loads;
  private final List<Generator> generators;
  private final double totalMva;

  /** The angle of each bus when no current flows. */
  private final Map<String, Double> idleDeg = new HashMap<>();

  RandomExtras(Network tree, SplittableRandom random) {
    this.tree = tree;
    this.random = random;
    network = Network.builder(tree.name());
    lines = new ArrayList<>(tree.lines());
    loads = new ArrayList<>(tree.loads());
    generators = new ArrayList<>(tree.generators());
    totalMva = loads.stream().mapToDouble(load -> Math.hypot(load.pMw(), load.qMvar())).sum();
    idleDeg.put(tree.buses().get(0).id(), 0.0);
    lines.forEach(line -> idleDeg.put(line.to(), idleDeg.get(line.from()) - line.shiftDeg()));
  }

  RandomExtras controls() {
    Map<String, Double> setVoltages = new HashMap<>();
    for (int k = random.nextInt(4); k > 0; k--) {
      String bus = someBus();
      double vmPu = setVoltages.computeIfAbsent(bus, any -> random.nextDouble(0.97, 1.03));
      generators.add(voltageControlled("v" + k, bus, vmPu));
    }
    for (int k = random.nextInt(3); k > 0; k--) {
      generators.add(dispatchableLoad("c" + k));
    }
    boolean dependent = random.nextInt(3) == 0;
    for (Load load : loads) {
      if (dependent && random.nextInt(3) > 0) {
        network.loadDependence(load.id(), dependence());
      }
    }
    return this;
  }

  /** One network in three gets one of the kinds of data that are legal and hard to solve. */
  RandomExtras harshData() {
    switch (random.nextInt(12)) {
      case 0 -> generators.add(unbounded());
      case 1 -> shorten(random.nextInt(lines.size()));
      case 2 -> loads.replaceAll(load -> random.nextInt(3) == 0 ? load.scaled(-1) : load);
      case 3 -> {
        double mva = totalMva * logUniform(random, 1e2, 1e5);
        generators.add(priced(Generator.of("w", someBus(), 0, 0).withBounds(0, mva, -mva, mva)));
      }
      default -> {}
    }
    return this;
  }

  RandomExtras loops() {
    for (int k = 1 + random.nextInt(1 + tree.buses().size() / 5); k > 0; k--) {
      String bus = someBus();
      Line like = tree.lines().get(random.nextInt(tree.lines().size()));
      switch (random.nextInt(10)) {
        case 0 -> addSource("s" + k, bus);
        case 1 -> lines.add(tie("t" + k, bus, bus, like).withTap(between(0.99, 1.01), 0));
        case 2, 3 -> lines.add(tie("t" + k, like.from(), like.to(), like));
        default -> {
          String other = tree.buses().get(random.nextInt(tree.buses().size())).id();
          lines.add(tie("t" + k, bus, other, like));
        }
      }
    }
    return this;
  }

  Network build() {
    tree.buses().forEach(network::add);
    tree.shunts().forEach(network::add);
    lines.forEach(network::add);
    loads.forEach(network::add);
    generators.forEach(network::add);
    return network.build();
  }

  /** Its reactive bounds are tight, so that it runs out on the way to collapse, or at once. */
  private Generator voltageControlled(String id, String bus, double vmPu) {
    double mw = random.nextBoolean() ? 0 : totalMva * between(0.05, 0.5);
    double mvar = totalMva * logUniform(random, 0.03, 5);
    Capability can =
        new Capability(
            random.nextBoolean() ? 0 : mw,
            mw,
            -mvar * between(0, 1),
            mvar,
            random.nextInt(10) == 0,
            false);
    return priced(
        Generator.of(id, bus, mw, 0)
            .withSetPoints(Control.VOLTAGE, mw, 0, vmPu)
            .withCapability(can));
  }

  /** As in MATPOWER, with a fixed power factor, or as in pandapower, with a free one. */
  private Generator dispatchableLoad(String id) {
    double mw = totalMva * logUniform(random, 0.02, 0.6);
    double mvar = mw * between(0.05, 0.6);
    boolean fixedFactor = random.nextBoolean();
    if (!fixedFactor) {
      network.consumer(id);
    }
    return Generator.of(id, someBus(), -mw, -mvar)
        .withCapability(new Capability(-mw, 0, -mvar, 0, false, fixedFactor))
        .withCost(Cost.polynomial(0, between(30, 120)), Cost.NONE);
  }

  private VoltageDependence dependence() {
    return switch (random.nextInt(3)) {
      case 0 -> VoltageDependence.IMPEDANCE;
      case 1 -> VoltageDependence.CURRENT;
      default ->
          new VoltageDependence(between(0, 0.5), between(0, 0.5), between(0, 0.5), between(0, 0.5));
    };
  }

  /** Not between two held voltages, which would take millions of Mvar. */
  private void shorten(int k) {
    Line line = lines.get(k);
    if (!line.from().equals(line.to()) && !(held(line.from()) && held(line.to()))) {
      Line tiny = Line.of(line.id(), line.from(), line.to(), TINY_OHM, TINY_OHM * between(0.5, 2));
      lines.set(k, tiny.withTap(line.ratio(), line.shiftDeg()));
    }
  }

  private boolean held(String bus) {
    return generators.stream().anyMatch(g -> g.bus().equals(bus) && g.control() != Control.POWER);
  }

  private Generator unbounded() {
    Generator idle = Generator.of("u", someBus(), 0, 0);
    return priced(
        switch (random.nextInt(3)) {
          case 0 -> idle.withBounds(0, 0, -ANY, ANY);
          case 1 -> idle.withBounds(0, ANY, -totalMva, totalMva);
          default ->
              idle.withBounds(0, totalMva, -ANY, ANY).withSetPoints(Control.VOLTAGE, 0, 0, 1);
        });
  }

  private Generator priced(Generator generator) {
    return generator.withCost(Cost.polynomial(0, between(25, 60), 5 / totalMva), Cost.NONE);
  }

  /** A line of about the size of another. In one of three, ratio and shift do not cancel. */
  private Line tie(String id, String from, String to, Line like) {
    double shiftDeg = idleDeg.get(from) - idleDeg.get(to);
    Line line =
        Line.of(
            id,
            from,
            to,
            like.rOhm() * logUniform(random, 0.5, 4),
            like.xOhm() * logUniform(random, 0.5, 4));
    return random.nextInt(3) == 0
        ? line.withTap(between(0.98, 1.02), shiftDeg + between(-1.5, 1.5))
        : line.withTap(1, shiftDeg);
  }

  private void addSource(String id, String bus) {
    if (!held(bus)) {
      Generator first = generators.get(0);
      generators.add(
          new Generator(
              id,
              bus,
              Control.SOURCE,
              0,
              0,
              first.vmPu() + between(-0.01, 0.01),
              idleDeg.get(bus) + between(-0.5, 0.5),
              first.capability(),
              first.cost(),
              Cost.NONE,
              true));
    }
  }

  /** Any bus but the first source's. */
  private String someBus() {
    return tree.buses().get(1 + random.nextInt(tree.buses().size() - 1)).id();
  }

  private double between(double low, double high) {
    return random.nextDouble(low, high);
  }
}
