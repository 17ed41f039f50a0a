package dev.headroom.cli;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.Network;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.report.Report;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/** {@code headroom flow}. */
final class FlowCommand implements Command {
  private final CaseOptions input;
  private final Value<String> analysis;
  private final PointOutput output;

  FlowCommand(Options options) {
    analysis =
        options.flag(
            "--analysis",
            "Add the dense analysis of the Jacobian: determinants, spectral radius and error bounds.");
    input = new CaseOptions(options, false);
    output = new PointOutput(options, input);
    options.footer("Example:  headroom flow village --load-scale 2");
  }

  @Override
  public boolean run(Console console) {
    output.check();
    double scale = input.scales().load();
    Network network = input.read();
    FlowResult result = PowerFlow.solve(network);
    Finding finding = Finding.of(network, result, scale);
    Optional<AnalysisOutput> dense =
        result.point().filter(point -> analysis.given()).map(AnalysisOutput::new);
    String verdict = verdict(finding);
    return output.show(
        console,
        finding,
        finding.lead("Power flow", verdict),
        () -> Report.flow(network, result).withVerdict(verdict),
        json -> {
          json.put("servableFraction", result.servableFraction());
          dense.ifPresent(each -> each.write(json));
        },
        out -> {
          result.point().ifPresent(point -> print(out, finding, point));
          dense.ifPresent(each -> each.print(out));
        });
  }

  private void print(PrintWriter out, Finding finding, OperatingPoint point) {
    FindingText.summary(out, List.of(), List.of(finding));
    FindingText.generators(out, point);
    if (!output.showsAll()) {
      Format.paragraph(
          out, "For every voltage and flow, add --out DIR, --report FILE.html or --json.");
    }
  }

  private static String verdict(Finding finding) {
    return finding.point() == null
        ? finding.message()
        : FindingText.cutOff(finding) + finding.message() + " " + FindingText.safety(finding);
  }
}
