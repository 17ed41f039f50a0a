package dev.headroom.cli;

import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.TableOutput;
import dev.headroom.network.ElementKind;
import dev.headroom.options.internal.Options;
import dev.headroom.stability.Comparison;
import dev.headroom.stability.Comparison.Alarm;
import dev.headroom.stability.Comparison.Criterion;
import dev.headroom.stability.Curve;
import dev.headroom.stability.Indices;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A curve and its indices as text, as JSON and as a table. */
final class CurveOutput {
  /** The text shows one point in this many, unless the user has chosen the steps. */
  private static final int STRIDE = 3;

  /** The columns of the text that every network has. */
  private static final int COMMON_COLUMNS = 4;

  private static final int MOST_NAMES = 8;

  private record Column(String key, String heading, ToDoubleFunction<Indices> value) {}

  /** A point of either branch. */
  private record Row(Curve.Point point, Indices indices, boolean stable) {}

  private final Comparison comparison;
  private final Curve curve;
  private final Map<String, Double> rates;
  private final List<Row> rows = new ArrayList<>();

  /** The rates go by the id of a bus. There are none if all loads grow. */
  CurveOutput(Comparison comparison, Map<String, Double> rates) {
    this.comparison = comparison;
    this.rates = rates;
    curve = comparison.curve();
    for (int k = 0; k < curve.points().size(); k++) {
      rows.add(new Row(curve.points().get(k), comparison.indices().get(k), true));
    }
    double none = Double.NaN;
    for (Curve.Point point : curve.lowerBranch()) {
      Indices only = new Indices(point.vsia(), none, none, none, none, false, none, none, none);
      rows.add(new Row(point, only, false));
    }
  }

  String verdict() {
    if (!curve.status().isAnswer()) {
      return curve.message();
    }
    Curve.Point nose = curve.points().get(curve.points().size() - 1);
    return ("The voltage collapses "
            + growth()
            + ", "
            + Format.mw(nose.loadMw())
            + " in all, with ")
        + Labels.of(curve.network(), ElementKind.BUS, curve.buses().get(0))
        + (" at " + Format.fixed(nose.voltagesPu().get(0), 3) + " p.u.");
  }

  private String growth() {
    List<String> each = new ArrayList<>();
    if (rates.values().stream().allMatch(rate -> rate == 1)) {
      rates.keySet().forEach(bus -> each.add(Labels.bare(curve.network(), ElementKind.BUS, bus)));
      return "at " + Format.fixed(curve.noseScale(), 3) + " times " + Format.load(each, "the load");
    }
    rates.forEach(
        (bus, rate) ->
            each.add(
                (Format.fixed(100 * rate * (curve.noseScale() - 1), 2) + "% at ")
                    + Labels.of(curve.network(), ElementKind.BUS, bus)));
    return "when the load has grown by " + Text.list(each, MOST_NAMES);
  }

  private static List<Column> columns() {
    return List.of(
        new Column("vsia", "vsia", Indices::vsia),
        new Column("vsi", "vsi", Indices::vsi),
        new Column("error", "error", Indices::error),
        new Column("spectralRadius", "spectral_radius", Indices::spectralRadius),
        new Column("provedBound", "proved_bound", Indices::provedBound),
        new Column("conjecturedBound", "conjectured_bound", Indices::conjecturedBound),
        new Column("bolognani", "bolognani", Indices::bolognani),
        new Column("simpsonPorco", "simpson_porco", Indices::simpsonPorco),
        new Column("wang", "wang", Indices::wang));
  }

  void print(PrintWriter out, boolean everyPoint) {
    printPoints(out, everyPoint ? 1 : STRIDE);
    printEvents(out);
    if (comparison.complete()) {
      printAlarms(out);
    } else {
      out.println();
      out.println("The other indices, and the bounds on VSIA, need a balanced radial network.");
    }
  }

  private void printPoints(PrintWriter out, int stride) {
    List<String> upper =
        List.of(
            "Load", "Load", "Lowest", "", "", "VSIA", "Proved", "Conj.", "Bolog-", "Simpson-", "");
    List<String> lower =
        List.of(
            "scale", "MW", "p.u.", "VSIA", "VSI", "- VSI", "bound", "bound", "nani", "Porco",
            "Wang");
    int width = comparison.complete() ? upper.size() : COMMON_COLUMNS;
    TextTable table =
        new TextTable("r".repeat(width)).row(upper.subList(0, width)).row(lower.subList(0, width));
    int shown = 0;
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      if (k % stride == 0 || k == curve.points().size() - 1 || row.point().loadScale() == 1) {
        shown++;
        List<String> cells = new ArrayList<>(cells(row).subList(0, width));
        cells.add(row.stable() ? "" : "unstable");
        table.row(cells);
      }
    }
    table.print(out);
    if (shown < rows.size()) {
      out.println(
          "  These are " + shown + " of " + rows.size() + " points; --out or --json lists all.");
    }
  }

  private static List<String> cells(Row row) {
    Indices indices = row.indices();
    return List.of(
        Format.fixed(row.point().loadScale(), 4),
        Format.number(row.point().loadMw()),
        Format.fixed(row.point().minVoltagePu(), 3),
        Format.fixed(indices.vsia(), 3),
        Format.fixed(indices.vsi(), 3),
        Format.fixed(indices.error(), 5),
        Format.fixed(indices.provedBound(), 4),
        Format.fixed(indices.conjecturedBound(), 5),
        index(indices.bolognani()),
        index(indices.simpsonPorco()),
        index(indices.wang()));
  }

  private void printEvents(PrintWriter out) {
    List<Curve.Event> events = curve.events();
    if (events.isEmpty()) {
      return;
    }
    TextTable table = new TextTable("rrl").row("From scale", "MW", "Reactive power");
    for (Curve.Event event : events.subList(0, Math.min(FindingText.MOST_ROWS, events.size()))) {
      table.row(
          Format.fixed(event.loadScale(), 4), Format.number(event.loadMw()), event.description());
    }
    table.print(out);
    FindingText.more(out, events.size());
  }

  private void printAlarms(PrintWriter out) {
    Optional<Indices> given = curve.at(1).map(Indices::of);
    Optional<Indices> limit = comparison.alarm(Criterion.VSIA).map(Alarm::indices);
    TextTable table =
        new TextTable("lrrrr")
            .row("Criterion", "At scale 1", "At VSIA -0.8", "Alarm at scale", "Share of the nose");
    for (Criterion criterion : Criterion.values()) {
      Optional<Double> scale = comparison.alarm(criterion).map(Alarm::loadScale);
      table.row(
          criterion.title()
              + (criterion.safeAbove() ? " > " : " < ")
              + Text.digits(criterion.threshold(), 3),
          given.map(indices -> index(criterion.valueIn(indices))).orElse("-"),
          limit.map(indices -> index(criterion.valueIn(indices))).orElse("-"),
          scale.map(at -> Format.fixed(at, 4)).orElse("no alarm"),
          scale.map(at -> Format.fixed(100 * at / curve.noseScale(), 2) + "%").orElse("-"));
    }
    table.print(out);
  }

  private static String index(double value) {
    return Double.isInfinite(value) ? "inf" : Format.fixed(value, Math.abs(value) < 100 ? 3 : 0);
  }

  void write(Json json) {
    json.put("growingBuses", List.copyOf(rates.keySet())).object("rates");
    rates.forEach(json::put);
    json.end().put("noseScale", curve.noseScale());
    json.put("criticalBus", curve.buses().isEmpty() ? null : curve.buses().get(0));
    writeAlarms(json);
    json.array("events");
    for (Curve.Event event : curve.events()) {
      json.item().put("generator", event.generator()).put("bus", event.bus());
      json.put("kind", Options.word(event.kind())).put("loadScale", event.loadScale());
      json.put("loadMw", event.loadMw()).end();
    }
    json.end().array("points");
    for (Row row : rows) {
      json.item()
          .put("loadScale", row.point().loadScale())
          .put("loadMw", row.point().loadMw())
          .put("minVoltagePu", row.point().minVoltagePu())
          .put("stable", row.stable());
      write(row.indices(), json).object("vmPu");
      for (int bus = 0; bus < curve.buses().size(); bus++) {
        json.put(curve.buses().get(bus), row.point().voltagesPu().get(bus));
      }
      json.end().end();
    }
    json.end();
  }

  private void writeAlarms(Json json) {
    json.array("alarms");
    for (Criterion criterion : Criterion.values()) {
      Optional<Alarm> alarm = comparison.alarm(criterion);
      json.item()
          .put("index", Options.word(criterion))
          .put("threshold", criterion.threshold())
          .put("loadScale", alarm.map(Alarm::loadScale).orElse(Double.NaN))
          .put("loadMw", alarm.map(Alarm::loadMw).orElse(Double.NaN));
      if (alarm.isPresent()) {
        write(alarm.get().indices(), json.object("indices")).end();
      } else {
        json.putNull("indices");
      }
      json.end();
    }
    json.end();
  }

  private static Json write(Indices indices, Json json) {
    columns().forEach(column -> json.put(column.key(), column.value().applyAsDouble(indices)));
    return json.put("reverseFlow", indices.reverseFlow());
  }

  void write(TableOutput out) {
    out.text("load_scale").text("load_mw").text("min_voltage_pu");
    columns().forEach(column -> out.text(column.heading()));
    out.text("reverse_flow");
    curve.buses().forEach(bus -> out.text("vm_pu_" + bus));
    out.text("stable").text("event").endRow();
    for (Row row : rows) {
      Curve.Point point = row.point();
      out.number(point.loadScale()).number(point.loadMw()).number(point.minVoltagePu());
      columns().forEach(column -> Cells.amount(out, column.value().applyAsDouble(row.indices())));
      out.flag(row.indices().reverseFlow());
      point.voltagesPu().forEach(out::number);
      out.flag(row.stable()).text(events(row)).endRow();
    }
  }

  private String events(Row row) {
    return curve.events().stream()
        .filter(event -> row.stable() && event.loadScale() == row.point().loadScale())
        .map(Curve.Event::description)
        .collect(Collectors.joining("; "));
  }
}
