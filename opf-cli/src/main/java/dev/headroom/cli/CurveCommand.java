package dev.headroom.cli;

import dev.headroom.flow.Status;
import dev.headroom.io.internal.JsonOutput;
import dev.headroom.network.Generator;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.report.Report;
import dev.headroom.stability.Comparison;
import dev.headroom.stability.Comparison.Criterion;
import dev.headroom.stability.Curve;
import dev.headroom.tables.internal.CurveTables;
import dev.headroom.text.internal.CurveText;
import dev.headroom.text.internal.Lead;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code headroom curve}. */
final class CurveCommand extends Command {
  private final RatesOption buses = new RatesOption(options);
  private final Value<Integer> steps =
      options.count("--steps", "N", 1, "The steps from no load to the nose. Default: 40.");
  private final Value<String> full =
      options.flag("--full", "Go on round the nose, along the unstable lower branch.");
  private final Value<String> reactiveOnly =
      options.flag(
          "--reactive-only",
          "Drop the loads' active power first, as the Simpson-Porco index assumes.");
  private final CaseOptions input = new CaseOptions(options, false);
  private final TableOption table = new TableOption(options, input, "each point", "curve.csv");
  private final StudyOutput output = new StudyOutput(options, input);

  CurveCommand(Options options) {
    super(options, "Example:  headroom curve valley --buses Resort,Lifts:0.5 --full");
  }

  @Override
  boolean run(Console console) {
    output.check(table.file());
    Network network = reactiveOnly.given() ? withoutActiveLoad(input.read()) : input.read();
    Map<String, Double> rates = buses.in(network);
    Curve upper = Curve.ofRates(network, rates, steps.or(Curve.STEPS));
    Curve curve = full.given() ? upper.withLowerBranch() : upper;
    Comparison comparison = Comparison.along(curve);
    CurveText shown = new CurveText(comparison);
    Lead lead = shown.lead(shown.verdict(rates));
    Status status = curve.status();
    List<Notice> notices = new ArrayList<>(comparison.notices());
    if (status.isAnswer() && full.given() && curve.lowerBranch().isEmpty()) {
      notices.add(Notice.of("no-lower-branch", "No lower branch was found beyond this nose."));
    }
    table.write(status, () -> CurveTables.file(comparison), notices);
    output.report(() -> Report.curve(comparison).withVerdict(lead.verdict()));
    return output.show(
        console,
        lead,
        notices,
        json -> write(json, comparison, rates),
        out -> shown.print(out, steps.given()));
  }

  private static void write(JsonOutput json, Comparison comparison, Map<String, Double> rates) {
    Curve curve = comparison.curve();
    json.put("growingBuses", List.copyOf(rates.keySet()))
        .put("rates", rates)
        .put("noseScale", curve.noseScale())
        .put("criticalBus", curve.buses().isEmpty() ? null : curve.buses().get(0))
        .put("alarms", CurveTables.alarms().of(comparison, List.of(Criterion.values())))
        .put("events", CurveTables.events().of(curve, curve.events()))
        .put("points", CurveTables.points().of(comparison, CurveTables.pointsOf(comparison)));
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
