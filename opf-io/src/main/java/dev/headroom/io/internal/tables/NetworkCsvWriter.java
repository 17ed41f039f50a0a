package dev.headroom.io.internal.tables;

import static dev.headroom.io.internal.tables.Section.KILO;
import static dev.headroom.io.internal.tables.Section.MICRO;
import static dev.headroom.io.internal.tables.Section.PERCENT;

import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.TableOutput;
import dev.headroom.network.Bus;
import dev.headroom.network.Cost;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Rating;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.network.Shunt;
import dev.headroom.network.Switch;
import dev.headroom.network.TapChanger;
import dev.headroom.network.VoltageDependence;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes everything in a network, with a section for each table, in the earliest version that can
 * hold it. Names and coordinates need no new version: nothing is misread without them.
 */
public final class NetworkCsvWriter {
  private record Priced<T extends Cost>(String generator, String power, T cost) {}

  private final Network network;
  private final TableOutput out;
  private final int version;

  private NetworkCsvWriter(Network network, TableOutput out) {
    this.network = network;
    this.out = out;
    version = needsVersion2() ? 2 : 1;
  }

  public static void write(Network network, TableOutput out) {
    new NetworkCsvWriter(network, out).write();
  }

  private boolean needsVersion2() {
    return !network.tapChangers().isEmpty()
        || any(network.lines(), this::hasFullRating)
        || any(network.loads(), k -> !network.loadDependence(k).constant())
        || any(network.generators(), this::needsVersion2);
  }

  private boolean needsVersion2(int generator) {
    Generator element = network.generators().get(generator);
    return !network.generatorDependence(generator).constant()
        || (network.consumes(generator) && !element.capability().constantPowerFactor())
        || (element.control() == Generator.Control.VOLTAGE
            && network.reactiveLimits() != ReactiveLimits.MARGIN);
  }

  private boolean hasFullRating(int line) {
    double permitted = network.lines().get(line).limits().ratingMva();
    return !network.rating(line).equals(new Rating(permitted, permitted));
  }

  private static boolean any(List<?> rows, IntPredicate test) {
    return IntStream.range(0, rows.size()).anyMatch(test);
  }

  private void write() {
    out.text(Section.MARK).number(version).endRow();
    boolean located = network.buses().stream().anyMatch(b -> network.location(b.id()).isPresent());
    List<String> xy = located ? List.of("x", "y") : List.of();
    elements(Section.BUSES, ElementKind.BUS, network.buses(), Bus::id, xy, k -> bus(k, located));
    elements(Section.LINES, ElementKind.LINE, network.lines(), Line::id, List.of(), this::line);
    elements(
        Section.SWITCHES,
        ElementKind.SWITCH,
        network.switches(),
        Switch::id,
        List.of(),
        this::switching);
    elements(Section.LOADS, ElementKind.LOAD, network.loads(), Load::id, List.of(), this::load);
    elements(
        Section.SHUNTS, ElementKind.SHUNT, network.shunts(), Shunt::id, List.of(), this::shunt);
    elements(
        Section.GENERATORS,
        ElementKind.GENERATOR,
        network.generators(),
        Generator::id,
        List.of(),
        this::generator);
    polynomials();
    piecewise();
    tapChangers();
    if (version >= 2) {
      begin(Section.SETTINGS, List.of());
      out.row(List.of("q_limits", network.reactiveLimits().name().toLowerCase(Locale.ROOT)));
      out.row(List.of("controls", network.controls() ? "on" : "off"));
    }
    notes();
  }

  /** A table whose rows begin with an id, and end with a name if any has one. */
  private <T> void elements(
      Section section,
      ElementKind kind,
      List<T> rows,
      Function<T, String> id,
      List<String> further,
      IntConsumer cells) {
    boolean named = rows.stream().anyMatch(row -> network.nameOf(kind, id.apply(row)).isPresent());
    if (!rows.isEmpty()) {
      begin(section, named ? Stream.concat(further.stream(), Stream.of("name")).toList() : further);
    }
    for (int k = 0; k < rows.size(); k++) {
      id(id.apply(rows.get(k)));
      cells.accept(k);
      if (named) {
        out.text(network.nameOf(kind, id.apply(rows.get(k))).orElse(""));
      }
      out.endRow();
    }
  }

  private void begin(Section section, List<String> further) {
    out.endRow();
    out.text("[" + section.title() + "]").endRow();
    section.written(version).forEach(out::text);
    out.row(further);
  }

  private TableOutput id(String id) {
    boolean likeTitle = id.startsWith("[") && Section.named(id) != null;
    if (id.isEmpty() || !CsvRow.trim(id).equals(id) || likeTitle) {
      throw new InputException(
          (network.name() + ": the id '" + id + "' cannot be kept in CSV:")
              + " it is empty, has spaces around it or is the title of a table");
    }
    return out.text(id);
  }

  private void bus(int k, boolean located) {
    Bus bus = network.buses().get(k);
    out.number(bus.baseKv()).number(bus.minVmPu()).number(bus.maxVmPu()).flag(bus.inService());
    if (located) {
      network
          .location(bus.id())
          .ifPresentOrElse(at -> out.number(at.x()).number(at.y()), () -> out.text("").text(""));
    }
  }

  private void line(int k) {
    Line line = network.lines().get(k);
    out.text(line.from()).text(line.to());
    circuit(line);
    Line.Limits limits = line.limits();
    out.number(limits.ratingMva(), KILO).text(limits.onCurrent() ? "current" : "power");
    out.number(limits.minAngleDeg()).number(limits.maxAngleDeg()).flag(line.inService());
    if (hasFullRating(k)) {
      out.number(network.rating(k).fromMva(), KILO).number(network.rating(k).toMva(), KILO);
    } else if (version >= 2) {
      out.text("").text("");
    }
  }

  private void circuit(Line line) {
    out.number(line.rOhm()).number(line.xOhm());
    for (Line.Admittance leg : List.of(line.fromShunt(), line.toShunt())) {
      out.number(leg.gSiemens(), MICRO).number(leg.bSiemens(), MICRO);
    }
    out.number(line.ratio()).number(line.shiftDeg());
  }

  private void switching(int k) {
    Switch s = network.switches().get(k);
    boolean atLine = s.kind() == Switch.Kind.LINE;
    out.text(s.bus())
        .text(atLine ? "" : s.element())
        .text(atLine ? s.element() : "")
        .flag(s.closed());
  }

  private void load(int k) {
    Load load = network.loads().get(k);
    out.text(load.bus()).number(load.pMw(), KILO).number(load.qMvar(), KILO).flag(load.inService());
    if (version >= 2) {
      shares(network.loadDependence(k));
    }
  }

  private void shares(VoltageDependence shares) {
    out.number(shares.impedanceP(), PERCENT).number(shares.currentP(), PERCENT);
    out.number(shares.impedanceQ(), PERCENT).number(shares.currentQ(), PERCENT);
  }

  private void shunt(int k) {
    Shunt shunt = network.shunts().get(k);
    out.text(shunt.bus()).number(shunt.pMw(), KILO).number(shunt.qMvar(), KILO);
    out.flag(shunt.inService());
  }

  private void generator(int k) {
    Generator generator = network.generators().get(k);
    Generator.Capability bounds = generator.capability();
    out.text(generator.bus()).text(generator.control().name().toLowerCase(Locale.ROOT));
    out.number(generator.pMw(), KILO).number(generator.qMvar(), KILO);
    out.number(Double.isFinite(generator.vmPu()) ? generator.vmPu() : 1).number(generator.vaDeg());
    out.number(bounds.minPMw(), KILO).number(bounds.maxPMw(), KILO);
    out.number(bounds.minQMvar(), KILO).number(bounds.maxQMvar(), KILO);
    out.flag(bounds.fixedVoltage()).flag(bounds.constantPowerFactor()).flag(generator.inService());
    if (version >= 2) {
      shares(network.generatorDependence(k));
      out.flag(network.consumes(k));
    }
  }

  private void tapChangers() {
    if (network.tapChangers().isEmpty()) {
      return;
    }
    begin(Section.TAP_CHANGERS, List.of());
    for (TapChanger changer : network.tapChangers()) {
      id(changer.id()).text(changer.line()).text(changer.bus());
      out.number(changer.minVmPu()).number(changer.maxVmPu()).number(changer.position());
      out.flag(changer.continuous()).number(changer.rOhm()).number(changer.xOhm()).endRow();
    }
    begin(Section.TAP_STEPS, List.of());
    for (TapChanger changer : network.tapChangers()) {
      for (TapChanger.Step step : changer.steps()) {
        out.text(changer.id()).number(step.position());
        circuit(step.line());
        out.endRow();
      }
    }
  }

  private void notes() {
    List<Notes.Note> notes = Notes.of(network, version);
    boolean narrow = notes.stream().anyMatch(note -> !note.concerns().isEmpty());
    if (!notes.isEmpty()) {
      begin(Section.NOTES, narrow ? List.of("concerns") : List.of());
    }
    for (Notes.Note note : notes) {
      out.text(note.kind()).text(note.text()).row(narrow ? List.of(note.concerns()) : List.of());
    }
  }

  private <T extends Cost> List<Priced<T>> costs(Class<T> kind) {
    List<Priced<T>> costs = new ArrayList<>();
    for (Generator generator : network.generators()) {
      for (String power : List.of("active", "reactive")) {
        Cost cost = power.equals("active") ? generator.cost() : generator.reactiveCost();
        if (kind.isInstance(cost) && !cost.equals(Cost.NONE)) {
          costs.add(new Priced<>(generator.id(), power, kind.cast(cost)));
        }
      }
    }
    return costs;
  }

  private void polynomials() {
    List<Priced<Cost.Polynomial>> costs = costs(Cost.Polynomial.class);
    int terms =
        costs.stream().mapToInt(priced -> priced.cost().coefficients().size()).max().orElse(0);
    if (terms > NetworkCsvReader.MAX_DEGREE + 1) {
      throw new InputException(
          network.name() + ": a cost is beyond the limit of degree " + NetworkCsvReader.MAX_DEGREE);
    } else if (terms > 0) {
      List<String> headings = new ArrayList<>();
      for (int degree = 0; degree < terms; degree++) {
        headings.add("c" + degree);
      }
      begin(Section.COSTS, headings);
    }
    for (Priced<Cost.Polynomial> priced : costs) {
      out.text(priced.generator()).text(priced.power());
      priced.cost().coefficients().forEach(out::number);
      out.endRow();
    }
  }

  private void piecewise() {
    List<Priced<Cost.Piecewise>> costs = costs(Cost.Piecewise.class);
    if (!costs.isEmpty()) {
      begin(Section.COST_POINTS, List.of());
    }
    for (Priced<Cost.Piecewise> priced : costs) {
      for (int k = 0; k < priced.cost().outputs().size(); k++) {
        out.text(priced.generator()).text(priced.power());
        out.number(priced.cost().outputs().get(k), KILO)
            .number(priced.cost().costs().get(k))
            .endRow();
      }
    }
  }
}
