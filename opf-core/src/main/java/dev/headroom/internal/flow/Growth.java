package dev.headroom.internal.flow;

import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * The consumption of a solution, and the direction in which a margin grows it. Its entries are the
 * network's loads, then the generators that {@link Network#consumes consume}.
 *
 * @param consumers the positions of those generators
 * @param consumed what each of them takes at a factor of 1
 * @param factor by entry: that on its power
 * @param rise by entry: by how much its factor rises when the load grows by 100%
 * @param further what plugins consume
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Growth(
    Feeder feeder,
    int[] consumers,
    List<Load> consumed,
    boolean[] grows,
    double[] factor,
    double[] rise,
    Further further) {
  /** Consumption that is no element of the network, and the buses at which that grows. */
  public record Further(IntPredicate growsAtBus, List<Draw> draws) {
    static final Further NONE = new Further(bus -> false, List.of());
  }

  /** A power at a port. */
  public record Draw(int port, double pMw, double qMvar) {
    /** Whether it is load, and not the set-point of something that produces. */
    public boolean consumes() {
      return pMw > 0 || (pMw == 0 && qMvar > 0);
    }
  }

  /** Rates count only against each other, and a larger one leaves the others in its rounding. */
  private static final double MOST_RATE = 1e6;

  /** The loads as they are, with those at these buses growing; all of them if no bus is named. */
  public static Growth ofBuses(Feeder feeder, Collection<String> buses) {
    Map<String, Double> rates = new LinkedHashMap<>();
    buses.forEach(bus -> rates.put(bus, 1.0));
    return ofRates(feeder, rates);
  }

  /** The same, with each bus's loads growing at that multiple of the common rate. */
  public static Growth ofRates(Feeder feeder, Map<String, Double> byIdOrName) {
    Growth growth = ofNone(feeder);
    if (byIdOrName.isEmpty()) {
      Arrays.fill(growth.grows, true);
      Arrays.fill(growth.rise, 1);
      return growth.with(new Further(bus -> true, List.of()));
    }
    Network network = feeder.network();
    Map<String, Double> rates = new LinkedHashMap<>();
    byIdOrName.forEach((bus, rate) -> rates.put(network.idOf(ElementKind.BUS, bus), rate));
    Set<String> loaded = new HashSet<>();
    for (int k = 0; k < growth.count(); k++) {
      Load load = growth.load(k);
      growth.rise[k] = rates.getOrDefault(load.bus(), 0.0);
      growth.grows[k] = growth.rise[k] != 0;
      if (growth.node(k) >= 0 && (load.pMw() != 0 || load.qMvar() != 0)) {
        loaded.add(load.bus());
      }
    }
    rates.forEach((bus, rate) -> requireGrowing(feeder, bus, rate, loaded.contains(bus)));
    return growth.with(
        new Further(bus -> rates.containsKey(network.buses().get(bus).id()), List.of()));
  }

  private static void requireGrowing(Feeder feeder, String bus, double rate, boolean loaded) {
    Network network = feeder.network();
    String place = network.name() + ": " + Labels.of(network, ElementKind.BUS, bus);
    if (!(Math.abs(rate) <= MOST_RATE)) {
      throw new InputException(place + " needs a rate of growth within a million, not " + rate);
    } else if (!loaded) {
      boolean supplied = feeder.nodeOfBus(network.busIndex(bus)) >= 0;
      throw new InputException(place + (supplied ? " has no load to grow" : " is not supplied"));
    }
  }

  /** The loads as they are, with only the last of the network's own growing. */
  public static Growth ofLastLoad(Feeder feeder) {
    Growth growth = ofNone(feeder);
    int last = feeder.network().loads().size() - 1;
    growth.grows[last] = true;
    growth.rise[last] = 1;
    return growth;
  }

  private static Growth ofNone(Feeder feeder) {
    Network network = feeder.network();
    int[] consumers = new int[network.generators().size()];
    int count = 0;
    for (int k = 0; k < consumers.length; k++) {
      if (network.consumes(k)) {
        consumers[count++] = k;
      }
    }
    consumers = Arrays.copyOf(consumers, count);
    double[] factor = new double[network.loads().size() + consumers.length];
    Arrays.fill(factor, 1);
    List<Load> consumed = asLoads(consumers, network.generators());
    return new Growth(
        feeder,
        consumers,
        consumed,
        new boolean[factor.length],
        factor,
        new double[factor.length],
        Further.NONE);
  }

  private Growth with(Further other) {
    return new Growth(feeder, consumers, consumed, grows, factor, rise, other);
  }

  /** With this consumption beside the network's. */
  public Growth plus(List<Draw> draws) {
    return with(new Further(further.growsAtBus(), draws));
  }

  /** Whether consumption at a port grows in the margin, if it is no element of the network. */
  public boolean growsAt(int port) {
    return further.growsAtBus().test(feeder.busOfNode(feeder.ports().node(port)));
  }

  private static List<Load> asLoads(int[] consumers, List<Generator> generators) {
    List<Load> loads = new ArrayList<>();
    for (int k : consumers) {
      Generator each = generators.get(k);
      loads.add(new Load(each.id(), each.bus(), -each.pMw(), -each.qMvar(), each.inService()));
    }
    return loads;
  }

  /** The number of entries. */
  public int count() {
    return factor.length;
  }

  /** The position of the generator that an entry is, or -1 for a load. */
  public int generator(int entry) {
    int consumer = entry - feeder.network().loads().size();
    return consumer < 0 ? -1 : consumers[consumer];
  }

  /** An entry at a factor of 1. */
  public Load load(int entry) {
    List<Load> loads = feeder.network().loads();
    return entry < loads.size() ? loads.get(entry) : consumed.get(entry - loads.size());
  }

  public double factor(int entry) {
    return factor[entry];
  }

  /** The node of an entry, or -1 if it is out of service or not supplied. */
  public int node(int entry) {
    int generator = generator(entry);
    return generator < 0 ? feeder.nodeOfLoad(entry) : feeder.nodeOfGenerator(generator);
  }

  public Ports.Span ports(int entry) {
    int generator = generator(entry);
    Ports ports = feeder.ports();
    return generator < 0 ? ports.ofLoad(entry) : ports.ofGenerator(generator);
  }

  /** Whether any supplied load grows; with {@code positive}, any that consumes active power. */
  public boolean hasLoad(boolean positive) {
    for (int k = 0; k < grows.length; k++) {
      Load load = load(k);
      boolean draws = positive ? load.pMw() > 0 : load.pMw() != 0 || load.qMvar() != 0;
      if (grows[k] && draws && node(k) >= 0) {
        return true;
      }
    }
    return false;
  }

  public boolean grows(int entry) {
    return grows[entry];
  }

  /** The same choice of loads, each multiplied by its own factor and growing in proportion. */
  public Growth withFactors(double[] factors) {
    double[] rises = new double[factors.length];
    for (int k = 0; k < rises.length; k++) {
      rises[k] = grows[k] ? factors[k] : 0;
    }
    return new Growth(feeder, consumers, consumed, grows, factors, rises, further);
  }

  /** With the generators that consume at these set-points, as their factor of 1. */
  public Growth withDispatch(List<Generator> generators) {
    double[] factors = factor.clone();
    Arrays.fill(factors, factors.length - consumers.length, factors.length, 1);
    return new Growth(
            feeder, consumers, asLoads(consumers, generators), grows, factor, rise, further)
        .withFactors(factors);
  }

  /** The growing loads multiplied once more. */
  public Growth times(double more) {
    double[] factors = new double[factor.length];
    double[] rises = new double[factor.length];
    for (int k = 0; k < factors.length; k++) {
      rises[k] = more * rise[k];
      factors[k] = (factor[k] - rise[k]) + rises[k];
    }
    List<Draw> draws =
        further.draws().stream()
            .map(
                each ->
                    growsAt(each.port())
                        ? new Draw(each.port(), more * each.pMw(), more * each.qMvar())
                        : each)
            .toList();
    return new Growth(feeder, consumers, consumed, grows, factors, rises, further).plus(draws);
  }

  /** The demand of all consumption. */
  public Demand all() {
    return demand(factor, port -> true);
  }

  /** What is added to it when the load grows by 100%. */
  public Demand growing() {
    return demand(rise, this::growsAt);
  }

  /** The network's loads, as they stand here. */
  public List<Load> loads() {
    List<Load> loads = new ArrayList<>(feeder.network().loads());
    for (int k = 0; k < loads.size(); k++) {
      if (factor[k] != 1) {
        loads.set(k, loads.get(k).scaled(factor[k]));
      }
    }
    return loads;
  }

  /** These generators, with those that consume as they stand here. */
  public List<Generator> generators(List<Generator> given) {
    List<Generator> all = consumers.length == 0 ? given : new ArrayList<>(given);
    for (int k = count() - consumers.length; k < count(); k++) {
      Load load = load(k).scaled(factor[k]);
      Generator was = given.get(generator(k));
      all.set(
          generator(k),
          was.withSetPoints(was.control(), 0 - load.pMw(), 0 - load.qMvar(), was.vmPu()));
    }
    return all;
  }

  private Demand demand(double[] factors, IntPredicate counts) {
    Demand demand = new Demand(feeder);
    for (Draw draw : further.draws()) {
      if (counts.test(draw.port())) {
        demand.add(draw.port(), draw.pMw(), draw.qMvar());
      }
    }
    boolean plain = demand.p.length == feeder.size();
    for (int k = 0; k < factors.length; k++) {
      if (factors[k] != 0) {
        add(demand, k, factors[k], plain);
      }
    }
    return demand;
  }

  private void add(Demand demand, int entry, double by, boolean atNode) {
    Load load = load(entry);
    int j = node(entry);
    if (j >= 0 && atNode) {
      demand.add(j, by * load.pMw(), by * load.qMvar());
    } else if (j >= 0) {
      demand.add(ports(entry), by * load.pMw(), by * load.qMvar());
    }
  }
}
