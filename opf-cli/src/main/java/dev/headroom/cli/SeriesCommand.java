package dev.headroom.cli;

import dev.headroom.io.internal.OutputFiles;
import dev.headroom.io.internal.TableFiles;
import dev.headroom.network.InputException;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.options.internal.SeriesOptions;
import dev.headroom.options.internal.SolveOptions;
import dev.headroom.report.internal.pages.TimePage;
import dev.headroom.series.internal.Profile;
import dev.headroom.series.internal.Row;
import dev.headroom.series.internal.RowFile;
import dev.headroom.series.internal.Series;
import dev.headroom.series.internal.Study;
import dev.headroom.series.internal.Summary;
import dev.headroom.series.internal.Timeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** {@code headroom series}. */
final class SeriesCommand implements Command {
  private final SeriesOptions what;
  private final TableOption out;
  private final Value<String> resume;
  private final Value<Integer> threads;
  private final Value<String> json;
  private final ReportOption report;

  SeriesCommand(Options options) {
    what = new SeriesOptions(options);
    out = new TableOption(options, what.input(), "each case and step (required)", "series.csv");
    resume = options.flag("--resume", "Keep the rows that an interrupted run wrote, and go on.");
    threads = SolveOptions.threads(options);
    json = Json.option(options);
    report = new ReportOption(options, what.input());
    options.footer(
        "Example:  printf 'time,load_scale\\n12:00,0.6\\n18:00,1.3\\n' > day.csv",
        "          headroom series town --profile day.csv --out rows.csv");
  }

  @Override
  public boolean run(Console console) {
    long start = System.nanoTime();
    Study study = what.study();
    Path source = Options.toPath(what.profile());
    Path file = out.required();
    report.check(file);
    OutputFiles.requireNotInput(file, List.of(source));
    try (Profile profile = what.readProfile()) {
      List<String> cases = what.input().names();
      int cores = Runtime.getRuntime().availableProcessors();
      Series series =
          new Series(cases, what.input()::readUnscaled, profile, study, threads.or(cores));
      Summary summary = new Summary();
      Timeline timeline = new Timeline(profile.outline().steps());
      Consumer<Row> observer = summary::add;
      long kept =
          write(series, file, report.given() ? observer.andThen(timeline::add) : observer, console);
      SeriesFinding finding =
          new SeriesFinding(
              study.kind(),
              cases,
              profile.outline().steps(),
              summary,
              file,
              kept,
              (System.nanoTime() - start) / 1e6,
              series.fleet().warnings());
      if (report.given()) {
        new TimePage(study.kind(), cases.size(), summary, timeline)
            .page(series.firstCase(), finding.warnings())
            .write(report.file(), finding.answers());
      }
      if (json.given()) {
        SeriesJson.write(console.out(), finding);
      } else {
        finding.print(console.out());
        console.warn(finding.warnings());
      }
      return summary.answers() > 0;
    }
  }

  /** A workbook cannot grow, so its rows also go to a file that can, until they are complete. */
  private long write(Series series, Path file, Consumer<Row> observer, Console console) {
    if (!TableFiles.isWorkbook(file)) {
      return solve(series, file, observer, console);
    }
    Path unfinished = Path.of(file + ".part");
    AtomicLong kept = new AtomicLong();
    TableFiles.write(
        file,
        "series",
        sheet -> {
          sheet.row(Row.HEADER);
          kept.set(solve(series, unfinished, observer.andThen(row -> row.writeTo(sheet)), console));
        });
    try {
      Files.delete(unfinished);
    } catch (IOException e) {
      throw new InputException(unfinished + ": cannot be removed: " + e.getMessage(), e);
    }
    return kept.get();
  }

  /** Completes the file, shows every row to the observer, and returns how many were there. */
  private long solve(Series series, Path file, Consumer<Row> observer, Console console) {
    Thread hint =
        new Thread(
            () -> {
              console.err().println("\nheadroom: interrupted. Add --resume to go on from here.");
              console.err().flush();
            });
    try (RowFile rows = RowFile.open(file);
        Progress progress = new Progress(console, series.rows(), "rows")) {
      long kept = 0;
      if (resume.given()) {
        kept = rows.resume(series, observer);
      } else {
        rows.begin();
      }
      Runtime.getRuntime().addShutdownHook(hint);
      series.run(
          kept,
          block -> {
            rows.append(block);
            block.forEach(observer);
          },
          progress::show);
      return kept;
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
