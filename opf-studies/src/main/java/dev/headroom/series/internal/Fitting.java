package dev.headroom.series.internal;

import dev.headroom.io.internal.Names;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Capability;
import dev.headroom.network.Generator.Control;
import dev.headroom.network.InputException;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The columns of a profile, matched with the loads and generators of one network. Immutable. */
final class Fitting {
  private static final Pattern WITH_KIND =
      Pattern.compile("(?is)(?:(load)|generator|gen):\\h*(.+)");

  private final Network network;
  private final Profile.Outline profile;
  private final Scales scales;
  private final BitSet matched = new BitSet();
  private final List<String> idle = new ArrayList<>();

  // For each load, then each generator: the column that sets its power, or -1.
  private final int[] active;
  private final int[] reactive;

  private int loadScale = -1;
  private int generationScale = -1;

  Fitting(Network network, Profile.Outline profile, Scales scales) {
    this.scales = scales;
    this.network = network;
    this.profile = profile;
    int loads = network.loads().size();
    active = new int[loads + network.generators().size()];
    Arrays.fill(active, -1);
    reactive = active.clone();
    Map<String, Integer> loadIds = new HashMap<>();
    Map<String, Integer> generatorIds = new HashMap<>();
    for (int e = 0; e < active.length; e++) {
      String id = e < loads ? network.loads().get(e).id() : generator(e).id();
      (e < loads ? loadIds : generatorIds).put(Normalizer.normalize(id, Normalizer.Form.NFC), e);
    }
    for (int k = 0; k < profile.columns().size(); k++) {
      Column column = profile.columns().get(k);
      int element = -1;
      switch (column.target()) {
        case ALL_LOADS -> loadScale = k;
        case ALL_GENERATORS -> generationScale = k;
        case ONE_ELEMENT -> element = find(column, loadIds, generatorIds);
      }
      if (element >= 0) {
        assign(k, element);
      }
      matched.set(k, element >= 0 || column.target() != Column.Target.ONE_ELEMENT);
    }
  }

  /** The columns that name something in this network. */
  BitSet matched() {
    return (BitSet) matched.clone();
  }

  /** What the user should know about the columns. */
  List<String> warnings() {
    return idle.isEmpty()
        ? List.of()
        : List.of(
            "These columns have no effect, because their elements are out of service: "
                + Names.some(idle)
                + ".");
  }

  /** The element that a column names, or -1. A leading kind wins over an id that looks like one. */
  private int find(Column column, Map<String, Integer> loads, Map<String, Integer> generators) {
    Matcher kind = WITH_KIND.matcher(column.element());
    Integer ofKind =
        kind.matches() ? (kind.group(1) != null ? loads : generators).get(kind.group(2)) : null;
    if (ofKind != null) {
      return ofKind;
    }
    int load = loads.getOrDefault(column.element(), -1);
    int generator = generators.getOrDefault(column.element(), -1);
    if (load >= 0 && generator >= 0) {
      throw fault(
          column, "names both a load and a generator; begin the heading with load: or generator:");
    }
    return Math.max(load, generator);
  }

  private void assign(int k, int element) {
    Column column = profile.columns().get(k);
    int[] setters = column.unit().reactive() ? reactive : active;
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
      } else if (generator.capability().constantPowerFactor()
          && column.unit() != Column.Unit.SCALE) {
        throw fault(column, "names a dispatchable load, which takes only a scale");
      } else if (generator.control() == Control.VOLTAGE && column.unit().reactive()) {
        throw fault(column, "names a generator that holds its voltage, not its reactive power");
      }
    }
    if (!(isLoad ? network.loads().get(element).inService() : generator(element).inService())) {
      idle.add(column.heading());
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
  Network at(double[] values) {
    List<Load> loads = new ArrayList<>(network.loads());
    List<Generator> generators = new ArrayList<>(network.generators());
    for (int e = 0; e < loads.size(); e++) {
      loads.set(e, set(loads.get(e), active[e], reactive[e], values));
    }
    for (int g = 0, e = loads.size(); g < generators.size(); g++, e++) {
      generators.set(g, set(generators.get(g), active[e], reactive[e], values));
    }
    return new Scales(
            scales.load() * (loadScale < 0 ? 1 : values[loadScale]),
            scales.generation() * (generationScale < 0 ? 1 : values[generationScale]))
        .apply(network.withLoads(loads).withGenerators(generators));
  }

  private boolean isScale(int column) {
    return profile.columns().get(column).unit() == Column.Unit.SCALE;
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
