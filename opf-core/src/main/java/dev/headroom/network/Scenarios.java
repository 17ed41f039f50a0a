package dev.headroom.network;

import dev.headroom.internal.device.PhaseDevices;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The changes that a study makes to a network before it starts. */
final class Scenarios {
  private Scenarios() {}

  static Network loadScale(Network network, double scale) {
    requireScale("load", scale);
    if (scale == 1) {
      return network;
    }
    List<Generator> generators = new ArrayList<>(network.generators());
    for (int k = 0; k < generators.size(); k++) {
      Generator each = generators.get(k);
      if (network.consumes(k)) {
        generators.set(
            k,
            each.withSetPoints(
                each.control(), scale * each.pMw(), scale * each.qMvar(), each.vmPu()));
      }
    }
    return network
        .withLoads(network.loads().stream().map(load -> load.scaled(scale)).toList())
        .withGenerators(generators);
  }

  static Network generationScale(Network network, double scale) {
    requireScale("generation", scale);
    if (scale == 1) {
      return network;
    }

    List<Generator> generators = new ArrayList<>(network.generators());
    for (int k = 0; k < generators.size(); k++) {
      if (generators.get(k).control() != Generator.Control.SOURCE && !network.consumes(k)) {
        generators.set(k, network.withinRating(generators.get(k).scaled(scale)));
      }
    }
    return network.withGenerators(generators);
  }

  /** As in OpenDSS, the reactive power stays and the active power gives way. */
  static Generator withinRating(Generator generator, PhaseDevices.@Nullable Inverter inverter) {
    if (inverter == null) {
      return generator;
    }
    double mva = inverter.mva();
    double minQ = Math.max(inverter.minMvar(), -mva);
    double maxQ = Math.min(inverter.maxMvar(), mva);
    double q = Math.max(minQ, Math.min(maxQ, generator.qMvar()));
    double mostP = Math.sqrt(mva * mva - q * q);
    double p = Math.max(-mostP, Math.min(mostP, generator.pMw()));
    double room = Math.max(Math.abs(q), Math.sqrt(mva * mva - p * p));
    return generator
        .withSetPoints(generator.control(), p, q, generator.vmPu())
        .withBounds(p, p, Math.max(minQ, -room), Math.min(maxQ, room));
  }

  private static void requireScale(String of, double scale) {
    if (!(scale >= 0 && Double.isFinite(scale))) {
      throw new InputException("the " + of + " scale must be zero or more, not " + scale);
    }
  }

  static Network switchedByName(Network network, Collection<String> ids, boolean closed) {
    Set<Lookup.Found> wanted = new HashSet<>();
    for (String id : ids) {
      List<ElementKind> kinds = List.of(ElementKind.LINE, ElementKind.SWITCH);
      wanted.add(Lookup.find(network, kinds, id, closed ? " to close" : " to open"));
    }
    return switched(network, wanted, closed);
  }

  static Network switched(Network network, Set<Lookup.Found> wanted, boolean closed) {
    Predicate<String> isLine = id -> wanted.contains(new Lookup.Found(ElementKind.LINE, id));
    Network.Builder copy = network.toBuilder();
    copy.lines.replaceAll(line -> isLine.test(line.id()) ? line.withInService(closed) : line);
    copy.switches.replaceAll(
        s ->
            wanted.contains(new Lookup.Found(ElementKind.SWITCH, s.id()))
                    || (closed && s.kind() == Switch.Kind.LINE && isLine.test(s.element()))
                ? new Switch(s.id(), s.bus(), s.kind(), s.element(), closed)
                : s);
    return copy.build();
  }

  static Network voltageLimits(Network network, double minVmPu, double maxVmPu) {
    Set<String> sources = new HashSet<>();
    for (Generator each : network.generators()) {
      // By phase a source lies behind an impedance, and its bus is like any other.
      if (each.inService() && each.control() == Generator.Control.SOURCE && !network.byPhase()) {
        sources.add(each.bus());
      }
    }
    Network.Builder copy = network.toBuilder();
    if (!Double.isNaN(minVmPu) && !Double.isNaN(maxVmPu)) {
      copy.withdraw("assumed-voltage-limits");
    }
    copy.buses.replaceAll(
        bus ->
            sources.contains(bus.id()) || network.equipment.details.starPoints.contains(bus.id())
                ? bus
                : bus.withLimits(
                    Double.isNaN(minVmPu) ? bus.minVmPu() : minVmPu,
                    Double.isNaN(maxVmPu) ? bus.maxVmPu() : maxVmPu));
    return copy.build();
  }

  static Network maxLoading(Network network, double percent) {
    if (!(percent > 0)) {
      throw new InputException("the permitted loading must be positive, not " + percent);
    }
    Network.Builder copy = network.toBuilder();
    copy.withdraw("assumed-loading");
    for (int k = 0; k < copy.lines.size(); k++) {
      Line line = copy.lines.get(k);
      Rating full = network.rating(k);
      if (Double.isFinite(full.leastMva())) {
        copy.rate(line.id(), full).lines.set(k, line.withRating(percent / 100 * full.leastMva()));
      }
    }
    return copy.build();
  }

  static Network part(Network network, BitSet buses) {
    Placement at = network.placement;
    IntPredicate line = k -> buses.get(at.lineFrom[k]) && buses.get(at.lineTo[k]);
    Network.Builder part = network.emptied();
    keep(network.buses(), buses::get, part::add);
    keep(network.lines(), line, part::add);
    keep(
        network.switches(),
        k ->
            network.switches().get(k).kind() == Switch.Kind.LINE
                ? line.test(at.switchElement[k])
                : buses.get(at.switchBus[k]) && buses.get(at.switchElement[k]),
        part::add);
    keep(network.shunts(), k -> buses.get(at.shuntBus[k]), part::add);
    keep(network.loads(), k -> buses.get(at.loadBus[k]), part::add);
    keep(network.generators(), k -> buses.get(at.generatorBus[k]), part::add);

    return part.build();
  }

  private static <T> void keep(List<T> elements, IntPredicate wanted, Consumer<T> into) {
    IntStream.range(0, elements.size()).filter(wanted).mapToObj(elements::get).forEach(into);
  }
}
