package dev.headroom.cli;

import dev.headroom.io.internal.JsonOutput;
import dev.headroom.io.internal.OutputFiles;
import dev.headroom.io.internal.Schema;
import dev.headroom.opf.Objective;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.options.internal.SeriesOptions;
import dev.headroom.options.internal.SolveOptions;
import dev.headroom.report.Report;
import dev.headroom.series.Profile;
import dev.headroom.series.Series;
import dev.headroom.series.data.Row;
import dev.headroom.series.data.SeriesSummary;
import dev.headroom.tables.internal.SeriesTables;
import dev.headroom.text.internal.SeriesText;
import dev.headroom.text.internal.Words;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** {@code headroom series}. */
final class SeriesCommand extends Command {
  private final SeriesOptions what = new SeriesOptions(options);
  private final TableOption out =
      new TableOption(options, what.input(), "each case and step (required)", "series.csv");
  private final Value<String> resume =
      options.flag("--resume", "Keep the rows that an interrupted run wrote, and go on.");
  private final Value<Integer> threads = SolveOptions.threads(options);
  private final StudyOutput output = new StudyOutput(options, what.input());

  SeriesCommand(Options options) {
    super(
        options,
        "Example:  printf 'time,load_scale\\n12:00,0.6\\n18:00,1.3\\n' > day.csv",
        "          headroom series town --profile day.csv --out rows.csv");
  }

  @Override
  boolean run(Console console) {
    long start = System.nanoTime();
    SeriesOptions.Choices chosen = what.choices();
    Path source = Options.toPath(what.profile().name());
    Path file = out.required();
    output.check(file);
    OutputFiles.requireNotInput(file, List.of(source));
    Series.Result result;
    try (Profile profile = what.profile().read(what.input())) {
      result = solve(series(chosen, profile), profile.size(), file, console);
    }
    double millis = (System.nanoTime() - start) / 1e6;
    boolean shedding = chosen.objective() == Objective.SHEDDING;
    SeriesText shown = new SeriesText(result.summary(), result.cases().size(), shedding);
    output.report(() -> Report.series(result, shedding));
    console.show(
        output.json(),
        result.notices(),
        json -> write(json.put("study", chosen.kind()).put("elapsedMillis", millis), result, shown),
        text -> print(text, result, shown, file));
    return result.summary().answers() > 0;
  }

  private static void write(JsonOutput json, Series.Result result, SeriesText shown) {
    Schema<String, Row> rows = SeriesTables.ROWS;
    SeriesSummary summary = result.summary();
    SeriesSummary.Violations violations = summary.violations();
    json.put("status", summary.status())
        .put("message", shown.message())
        .put("rowsOverLimit", violations.rows())
        .put("violatedLimitCount", violations.limits())
        .put("violatedLimits", SeriesTables.violations().of("", violations.byAsset()))
        .put("cases", shown.cases())
        .put("steps", summary.rows() / shown.cases())
        .put("rows", summary.rows())
        .put("resumedRows", result.resumedRows())
        .put("stepHours", summary.stepHours())
        .put("lossEnergyMwh", summary.lossEnergyMwh())
        .put("statusCounts", summary.counts())
        .put("worst", rows.of("", summary.worst()))
        .put("worstCases", rows.of("", summary.worstCases()))
        .put("unanswered", rows.of("", summary.unanswered()))
        .put("lowestVoltage", rows.objectOrNull("", summary.lowestVoltage()))
        .put("highestVoltage", rows.objectOrNull("", summary.highestVoltage()))
        .put("highestLoading", rows.objectOrNull("", summary.highestLoading()))
        .put("highestLosses", rows.objectOrNull("", summary.highestLosses()));
  }

  private static void print(PrintWriter out, Series.Result result, SeriesText shown, Path file) {
    long rows = result.summary().rows();
    long kept = result.resumedRows();
    String cases = shown.cases() == 1 ? result.cases().get(0) : shown.cases() + " cases";
    out.println(
        result.study()
            + " of "
            + cases
            + " over "
            + Words.count(rows / shown.cases(), "step", "steps"));
    shown.print(out);
    out.println();
    out.println(
        ("Wrote " + Words.count(rows - kept, "row", "rows") + " to " + file)
            + (kept == 0 ? "." : ", after the " + kept + " that it had."));
  }

  private Series series(SeriesOptions.Choices chosen, Profile profile) {
    Series flow =
        Series.of(what.input().names(), what.input()::readUnscaled, profile)
            .withScales(what.input().scales())
            .withBarrier(chosen.barrier())
            .withOptions(chosen.settings())
            .withLabel(chosen.label());
    return switch (chosen.kind()) {
      case FLOW -> flow;
      case OPF -> flow.withDispatch(chosen.objective());
      case LOADABILITY -> flow.withLoadability(chosen.buses());
    };
  }

  private Series.Result solve(Series series, long steps, Path file, Console console) {
    Thread hint =
        new Thread(
            () -> {
              console.err().println("\nheadroom: interrupted. Add --resume to go on from here.");
              console.err().flush();
            });
    int cores = threads.or(SolveOptions.cores());
    Runtime.getRuntime().addShutdownHook(hint);
    try {
      return new Progress(console, steps * what.input().names().size(), "rows")
          .during(
              done ->
                  resume.given()
                      ? series.resume(file, cores, done)
                      : series.write(file, cores, done));
    } finally {
      withdraw(hint);
    }
  }

  private static void withdraw(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      // The hook is running.
    }
  }
}
