package dev.headroom.cli;

import dev.headroom.flow.Status;
import dev.headroom.network.Generator;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.report.Report;
import dev.headroom.stability.Comparison;
import dev.headroom.stability.Curve;
import dev.headroom.tables.internal.CurveTables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code headroom curve}. */
final class CurveCommand implements Command {
  private final RatesOption buses;
  private final Value<Integer> steps;
  private final Value<String> full;
  private final Value<String> reactiveOnly;
  private final CaseOptions input;
  private final TableOption table;
  private final StudyOutput output;

  CurveCommand(Options options) {
    buses = new RatesOption(options);
    steps = options.count("--steps", "N", 1, "The steps from no load to the nose. Default: 40.");
    full = options.flag("--full", "Go on round the nose, along the unstable lower branch.");
    reactiveOnly =
        options.flag(
            "--reactive-only",
            "Drop the loads' active power first, as the Simpson-Porco index assumes.");
    input = new CaseOptions(options, false);
    table = new TableOption(options, input, "each point", "curve.csv");
    output = new StudyOutput(options, input);
    options.footer("Example:  headroom curve valley --buses Resort,Lifts:0.5 --full");
  }

  @Override
  public boolean run(Console console) {
    output.check(table.file());
    Network network = reactiveOnly.given() ? withoutActiveLoad(input.read()) : input.read();
    Map<String, Double> rates = buses.in(network);
    Curve upper = Curve.ofRates(network, rates, steps.or(Curve.STEPS));
    Curve curve = full.given() ? upper.withLowerBranch() : upper;
    Comparison comparison = Comparison.along(curve);
    CurveOutput shown = new CurveOutput(comparison, rates);
    Status status = curve.status();
    List<Notice> notices = new ArrayList<>(comparison.notices());
    if (status.isAnswer() && full.given() && curve.lowerBranch().isEmpty()) {
      notices.add(Notice.of("no-lower-branch", "No lower branch was found beyond this nose."));
    }
    table.write(status, () -> CurveTables.file(comparison), notices);
    output.report(() -> Report.curve(comparison).withVerdict(shown.verdict()));
    List<Limit> broken = curve.brokenLimits();
    Lead lead =
        new Lead(
            "Path to collapse", network, status, curve.message(), shown.verdict(), broken, broken);
    return output.show(
        console, lead, notices, shown::write, out -> shown.print(out, steps.given()));
  }

  private static Network withoutActiveLoad(Network network) {
    List<Load> loads = new ArrayList<>(network.loads());
    loads.replaceAll(load -> new Load(load.id(), load.bus(), 0, load.qMvar(), load.inService()));
    List<Generator> generators = new ArrayList<>(network.generators());
    for (int k = 0; k < generators.size(); k++) {
      Generator each = generators.get(k);
      if (network.consumes(k)) {
        generators.set(k, each.withSetPoints(each.control(), 0, each.qMvar(), each.vmPu()));
      }
    }
    return network.withLoads(loads).withGenerators(generators);
  }
}
