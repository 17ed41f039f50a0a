package dev.headroom.cli;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.Network;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.report.Report;
import dev.headroom.text.internal.Finding;
import dev.headroom.text.internal.FindingText;
import dev.headroom.text.internal.Words;
import java.io.PrintWriter;
import java.util.Optional;

/** {@code headroom flow}. */
final class FlowCommand extends Command {
  private final Value<String> analysis =
      options.flag(
          "--analysis",
          "Add the dense analysis of the Jacobian: determinants, spectral radius and error bounds.");
  private final CaseOptions input = new CaseOptions(options, false);
  private final PointOutput output = new PointOutput(options, input);

  FlowCommand(Options options) {
    super(options, "Example:  headroom flow village --load-scale 2");
  }

  @Override
  boolean run(Console console) {
    output.check();
    double scale = input.scales().load();
    Network network = input.read();
    FlowResult result = PowerFlow.solve(network);
    Finding finding = Finding.of(network, result, scale);
    Optional<AnalysisOutput> dense =
        result.point().filter(point -> analysis.given()).map(AnalysisOutput::new);

    return output.show(
        console,
        finding,
        finding.ofFlow(),
        () -> Report.flow(network, result),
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
    FindingText.summary(out, finding, null);
    FindingText.generators(out, point);
    if (!output.showsAll()) {
      Words.paragraph(
          out, "For every voltage and flow, add --out DIR, --report FILE.html or --json.");
    }
  }
}
