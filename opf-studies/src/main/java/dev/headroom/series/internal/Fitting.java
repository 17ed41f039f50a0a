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
import dev.headroom.series.internal.Elements.Element;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns of a profile, matched with the loads and generators of one network. Immutable. */
public final class Fitting {
  /**
   * How a profile suits a case.
   *
   * @param unknown the quoted headings of the columns that name nothing in it
   * @param hint what the first of them may have meant, as a clause that ends a message
   */
  public record Match(String name, List<String> unknown, String hint, List<Notice> notices)
      implements Serializable {}

  /** Each column that finds its element by something other than the id, with that id. */
  final List<String> foundByName = new ArrayList<>();

  private final Network network;
  private final Spool.Outline profile;
  private final Scales scales;
  private final List<String> unknown = new ArrayList<>();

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
      switch (profile.columns().get(k).target()) {
        case ALL_LOADS -> loadScale = k;
        case ALL_GENERATORS -> generationScale = k;
        case ONE_ELEMENT -> {
          elements = elements == null ? new Elements(network) : elements;
          fit(k, elements);
        }
      }
    }
  }

  /** The match, under a name for the case and after other notices about it. */
  public Match match(String name, List<Notice> others) {
    List<Notice> notices = new ArrayList<>(others);
    if (!idle.isEmpty()) {
      String text = "These columns have no effect, because their elements are out of service: ";
      String headings = Names.some(List.copyOf(idle.keySet()));
      notices.add(new Notice("idle-columns", List.copyOf(idle.values()), text + headings + "."));
    }
    return new Match(name, List.copyOf(unknown), hint, notices);
  }

  private void fit(int k, Elements elements) {
    String text = profile.columns().get(k).element();
    List<Element> found = elements.find(text);
    if (found.size() == 1) {
      assign(k, found.get(0));
    } else if (found.isEmpty()) {
      unknown.add("'" + profile.columns().get(k).heading() + "'");
      hint = hint.isEmpty() ? elements.nearest(text) : hint;
    } else if (found.size() == 2 && found.get(0).isLoad() != found.get(1).isLoad()) {
      throw fault(
          k, "names both a load and a generator; begin the heading with load: or generator:");
    } else {
      String ids = Names.some(found.stream().map(Element::id).toList());
      throw fault(k, "may mean " + ids + "; give one of those ids as it is written");
    }
  }

  private void assign(int k, Element element) {
    Column column = profile.columns().get(k);
    int[] setters = column.reactive() ? reactive : active;
    int e = element.number();
    if (setters[e] >= 0) {
      throw fault(
          k, "sets the same power as '" + profile.columns().get(setters[e]).heading() + "'");
    }
    setters[e] = k;
    Generator generator = element.generator();
    if (generator != null) {
      if (generator.control() == Control.SOURCE) {
        throw fault(k, "names a source, whose power follows from the rest");
      } else if (generator.capability().constantPowerFactor() && !isScale(k)) {
        throw fault(k, "names a dispatchable load, which takes only a scale");
      } else if (generator.control() == Control.VOLTAGE && column.reactive()) {
        throw fault(k, "names a generator that holds its voltage, not its reactive power");
      }
    }
    if (!(generator == null ? network.loads().get(e).inService() : generator.inService())) {
      idle.put(column.heading(), element.id());
    }
    if (!column.element().equals(element.id()) && !column.element().endsWith(":" + element.id())) {
      foundByName.add(k + " " + element.id());
    }
  }

  private InputException fault(int column, String cause) {
    String place = profile.name() + ": in " + network.name() + ", the column '";
    return new InputException(place + profile.columns().get(column).heading() + "' " + cause);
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
      changed = withAvailable(generator, values[p]);
    }
    return q < 0 ? changed : withFixedReactive(changed, values[q]);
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

  /** A fixed output stays fixed, and reactive power that no OPF can choose follows it. */
  private static Generator withAvailable(Generator generator, double pMw) {
    Capability can = generator.capability();
    double least = can.minPMw() == can.maxPMw() ? pMw : Math.min(can.minPMw(), pMw);
    double factor = can.minQMvar() == can.maxQMvar() ? ratio(pMw, generator.pMw()) : 1;
    return generator
        .withSetPoints(generator.control(), pMw, generator.qMvar() * factor, generator.vmPu())
        .withBounds(least, pMw, can.minQMvar() * factor, can.maxQMvar() * factor);
  }

  private static Generator withFixedReactive(Generator generator, double qMvar) {
    return generator
        .withSetPoints(generator.control(), generator.pMw(), qMvar, generator.vmPu())
        .withBounds(generator.capability().minPMw(), generator.capability().maxPMw(), qMvar, qMvar);
  }
}
