package dev.headroom.cli;

import dev.headroom.internal.Text;
import dev.headroom.io.internal.CsvOutput;
import dev.headroom.io.internal.OutputFiles;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.report.Report;
import dev.headroom.stability.Comparison;
import dev.headroom.stability.Comparison.Alarm;
import dev.headroom.stability.Comparison.Criterion;
import dev.headroom.stability.Curve;
import dev.headroom.stability.Indices;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** {@code headroom curve}. */
final class CurveCommand implements Command {
  private record Column(String key, String heading, ToDoubleFunction<Indices> value) {}

  private final Value<List<String>> buses;
  private final Value<Integer> steps;
  private final Value<String> reactiveOnly;
  private final CaseOptions input;
  private final Value<String> json;
  private final TableOption csv;
  private final ReportOption report;

  CurveCommand(Options options) {
    buses = options.ids("--buses", "Grow only the loads at these buses.");
    steps = options.count("--steps", "N", 1, "The steps from no load to the nose. Default: 40.");
    reactiveOnly =
        options.flag(
            "--reactive-only",
            "Drop the loads' active power first, as the Simpson-Porco index assumes.");
    input = new CaseOptions(options, false);
    json = Json.option(options);
    csv = new TableOption(options, input, "each point", "curve.csv");
    report = new ReportOption(options, input);
    options.footer("Example:  headroom curve valley --buses Resort,Lifts");
  }

  @Override
  public boolean run(Console console) {
    Path file = csv.file();
    report.check(file);
    Network network = input.read();
    if (reactiveOnly.given()) {
      network =
          network.withLoads(
              network.loads().stream()
                  .map(load -> new Load(load.id(), load.bus(), 0, load.qMvar(), load.inService()))
                  .toList());
    }
    Curve curve = Curve.of(network, buses.or(List.of()), steps.or(Curve.STEPS));
    Comparison comparison = Comparison.along(curve);
    boolean answer = curve.status().isAnswer();
    List<String> warnings = new ArrayList<>(comparison.warnings());
    if (file != null && answer) {
      OutputFiles.write(file, out -> write(comparison, out));
    } else if (file != null) {
      warnings.add("There is no answer, so no table was written.");
    }
    if (report.given()) {
      report.write(Report.curve(comparison).withVerdict(verdict(curve)));
    }
    if (json.given()) {
      try (Json out = new Json(console.out())) {
        out.put("status", Options.word(curve.status())).put("message", curve.message());
        out.put("warnings", warnings).put("growingBuses", buses.or(List.of()));
        write(comparison, out);
      }
    } else {
      FindingText.lead(
          console.out(),
          Format.title("Path to collapse", curve.network()),
          curve.status(),
          verdict(curve));
      if (answer) {
        printPoints(comparison, console.out());
        printAlarms(comparison, console.out());
      }
      console.warn(warnings);
    }
    return answer;
  }

  private String verdict(Curve curve) {
    if (!curve.status().isAnswer()) {
      return curve.message();
    }
    Curve.Point nose = curve.points().get(curve.points().size() - 1);
    return ("The voltage collapses at " + Format.fixed(curve.noseScale(), 3) + " times ")
        + Format.load(buses.or(List.of()), "the load")
        + (", " + Format.mw(nose.loadMw()) + " in all, with bus " + curve.buses().get(0))
        + (" at " + Format.fixed(nose.voltagesPu().get(0), 3) + " p.u.");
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

  private void printPoints(Comparison comparison, PrintWriter out) {
    List<Curve.Point> points = comparison.curve().points();
    TextTable table =
        new TextTable("r".repeat(11))
            .row(
                "Load",
                "Load",
                "Lowest",
                "",
                "",
                "VSIA",
                "Proved",
                "Conj.",
                "Bolog-",
                "Simpson-",
                "")
            .row(
                "scale", "MW", "p.u.", "VSIA", "VSI", "- VSI", "bound", "bound", "nani", "Porco",
                "Wang");
    int stride = steps.given() ? 1 : 3;
    int shown = 0;
    for (int k = 0; k < points.size(); k++) {
      Curve.Point point = points.get(k);
      Indices indices = comparison.indices().get(k);
      if (k % stride == 0 || k == points.size() - 1 || point.loadScale() == 1) {
        shown++;
        table.row(
            Format.fixed(point.loadScale(), 4),
            Format.number(point.loadMw()),
            Format.fixed(point.minVoltagePu(), 3),
            Format.fixed(indices.vsia(), 3),
            Format.fixed(indices.vsi(), 3),
            Format.fixed(indices.error(), 5),
            Format.fixed(indices.provedBound(), 4),
            Format.fixed(indices.conjecturedBound(), 5),
            index(indices.bolognani()),
            index(indices.simpsonPorco()),
            index(indices.wang()));
      }
    }
    table.print(out);
    if (shown < points.size()) {
      out.println(
          "  These are " + shown + " of " + points.size() + " points; --out or --json lists all.");
    }
  }

  private static void printAlarms(Comparison comparison, PrintWriter out) {
    Curve curve = comparison.curve();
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

  private static void write(Comparison comparison, Json json) {
    Curve curve = comparison.curve();
    json.put("noseScale", curve.noseScale());
    json.put("criticalBus", curve.buses().isEmpty() ? null : curve.buses().get(0));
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
    json.end().array("points");
    for (int k = 0; k < curve.points().size(); k++) {
      Curve.Point point = curve.points().get(k);
      json.item()
          .put("loadScale", point.loadScale())
          .put("loadMw", point.loadMw())
          .put("minVoltagePu", point.minVoltagePu());
      write(comparison.indices().get(k), json).object("vmPu");
      for (int bus = 0; bus < curve.buses().size(); bus++) {
        json.put(curve.buses().get(bus), point.voltagesPu().get(bus));
      }
      json.end().end();
    }
    json.end();
  }

  private static Json write(Indices indices, Json json) {
    columns().forEach(column -> json.put(column.key(), column.value().applyAsDouble(indices)));
    return json.put("reverseFlow", indices.reverseFlow());
  }

  private static void write(Comparison comparison, Writer writer) {
    Curve curve = comparison.curve();
    CsvOutput out = new CsvOutput(writer).text("load_scale").text("load_mw").text("min_voltage_pu");
    columns().forEach(column -> out.text(column.heading()));
    out.text("reverse_flow").row(curve.buses().stream().map(bus -> "vm_pu_" + bus).toList());
    for (int k = 0; k < curve.points().size(); k++) {
      Curve.Point point = curve.points().get(k);
      Indices indices = comparison.indices().get(k);
      out.number(point.loadScale()).number(point.loadMw()).number(point.minVoltagePu());
      columns().forEach(column -> Cells.amount(out, column.value().applyAsDouble(indices)));
      out.flag(indices.reverseFlow());
      point.voltagesPu().forEach(out::number);
      out.endRow();
    }
  }
}
