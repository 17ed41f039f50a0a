package dev.headroom.series.internal;

import dev.headroom.io.internal.Names;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Capability;
import dev.headroom.network.Generator.Control;
import dev.headroom.network.InputException;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.series.data.Scales;
import dev.headroom.series.data.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns of a profile, matched with the loads and generators of one network. Immutable. */
public final class Fitting {
  private final Network network;
  private final Spool.Outline profile;
  private final Scales scales;
  private final BitSet matched = new BitSet();

  /** The ids of the elements that are out of service, by the headings of their columns. */
  private final Map<String, String> idle = new LinkedHashMap<>();

  // For each load, then each generator: the column that sets its power, or -1.
  private final int[] active;
  private final int[] reactive;

  private String hint = "";
  private int loadScale = -1;
  private int generationScale = -1;

  public Fitting(Network network, Spool.Outline profile, Scales scales) {
    this.scales = scales;
    this.network = network;
    this.profile = profile;
    active = new int[network.loads().size() + network.generators().size()];
    Arrays.fill(active, -1);
    reactive = active.clone();
    Elements elements = null;
    for (int k = 0; k < profile.columns().size(); k++) {
      Column column = profile.columns().get(k);
      matched.set(k);
      switch (column.target()) {
        case ALL_LOADS -> loadScale = k;
        case ALL_GENERATORS -> generationScale = k;
        case ONE_ELEMENT -> {
          elements = elements == null ? new Elements(network) : elements;
          fit(k, elements);
        }
      }
    }
  }

  /** The columns that name something in this network. */
  BitSet matched() {
    return (BitSet) matched.clone();
  }

  /** What the user should know about the columns. */
  List<Notice> notices() {
    String text = "These columns have no effect, because their elements are out of service: ";
    return idle.isEmpty()
        ? List.of()
        : List.of(
            new Notice(
                "idle-columns",
                List.copyOf(idle.values()),
                text + Names.some(List.copyOf(idle.keySet())) + "."));
  }

  /** What the first column that names nothing may have meant, as a clause that ends a message. */
  String hint() {
    return hint;
  }

  private void fit(int k, Elements elements) {
    Column column = profile.columns().get(k);
    List<Integer> found = elements.find(column.element());
    if (found.size() == 1) {
      assign(k, found.get(0), elements.id(found.get(0)));
    } else if (found.isEmpty()) {
      matched.clear(k);
      hint = hint.isEmpty() ? elements.nearest(column.element()) : hint;
    } else if (found.size() == 2
        && elements.isLoad(found.get(0)) != elements.isLoad(found.get(1))) {
      throw fault(
          column, "names both a load and a generator; begin the heading with load: or generator:");
    } else {
      List<String> ids = found.stream().map(elements::id).toList();
      throw fault(
          column, "may mean " + Names.some(ids) + "; give one of those ids as it is written");
    }
  }

  private void assign(int k, int element, String id) {
    Column column = profile.columns().get(k);
    int[] setters = column.reactive() ? reactive : active;
    if (setters[element] >= 0) {
      throw fault(
          column,
          "sets the same power as '" + profile.columns().get(setters[element]).heading() + "'");
    }
    setters[element] = k;
    boolean isLoad = element < network.loads().size();
    if (!isLoad) {
      Generator generator = generator(element);
      if (generator.control() == Control.SOURCE) {
        throw fault(column, "names a source, whose power follows from the rest");
      } else if (generator.capability().constantPowerFactor() && column.unit() != Unit.SCALE) {
        throw fault(column, "names a dispatchable load, which takes only a scale");
      } else if (generator.control() == Control.VOLTAGE && column.reactive()) {
        throw fault(column, "names a generator that holds its voltage, not its reactive power");
      }
    }
    if (!(isLoad ? network.loads().get(element).inService() : generator(element).inService())) {
      idle.put(column.heading(), id);
    }
  }

  private Generator generator(int element) {
    return network.generators().get(element - network.loads().size());
  }

  private InputException fault(Column column, String cause) {
    return new InputException(
        profile.name()
            + ": in "
            + network.name()
            + ", the column '"
            + column.heading()
            + "' "
            + cause);
  }

  /** The network at a step. The scales of all loads and all generators apply last. */
  public Network at(double[] values) {
    List<Load> loads = new ArrayList<>(network.loads());
    List<Generator> generators = new ArrayList<>(network.generators());
    for (int e = 0; e < loads.size(); e++) {
      loads.set(e, set(loads.get(e), active[e], reactive[e], values));
    }
    for (int g = 0, e = loads.size(); g < generators.size(); g++, e++) {
      if (active[e] >= 0 || reactive[e] >= 0) {
        Generator changed =
            network.consumes(g)
                ? setConsumer(generators.get(g), active[e], reactive[e], values)
                : set(generators.get(g), active[e], reactive[e], values);
        generators.set(g, network.withinRating(changed));
      }
    }
    return new Scales(
            scales.load() * (loadScale < 0 ? 1 : values[loadScale]),
            scales.generation() * (generationScale < 0 ? 1 : values[generationScale]))
        .apply(network.withLoads(loads).withGenerators(generators));
  }

  private boolean isScale(int column) {
    return profile.columns().get(column).unit() == Unit.SCALE;
  }

  private Load set(Load load, int p, int q, double[] values) {
    Load changed = load;
    if (p >= 0 && isScale(p)) {
      changed = load.scaled(values[p]);
    } else if (p >= 0) {
      changed = with(load, values[p], load.qMvar() * ratio(values[p], load.pMw()));
    }
    return q < 0 ? changed : with(changed, changed.pMw(), values[q]);
  }

  private Generator set(Generator generator, int p, int q, double[] values) {
    Generator changed = generator;
    if (p >= 0 && isScale(p)) {
      changed = generator.scaled(values[p]);
    } else if (p >= 0) {
      Capability can = generator.capability();
      double least = can.minPMw() == can.maxPMw() ? values[p] : Math.min(can.minPMw(), values[p]);
      changed =
          withActive(generator, values[p], least, values[p], ratio(values[p], generator.pMw()));
    }
    return q < 0 ? changed : withReactive(changed, values[q], values[q], values[q]);
  }

  /**
   * A controllable load takes a load's columns, with a load's sign. Only a scale moves its bounds.
   */
  private Generator setConsumer(Generator consumer, int p, int q, double[] values) {
    boolean scaled = p >= 0 && isScale(p);
    Generator changed = scaled ? consumer.scaled(values[p]) : consumer;
    Load load = new Load(changed.id(), changed.bus(), -changed.pMw(), -changed.qMvar(), true);
    load = set(load, scaled ? -1 : p, q, values);
    return changed.withSetPoints(changed.control(), -load.pMw(), -load.qMvar(), changed.vmPu());
  }

  private static Load with(Load load, double pMw, double qMvar) {
    return new Load(load.id(), load.bus(), pMw, qMvar, load.inService());
  }

  /** What keeps the power factor. An element with no active power has none to keep. */
  private static double ratio(double pMw, double before) {
    return before == 0 ? 1 : pMw / before;
  }

  /** Reactive power that no OPF can choose follows the active power, by this factor. */
  private static Generator withActive(
      Generator generator, double pMw, double least, double most, double factor) {
    Capability can = generator.capability();
    Generator changed =
        generator
            .withSetPoints(generator.control(), pMw, generator.qMvar(), generator.vmPu())
            .withBounds(least, most, can.minQMvar(), can.maxQMvar());
    return can.minQMvar() == can.maxQMvar()
        ? withReactive(
            changed, generator.qMvar() * factor, can.minQMvar() * factor, can.maxQMvar() * factor)
        : changed;
  }

  private static Generator withReactive(
      Generator generator, double qMvar, double least, double most) {
    Capability can = generator.capability();
    return generator
        .withSetPoints(generator.control(), generator.pMw(), qMvar, generator.vmPu())
        .withBounds(can.minPMw(), can.maxPMw(), least, most);
  }
}
