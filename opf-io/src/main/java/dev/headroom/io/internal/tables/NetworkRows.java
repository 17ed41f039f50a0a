package dev.headroom.io.internal.tables;

import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Findings;
import dev.headroom.io.internal.Migration;
import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.Reading;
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
import dev.headroom.network.Notice;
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
import java.util.Objects;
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
  private final Findings findings;
  private final CostRows costs;
  private final ControlRows controls = new ControlRows();
  private final Notes notes = new Notes();
  private final List<Notice> warnings = new ArrayList<>();

  NetworkRows(Reading reading) {
    name = reading.name();
    network = Network.builder(name);
    findings = new Findings(reading);
    costs = new CostRows(findings);
  }

  /** Adds a warning about the file, which follows the notes that are stored in it. */
  void warn(Notice notice) {
    warnings.add(notice);
  }

  void add(Cells cells) {
    CsvRow row = cells.row();
    switch (cells.header().section) {
      case BUSES -> addBus(row.located(() -> bus(cells)), cells);
      case LINES -> lines.add(row.located(() -> line(cells)));
      case SWITCHES -> network.add(switchOf(cells));
      case LOADS -> network.add(load(cells));
      case SHUNTS -> network.add(shunt(cells));
      case GENERATORS -> generators.add(row.located(() -> generator(cells)));
      case COSTS, COST_POINTS -> costs.add(cells);
      case TAP_CHANGERS -> {
        busId(cells, "bus");
        controls.addChanger(id(cells, cells.text("line")), cells);
      }
      case TAP_STEPS -> controls.addStep(cells);
      case SETTINGS -> controls.addSetting(cells);
      case NOTES -> notes.addNote(cells);
      case NOTE_ELEMENTS -> notes.addElement(cells);
    }
  }

  /** The id of an element, which is given its name. */
  private String named(ElementKind kind, Cells cells, String stem) {
    String id = id(cells, stem);
    network.name(kind, id, cells.name());
    return id;
  }

  private Load load(Cells cells) {
    String id = named(ElementKind.LOAD, cells, "");
    readDependence(id, cells, network::loadDependence);
    String bus = busId(cells, "bus");
    return new Load(id, bus, cells.number("p_kw"), cells.number("q_kvar"), cells.inService());
  }

  private Shunt shunt(Cells cells) {
    String id = named(ElementKind.SHUNT, cells, "");
    String bus = busId(cells, "bus");
    return new Shunt(id, bus, cells.number("p_kw", 0), cells.number("q_kvar"), cells.inService());
  }

  private void readDependence(String id, Cells cells, BiConsumer<String, VoltageDependence> keep) {
    VoltageDependence dependence = findings.dependence(id, cells.dependence(), true);
    if (!dependence.constant()) {
      keep.accept(id, dependence);
    }
  }

  /** The id in a row. Where it has none: the stem, or the number of the row, made unique. */
  private String id(Cells cells, String stem) {
    Section section = cells.header().section;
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
    Salvage salvage = new Salvage(findings, cells.row()::place, id, cells.inService());
    Range limits = salvage.voltage(() -> cells.range("vm_pu", Range.USUAL_VOLTAGE));
    return limits.bus(id, cells.number("base_kv"), cells.inService());
  }

  private void addBus(Bus bus, Cells cells) {
    buses.put(bus.id(), bus);
    awaitedBuses.remove(bus.id());
    network.add(bus).name(ElementKind.BUS, bus.id(), cells.name());
    if (cells.flag("star_point", !cells.hasColumn("star_point") && Migration.isStarPoint(bus))) {
      network.starPoint(bus.id());
    }
    String x = cells.has("longitude") ? "longitude" : "x";
    String y = cells.has("latitude") ? "latitude" : "y";
    try {
      if (cells.has(x) || cells.has(y)) {
        network.locate(bus.id(), new Location(cells.coordinate(x), cells.coordinate(y)));
      }
    } catch (InputException e) {
      findings.warn("damaged-data", "damaged coordinates are left out", bus.id());
    }
  }

  private Line line(Cells cells) {
    String from = busId(cells, "from");
    String to = busId(cells, "to");
    String id = named(ElementKind.LINE, cells, from + "-" + to);
    if (cells.flag("transformer", !cells.hasColumn("transformer") && Migration.isTransformer(id))) {
      network.transformer(id);
    }
    Line plain = Line.of(id, from, to, cells.number("r_ohm"), cells.number("x_ohm"));
    return cells.circuit(plain, cells.number("ratio", 1), limits(id, cells), cells.inService());
  }

  private Line.Limits limits(String id, Cells cells) {
    boolean inAmperes = cells.has("rating_a");
    if (inAmperes && cells.has("rating_kva")) {
      throw cells.row().fault("give the rating in amperes or in kVA, not both");
    }
    Salvage salvage = new Salvage(findings, cells.row()::place, id, true);
    double rating = salvage.rating(() -> cells.limit(inAmperes ? "rating_a" : "rating_kva", ANY));
    Range angle = salvage.angle(() -> cells.range("angle_deg", Range.ANY));
    if (inAmperes) {
      amperes.put(id, rating);
    }
    if (cells.has("full_from_kva") || cells.has("full_to_kva")) {
      double atFrom = salvage.rating(() -> cells.limit("full_from_kva", ANY));
      Rating full = new Rating(atFrom, salvage.rating(() -> cells.limit("full_to_kva", ANY)));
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
    String id = named(ElementKind.SWITCH, cells, "");
    Switch.Kind kind = atLine ? Switch.Kind.LINE : Switch.Kind.BUS;
    String element = atLine ? cells.text("line") : busId(cells, "to_bus");
    return new Switch(id, busId(cells, "bus"), kind, element, cells.flag("closed", true));
  }

  private Generator generator(Cells cells) {
    String word = cells.choice("control", "power", "voltage", "source");
    Control control = Control.valueOf(word.toUpperCase(Locale.ROOT));
    double p = cells.number("p_kw", 0);
    double q = cells.number("q_kvar", 0);
    boolean freeQ = control != Control.POWER;
    Range usualP = control == Control.SOURCE ? Range.ANY : Range.only(p);
    Range usualQ = freeQ ? Range.ANY : Range.only(q);
    String id = named(ElementKind.GENERATOR, cells, "");
    boolean on = cells.inService();
    Salvage salvage = new Salvage(findings, cells.row()::place, id, on);
    Range active = salvage.power(() -> cells.range("p_kw", usualP), usualP);
    Range reactive = salvage.reactive(control, () -> cells.range("q_kvar", usualQ), usualQ);
    readDependence(id, cells, network::generatorDependence);
    if (cells.flag("consumes", false)) {
      if (freeQ) {
        throw cells.row().fault("a generator that consumes must have the control power");
      }
      network.consumer(id);
    }
    String bus = busId(cells, "bus");
    double vm = cells.number("vm_pu", 1);
    double va = cells.number("va_deg", 0);
    boolean fixed = cells.flag("fixed_voltage", freeQ);
    Generator.Capability can =
        active.and(reactive, fixed, cells.flag("constant_power_factor", false));
    return new Generator(id, bus, control, p, q, vm, va, can, Cost.NONE, Cost.NONE, on);
  }

  /** Resolves what rows say about other tables. */
  Network finish() {
    if (buses.isEmpty()) {
      throw new InputException(name + ": there is no table [buses], or it is empty");
    }
    for (Map.Entry<String, CsvRow> awaited : awaitedBuses.entrySet()) {
      throw awaited.getValue().fault("there is no bus " + awaited.getKey());
    }
    for (Line line : lines) {
      Double current = amperes.get(line.id());
      double perAmpere = Math.sqrt(3) * Objects.requireNonNull(buses.get(line.to())).baseKv();
      network.add(current == null ? line : line.withRating(perAmpere * current / 1e3));
    }
    generators.forEach(generator -> network.add(costs.priced(generator)));
    costs.finish();
    controls.finish(network, lines);
    notes.finish(network);
    warnings.forEach(network::warn);
    findings.settle(network::note);
    return controls.withSettings(network.build());
  }
}
