package dev.headroom.io.internal.tables;

import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Migration;
import dev.headroom.io.internal.TableOutput;
import dev.headroom.network.Bus;
import dev.headroom.network.Cost;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import dev.headroom.network.Rating;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.network.Shunt;
import dev.headroom.network.Switch;
import dev.headroom.network.TapChanger;
import dev.headroom.network.VoltageDependence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Writes everything in a network, with a section for each table, in the earliest version that can
 * hold it. Names and coordinates need no new version: nothing is misread without them.
 */
public final class NetworkCsvWriter {

  private final Network network;
  private final SectionWriter out;
  private final int version;

  private NetworkCsvWriter(Network network, TableOutput file) {
    this.network = network;
    version = needsVersion3() ? 3 : needsVersion2() ? 2 : 1;
    out = new SectionWriter(file, version);
  }

  public static void write(Network network, TableOutput file) {
    NetworkCsvWriter writer = new NetworkCsvWriter(network, file);
    file.text(Section.MARK).number(writer.version).endRow();
    writer.write();
  }

  /** Whether the conventions of the earlier versions would give back another network. */
  private boolean needsVersion3() {
    List<Line> lines = network.lines();
    List<Bus> buses = network.buses();
    return any(lines, k -> network.isTransformer(k) != Migration.isTransformer(lines.get(k).id()))
        || any(buses, k -> network.isStarPoint(k) != Migration.isStarPoint(buses.get(k)))
        || Arrays.stream(NoteKind.values()).anyMatch(this::hasCodes);
  }

  private boolean hasCodes(NoteKind kind) {
    return network.notices(kind).stream()
        .anyMatch(n -> !n.equals(Notice.of(Migration.code(kind, n.text()), n.text())));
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
    out.table(Section.BUSES, network.buses().size(), this::bus);
    out.table(Section.LINES, network.lines().size(), this::line);
    out.table(Section.SWITCHES, network.switches(), this::switching);
    out.table(Section.LOADS, network.loads().size(), this::load);
    out.table(Section.SHUNTS, network.shunts(), this::shunt);
    out.table(Section.GENERATORS, network.generators().size(), this::generator);
    costs();
    tapChangers();
    String[] limits = {"q_limits", network.reactiveLimits().name().toLowerCase(Locale.ROOT)};
    String[] controls = {"controls", network.controls() ? "on" : "off"};
    out.table(Section.SETTINGS, List.of(limits, controls), out::text);
    notes();
  }

  private SectionWriter id(String id) {
    boolean likeTitle = id.startsWith("[") && Section.named(id) != null;
    if (id.isEmpty() || !CsvRow.trim(id).equals(id) || likeTitle) {
      throw new InputException(
          (network.name() + ": the id '" + id + "' cannot be kept in CSV:")
              + " it is empty, has spaces around it or is the title of a table");
    }
    return out.text(id);
  }

  private void name(ElementKind kind, String id) {
    out.text(network.nameOf(kind, id).orElse(""));
  }

  private void bus(int k) {
    Bus bus = network.buses().get(k);
    id(bus.id()).number(bus.baseKv(), bus.minVmPu(), bus.maxVmPu());
    out.flag(bus.inService()).flag(network.isStarPoint(k));
    network
        .location(bus.id())
        .ifPresentOrElse(at -> out.number(at.x(), at.y()), () -> out.text("", ""));
    name(ElementKind.BUS, bus.id());
  }

  private void line(int k) {
    Line line = network.lines().get(k);
    id(line.id()).text(line.from(), line.to());
    circuit(line);
    Line.Limits limits = line.limits();
    out.number(limits.ratingMva()).text(limits.onCurrent() ? "current" : "power");
    out.number(limits.minAngleDeg(), limits.maxAngleDeg()).flag(line.inService());
    if (hasFullRating(k)) {
      out.number(network.rating(k).fromMva(), network.rating(k).toMva());
    } else {
      out.text("", "");
    }
    out.flag(network.isTransformer(k));
    name(ElementKind.LINE, line.id());
  }

  private void circuit(Line line) {
    out.number(line.rOhm(), line.xOhm(), line.fromShunt().gSiemens(), line.fromShunt().bSiemens());
    out.number(line.toShunt().gSiemens(), line.toShunt().bSiemens(), line.ratio(), line.shiftDeg());
  }

  private void switching(Switch s) {
    boolean atLine = s.kind() == Switch.Kind.LINE;
    id(s.id()).text(s.bus(), atLine ? "" : s.element(), atLine ? s.element() : "").flag(s.closed());
    name(ElementKind.SWITCH, s.id());
  }

  private void load(int k) {
    Load load = network.loads().get(k);
    id(load.id()).text(load.bus()).number(load.pMw(), load.qMvar()).flag(load.inService());
    shares(network.loadDependence(k));
    name(ElementKind.LOAD, load.id());
  }

  private void shares(VoltageDependence shares) {
    out.number(shares.impedanceP(), shares.currentP(), shares.impedanceQ(), shares.currentQ());
  }

  private void shunt(Shunt shunt) {
    id(shunt.id()).text(shunt.bus()).number(shunt.pMw(), shunt.qMvar()).flag(shunt.inService());
    name(ElementKind.SHUNT, shunt.id());
  }

  private void generator(int k) {
    Generator unit = network.generators().get(k);
    Generator.Capability bounds = unit.capability();
    id(unit.id()).text(unit.bus(), unit.control().name().toLowerCase(Locale.ROOT));
    out.number(unit.pMw(), unit.qMvar(), Double.isFinite(unit.vmPu()) ? unit.vmPu() : 1);
    out.number(
        unit.vaDeg(), bounds.minPMw(), bounds.maxPMw(), bounds.minQMvar(), bounds.maxQMvar());
    out.flag(bounds.fixedVoltage()).flag(bounds.constantPowerFactor()).flag(unit.inService());
    shares(network.generatorDependence(k));
    out.flag(network.consumes(k));
    name(ElementKind.GENERATOR, unit.id());
  }

  private void costs() {
    List<Runnable> polynomials = new ArrayList<>();
    List<Runnable> points = new ArrayList<>();
    for (Generator unit : network.generators()) {
      for (String power : List.of("active", "reactive")) {
        Cost cost = power.equals("active") ? unit.cost() : unit.reactiveCost();
        if (cost instanceof Cost.Piecewise curve) {
          for (int k = 0; k < curve.outputs().size(); k++) {
            double[] point = {curve.outputs().get(k), curve.costs().get(k)};
            points.add(() -> out.text(unit.id(), power).number(point));
          }
        } else if (!cost.equals(Cost.NONE)) {
          List<Double> terms = ((Cost.Polynomial) cost).coefficients();
          if (terms.size() > Section.MAX_DEGREE + 1) {
            throw new InputException(
                network.name() + ": a cost is beyond the limit of degree " + Section.MAX_DEGREE);
          }
          polynomials.add(() -> terms.forEach(out.text(unit.id(), power)::number));
        }
      }
    }
    out.table(Section.COSTS, polynomials, Runnable::run);
    out.table(Section.COST_POINTS, points, Runnable::run);
  }

  private void tapChangers() {
    List<Runnable> steps = new ArrayList<>();
    for (TapChanger changer : network.tapChangers()) {
      changer.steps().forEach(step -> steps.add(() -> tapStep(changer, step)));
    }
    out.table(Section.TAP_CHANGERS, network.tapChangers(), this::tapChanger);
    out.table(Section.TAP_STEPS, steps, Runnable::run);
  }

  private void tapChanger(TapChanger changer) {
    id(changer.id()).text(changer.line(), changer.bus());
    out.number(changer.minVmPu(), changer.maxVmPu(), changer.position());
    out.flag(changer.continuous()).number(changer.rOhm(), changer.xOhm());
  }

  private void tapStep(TapChanger changer, TapChanger.Step step) {
    out.text(changer.id()).number(step.position());
    circuit(step.line());
  }

  private void notes() {
    List<String[]> notes = new ArrayList<>();
    List<String[]> elements = new ArrayList<>();
    if (version > 1) {
      notes.add(new String[] {Notes.VERSION, Integer.toString(version), "", "", ""});
    }
    for (NoteKind kind : NoteKind.values()) {
      for (Notice notice : network.notices(kind)) {
        String id = Integer.toString(notes.size());
        notes.add(
            new String[] {
              Notes.word(kind), notice.text(), Notes.concerns(kind), notice.code(), id
            });
        notice.ids().forEach(element -> elements.add(new String[] {id, element}));
      }
    }
    out.table(Section.NOTES, notes, out::text);
    out.table(Section.NOTE_ELEMENTS, elements, out::text);
  }
}
