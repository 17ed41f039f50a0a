package dev.headroom.cli;

import dev.headroom.internal.names.Ids;
import dev.headroom.io.internal.Schema;
import dev.headroom.io.internal.TableFiles;
import dev.headroom.network.Network;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.options.internal.SolveOptions;
import dev.headroom.outages.Outages;
import dev.headroom.report.Report;
import dev.headroom.stability.Barrier;
import dev.headroom.tables.internal.StudyTables;
import dev.headroom.text.internal.OutagesText;
import java.nio.file.Path;

/** {@code headroom outages}. */
final class OutagesCommand implements Command {
  private final Value<Ids> lines;
  private final SolveOptions solve;
  private final Value<Integer> threads;
  private final CaseOptions input;
  private final TableOption table;
  private final StudyOutput output;

  OutagesCommand(Options options) {
    lines = options.ids("--lines", "Take only these lines or transformers out.");
    solve = new SolveOptions(options);
    threads = SolveOptions.threads(options);
    input = new CaseOptions(options, false);
    table = new TableOption(options, input, "each outage", "outages.csv");
    output = new StudyOutput(options, input);
    options.footer("Example:  headroom outages town --out outages.csv");
  }

  @Override
  public boolean run(Console console) {
    Path file = table.file();
    output.check(file);
    Barrier barrier = solve.barrier();
    Network network = input.read();
    Outages all = Outages.of(network).withBarrier(barrier).withOptions(solve::apply);
    Outages outages = lines.given() ? all.withLines(lines.value().branches(network)) : all;

    Outages.Result result;
    double millis;
    try (Progress progress = new Progress(console, outages.lines().size(), "outages")) {
      result = outages.solve(threads.or(SolveOptions.cores()), progress::show);
      millis = progress.millis();
    }

    OutagesText shown = new OutagesText(result);
    Schema.Rows<?, ?> rows = StudyTables.outages().of(network, result.outages());
    if (file != null) {
      TableFiles.write(file, rows);
    }
    output.report(() -> Report.outages(result));
    return output.show(
        console,
        shown.lead(),
        result.notices(),
        json ->
            FindingJson.writeSolver(json, solve, millis)
                .put("loadMarginPercent", result.loadMarginPercent())
                .put("outages", rows),
        shown::print);
  }
}
