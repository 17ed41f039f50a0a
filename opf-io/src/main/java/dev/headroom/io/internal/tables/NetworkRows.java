package dev.headroom.io.internal.tables;

import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Names;
import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.Salvage;
import dev.headroom.network.Bus;
import dev.headroom.network.Cost;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Control;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Location;
import dev.headroom.network.Network;
import dev.headroom.network.Rating;
import dev.headroom.network.Shunt;
import dev.headroom.network.Switch;
import dev.headroom.network.VoltageDependence;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** Builds a network from the rows of the CSV format's tables, which may come in any order. */
final class NetworkRows {
  private static final double ANY = Double.POSITIVE_INFINITY;

  private final String name;
  private final Network.Builder network;
  private final Map<Section, Set<String>> ids = new EnumMap<>(Section.class);
  private final Map<String, Bus> buses = new HashMap<>();
  private final Map<String, CsvRow> awaitedBuses = new LinkedHashMap<>();
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Double> amperes = new HashMap<>();
  private final List<Generator> generators = new ArrayList<>();
  private final Salvage.Ledger damage;
  private final CostRows costs;
  private final ControlRows controls = new ControlRows();
  private final List<String> misplaced = new ArrayList<>();
  private final List<String> madeConstant = new ArrayList<>();
  private final boolean constantPower;

  NetworkRows(String name, Network.Builder network, boolean constantPower) {
    this.name = name;
    this.network = network;
    this.constantPower = constantPower;
    damage = new Salvage.Ledger(name);
    costs = new CostRows(damage);
  }

  void add(Section section, Cells cells) {
    switch (section) {
      case BUSES -> addBus(cells.located(() -> bus(cells)), cells);
      case LINES -> lines.add(cells.located(() -> line(cells)));
      case SWITCHES -> network.add(switchOf(cells));
      case LOADS -> addLoad(cells);
      case SHUNTS ->
          network.add(
              new Shunt(
                  named(ElementKind.SHUNT, id(section, cells, ""), cells),
                  busId(cells, "bus"),
                  cells.number("p_kw", 0),
                  cells.number("q_kvar"),
                  cells.inService()));
      case GENERATORS -> generators.add(cells.located(() -> generator(cells)));
      case COSTS, COST_POINTS -> costs.add(section, cells);
      case TAP_CHANGERS -> {
        busId(cells, "bus");
        controls.addChanger(id(section, cells, cells.text("line")), cells);
      }
      case TAP_STEPS -> controls.addStep(cells);
      case SETTINGS -> controls.addSetting(cells);
      case NOTES -> Notes.add(cells, network);
    }
  }

  private String named(ElementKind kind, String id, Cells cells) {
    network.name(kind, id, cells.name());
    return id;
  }

  private void addLoad(Cells cells) {
    String id = named(ElementKind.LOAD, id(Section.LOADS, cells, ""), cells);
    network.add(
        new Load(
            id,
            busId(cells, "bus"),
            cells.number("p_kw"),
            cells.number("q_kvar"),
            cells.inService()));
    readDependence(id, cells, network::loadDependence);
  }

  private void readDependence(String id, Cells cells, BiConsumer<String, VoltageDependence> keep) {
    VoltageDependence dependence = cells.dependence();
    if (!dependence.constant() && constantPower) {
      madeConstant.add(id);
    } else if (!dependence.constant()) {
      keep.accept(id, dependence);
    }
  }

  /** The id in a row. Where it has none: the stem, or the number of the row, made unique. */
  private String id(Section section, Cells cells, String stem) {
    Set<String> used = ids.computeIfAbsent(section, key -> new HashSet<>());
    String made = stem.isEmpty() ? Integer.toString(used.size() + 1) : stem;
    String id = cells.text("id", used.contains(made) ? made + "#" + (used.size() + 1) : made);
    if (!used.add(id)) {
      throw cells.row().fault("the id " + id + " is used twice among the " + section.title());
    }
    return id;
  }

  private String busId(Cells cells, String heading) {
    String id = cells.text(heading);
    Bus bus = buses.get(id);
    if (bus == null) {
      awaitedBuses.putIfAbsent(id, cells.row());
    }
    return bus == null ? id : bus.id();
  }

  private Bus bus(Cells cells) {
    String id = cells.text("id");
    if (buses.containsKey(id)) {
      throw cells.row().fault("the id " + id + " is used twice among the buses");
    }
    Range limits = cells.salvage(damage).voltage(() -> cells.range("vm_pu", Range.USUAL_VOLTAGE));
    return new Bus(id, cells.number("base_kv"), limits.min(), limits.max(), cells.inService());
  }

  private void addBus(Bus bus, Cells cells) {
    buses.put(named(ElementKind.BUS, bus.id(), cells), bus);
    awaitedBuses.remove(bus.id());
    network.add(bus);
    String x = cells.has("longitude") ? "longitude" : "x";
    String y = cells.has("latitude") ? "latitude" : "y";
    try {
      if (cells.has(x) || cells.has(y)) {
        network.locate(bus.id(), new Location(cells.coordinate(x), cells.coordinate(y)));
      }
    } catch (InputException e) {
      misplaced.add(bus.id());
    }
  }

  private Line line(Cells cells) {
    String from = busId(cells, "from");
    String to = busId(cells, "to");
    String id = named(ElementKind.LINE, id(Section.LINES, cells, from + "-" + to), cells);
    return new Line(
        id,
        from,
        to,
        cells.number("r_ohm"),
        cells.number("x_ohm"),
        cells.leg("from", Line.Admittance.ZERO),
        cells.leg("to", Line.Admittance.ZERO),
        cells.number("ratio", 1),
        cells.number("shift_deg", 0),
        limits(id, cells),
        cells.inService());
  }

  private Line.Limits limits(String id, Cells cells) {
    boolean inAmperes = cells.has("rating_a");
    if (inAmperes && cells.has("rating_kva")) {
      throw cells.row().fault("give the rating in amperes or in kVA, not both");
    }
    Salvage salvage = damage.at(cells.row()::place, true);
    double rating = salvage.rating(() -> cells.limit(inAmperes ? "rating_a" : "rating_kva", ANY));
    Range angle = salvage.angle(() -> cells.range("angle_deg", Range.ANY));
    if (inAmperes) {
      amperes.put(id, rating);
    }
    if (cells.version() >= 2 && (cells.has("full_from_kva") || cells.has("full_to_kva"))) {
      Rating full =
          new Rating(
              salvage.rating(() -> cells.limit("full_from_kva", ANY)),
              salvage.rating(() -> cells.limit("full_to_kva", ANY)));
      network.rate(id, full);
      rating = inAmperes || cells.has("rating_kva") ? rating : full.leastMva();
    }
    boolean onCurrent =
        inAmperes || cells.choice("rating_on", "power", "current").equals("current");
    Line.Limits limits = new Line.Limits(rating, onCurrent, angle.min(), angle.max());
    return limits.equals(Line.Limits.NONE) ? Line.Limits.NONE : limits;
  }

  private Switch switchOf(Cells cells) {
    boolean atLine = cells.has("line");
    if (atLine == cells.has("to_bus")) {
      throw cells.row().fault("a switch leads either to a to_bus or to a line");
    }
    return new Switch(
        named(ElementKind.SWITCH, id(Section.SWITCHES, cells, ""), cells),
        busId(cells, "bus"),
        atLine ? Switch.Kind.LINE : Switch.Kind.BUS,
        atLine ? cells.text("line") : busId(cells, "to_bus"),
        cells.flag("closed", true));
  }

  private Generator generator(Cells cells) {
    Control control =
        Control.valueOf(
            cells.choice("control", "power", "voltage", "source").toUpperCase(Locale.ROOT));
    double p = cells.number("p_kw", 0);
    double q = cells.number("q_kvar", 0);
    boolean freeQ = control != Control.POWER;
    Range usualP = control == Control.SOURCE ? Range.ANY : Range.only(p);
    Range usualQ = freeQ ? Range.ANY : Range.only(q);
    Salvage salvage = cells.salvage(damage);
    Range active = salvage.power(() -> cells.range("p_kw", usualP), usualP);
    Range reactive =
        control == Control.VOLTAGE
            ? salvage.voltageControl(() -> cells.range("q_kvar", usualQ))
            : salvage.power(() -> cells.range("q_kvar", usualQ), usualQ);
    String id = named(ElementKind.GENERATOR, id(Section.GENERATORS, cells, ""), cells);
    readDependence(id, cells, network::generatorDependence);
    if (cells.version() >= 2 && cells.flag("consumes", false)) {
      if (freeQ) {
        throw cells.row().fault("a generator that consumes must have the control power");
      }
      network.consumer(id);
    }
    return new Generator(
        id,
        busId(cells, "bus"),
        control,
        p,
        q,
        cells.number("vm_pu", 1),
        cells.number("va_deg", 0),
        new Generator.Capability(
            active.min(),
            active.max(),
            reactive.min(),
            reactive.max(),
            cells.flag("fixed_voltage", freeQ),
            cells.flag("constant_power_factor", false)),
        Cost.NONE,
        Cost.NONE,
        cells.inService());
  }

  /** Resolves what rows say about other tables. */
  Network finish() {
    if (buses.isEmpty()) {
      throw new InputException(name + ": there is no table [buses], or it is empty");
    }
    awaitedBuses.forEach(
        (id, row) -> {
          throw row.fault("there is no bus " + id);
        });
    for (Line line : lines) {
      Double current = amperes.get(line.id());
      Bus to = buses.get(line.to());
      network.add(
          current == null || to == null
              ? line
              : line.withRating(Math.sqrt(3) * to.baseKv() * current / 1e3));
    }
    generators.forEach(generator -> network.add(costs.priced(generator)));
    costs.finish();
    controls.finish(network, lines);
    damage.settle(network);
    if (!misplaced.isEmpty()) {
      network.warn("damaged coordinates are left out: " + Names.some(misplaced));
    }
    if (!madeConstant.isEmpty()) {
      network.warn(
          "voltage-dependent elements are treated as constant power: " + Names.some(madeConstant));
    }
    return controls.withSettings(network.build());
  }
}
