package dev.headroom.cli;

import dev.headroom.internal.names.Ids;
import dev.headroom.io.internal.JsonOutput;
import dev.headroom.io.internal.Schema;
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
import java.util.function.Consumer;

/** {@code headroom outages}. */
final class OutagesCommand extends Command {
  private final Value<Ids> lines =
      options.ids("--lines", "Take only these lines or transformers out.");
  private final SolveOptions solve = new SolveOptions(options);
  private final Value<Integer> threads = SolveOptions.threads(options);
  private final CaseOptions input = new CaseOptions(options, false);
  private final TableOption table = new TableOption(options, input, "each outage", "outages.csv");
  private final StudyOutput output = new StudyOutput(options, input);

  OutagesCommand(Options options) {
    super(options, "Example:  headroom outages town --out outages.csv");
  }

  @Override
  boolean run(Console console) {
    output.check(table.file());
    Barrier barrier = solve.barrier();
    Network network = input.read();
    Outages all = Outages.of(network).withBarrier(barrier).withOptions(solve::apply);
    Outages outages = lines.given() ? all.withLines(lines.value().branches(network)) : all;

    Progress progress = new Progress(console, outages.lines().size(), "outages");
    int cores = threads.or(SolveOptions.cores());
    Outages.Result result = progress.during(done -> outages.solve(cores, done::accept));

    OutagesText shown = new OutagesText(result);
    Schema.Rows<?, ?> rows = StudyTables.outages().of(network, result.outages());
    table.write(rows);
    output.report(() -> Report.outages(result));
    Consumer<JsonOutput> keys =
        json ->
            FindingJson.writeSolver(json, solve, progress.millis())
                .put("loadMarginPercent", result.loadMarginPercent())
                .put("outages", rows);
    return output.show(console, shown.lead(), result.notices(), keys, shown::print);
  }
}
