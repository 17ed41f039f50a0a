package dev.headroom.cli;

import dev.headroom.io.internal.TableFiles;
import dev.headroom.network.Generator;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.report.Report;
import dev.headroom.stability.Comparison;
import dev.headroom.stability.Curve;
import java.nio.file.Path;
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
  private final Value<String> json;
  private final TableOption table;
  private final ReportOption report;

  CurveCommand(Options options) {
    buses = new RatesOption(options);
    steps = options.count("--steps", "N", 1, "The steps from no load to the nose. Default: 40.");
    full = options.flag("--full", "Go on round the nose, along the unstable lower branch.");
    reactiveOnly =
        options.flag(
            "--reactive-only",
            "Drop the loads' active power first, as the Simpson-Porco index assumes.");
    input = new CaseOptions(options, false);
    json = Json.option(options);
    table = new TableOption(options, input, "each point", "curve.csv");
    report = new ReportOption(options, input);
    options.footer("Example:  headroom curve valley --buses Resort,Lifts:0.5 --full");
  }

  @Override
  public boolean run(Console console) {
    Path file = table.file();
    report.check(file);
    Network network = reactiveOnly.given() ? withoutActiveLoad(input.read()) : input.read();
    Map<String, Double> rates = buses.in(network);
    Curve upper = Curve.ofRates(network, rates, steps.or(Curve.STEPS));
    Curve curve = full.given() ? upper.withLowerBranch() : upper;
    Comparison comparison = Comparison.along(curve);
    CurveOutput output = new CurveOutput(comparison, rates);
    boolean answer = curve.status().isAnswer();
    List<String> warnings = new ArrayList<>(comparison.warnings());
    if (answer && full.given() && curve.lowerBranch().isEmpty()) {
      warnings.add("No lower branch was found beyond this nose.");
    }
    if (file != null && answer) {
      TableFiles.write(file, "curve", output::write);
    } else if (file != null) {
      warnings.add("There is no answer, so no table was written.");
    }
    if (report.given()) {
      report.write(Report.curve(comparison).withVerdict(output.verdict()));
    }
    if (json.given()) {
      try (Json out = new Json(console.out())) {
        out.put("status", Options.word(curve.status()));
        out.put("message", LimitsText.before(network, curve.brokenLimits(), curve.message()));
        FindingJson.writeLimits(out, "violatedLimits", network, curve.brokenLimits());
        output.write(out.put("warnings", warnings));
      }
    } else {
      FindingText.lead(
          console.out(),
          Format.title("Path to collapse", network),
          curve.status(),
          LimitsText.before(network, curve.brokenLimits(), output.verdict()));
      LimitsText.print(console.out(), network, curve.brokenLimits());
      if (answer) {
        output.print(console.out(), steps.given());
      }
      console.warn(warnings);
    }
    return answer;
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
