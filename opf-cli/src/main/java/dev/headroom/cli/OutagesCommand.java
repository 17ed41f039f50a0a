package dev.headroom.cli;

import dev.headroom.flow.Status;
import dev.headroom.internal.names.Ids;
import dev.headroom.io.internal.TableFiles;
import dev.headroom.network.Network;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.options.internal.SolveOptions;
import dev.headroom.outages.Outages;
import dev.headroom.report.Report;
import dev.headroom.stability.Barrier;
import java.nio.file.Path;

/** {@code headroom outages}. */
final class OutagesCommand implements Command {
  private final Value<Ids> lines;
  private final SolveOptions solve;
  private final Value<Integer> threads;
  private final CaseOptions input;
  private final Value<String> json;
  private final TableOption table;
  private final ReportOption report;

  OutagesCommand(Options options) {
    lines = options.ids("--lines", "Take only these lines or transformers out.");
    solve = new SolveOptions(options);
    threads = SolveOptions.threads(options);
    input = new CaseOptions(options, false);
    json = Json.option(options);
    table = new TableOption(options, input, "each outage", "outages.csv");
    report = new ReportOption(options, input);
    options.footer("Example:  headroom outages town --out outages.csv");
  }

  @Override
  public boolean run(Console console) {
    Path file = table.file();
    report.check(file);
    Barrier barrier = solve.barrier();
    Network network = input.read();
    Outages all = Outages.of(network).withBarrier(barrier).withOptions(solve::apply);
    Outages outages = lines.given() ? all.withLines(lines.value().branches(network)) : all;

    long start = System.nanoTime();
    Outages.Result result;
    try (Progress progress = new Progress(console, outages.lines().size(), "outages")) {
      result =
          outages.solve(threads.or(Runtime.getRuntime().availableProcessors()), progress::show);
    }
    double millis = (System.nanoTime() - start) / 1e6;

    OutagesOutput output = new OutagesOutput(result);
    if (file != null) {
      TableFiles.write(file, "outages", output::write);
    }
    if (report.given()) {
      report.write(Report.outages(result).withVerdict(output.answer()));
    }
    if (json.given()) {
      try (Json out = new Json(console.out())) {
        out.put("status", Options.word(Status.SOLVED)).put("message", output.verdict());
        FindingJson.writeLimits(out, "violatedLimits", result.network(), result.brokenLimits());
        out.put("warnings", result.warnings()).put("loadMarginPercent", result.loadMarginPercent());
        out.object("barrier").put("kind", Options.word(barrier.kind())).putNull("weight").end();
        out.object("solver").put("engine", Options.word(solve.engine()));
        output.write(out.put("solveMillis", millis).end());
      }
    } else {
      output.print(console.out());
      console.warn(result.warnings());
    }
    return true;
  }
}
