package dev.headroom.cli;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.Network;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.report.Report;
import java.util.List;

/** {@code headroom flow}. */
final class FlowCommand implements Command {
  private final CaseOptions input;
  private final Value<String> analysis;
  private final OutputOptions output;
  private final ReportOption report;

  FlowCommand(Options options) {
    analysis =
        options.flag(
            "--analysis",
            "Add the dense analysis of the Jacobian: determinants, spectral radius and error bounds.");
    input = new CaseOptions(options, false);
    output = new OutputOptions(options, input);
    report = new ReportOption(options, input);
    options.footer("Example:  headroom flow village --load-scale 2");
  }

  @Override
  public boolean run(Console console) {
    output.check();
    report.check();
    double scale = input.scales().load();
    Network network = input.read();
    FlowResult result = PowerFlow.solve(network);
    Finding finding = Finding.of(network, result, scale);
    OperatingPoint point = finding.point();
    AnalysisOutput dense = analysis.given() && point != null ? new AnalysisOutput(point) : null;
    List<String> warnings = output.write(finding);
    if (report.given()) {
      report.write(Report.flow(network, result).withVerdict(verdict(finding)));
    }
    if (output.json()) {
      try (Json json = new Json(console.out())) {
        FindingJson.write(json, finding, warnings);
        json.put("servableFraction", result.servableFraction());
        if (dense != null) {
          dense.write(json);
        }
      }
      return point != null;
    }
    FindingText.lead(console.out(), Format.title("Power flow", network), finding, verdict(finding));
    if (point != null) {
      FindingText.summary(console.out(), List.of(), List.of(finding));
      FindingText.generators(console.out(), point);
    }
    if (point != null && !output.writesFiles() && !report.given()) {
      console.out().println();
      console
          .out()
          .println("For every voltage and flow, add --out DIR, --report FILE.html or --json.");
    }
    if (dense != null) {
      dense.print(console.out());
    }
    console.warn(warnings);
    return point != null;
  }

  private static String verdict(Finding finding) {
    return finding.point() == null
        ? finding.message()
        : FindingText.cutOff(finding) + finding.message() + " " + FindingText.safety(finding);
  }
}
