package dev.headroom.cli;

import dev.headroom.internal.Text;
import dev.headroom.internal.names.Ids;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.opf.Opf;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.options.internal.SolveOptions;
import dev.headroom.report.Report;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Bottleneck;
import dev.headroom.text.internal.Finding;
import dev.headroom.text.internal.FindingText;
import dev.headroom.text.internal.Lead;
import dev.headroom.text.internal.Words;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code headroom loadability}. */
final class LoadabilityCommand implements Command {
  private static final String FROZEN_CONTROLS =
      "Taps and capacitors stay where the base power flow leaves them; --load-scale sets its load. ";
  private static final String NO_LIMITS = "--limits none finds the limit of stability alone.";

  private final Value<Ids> buses;
  private final Value<String> free;
  private final SolveOptions solve;
  private final CaseOptions input;
  private final PointOutput output;

  LoadabilityCommand(Options options) {
    buses = options.ids("--buses", "Grow only the loads at these buses.");
    free =
        options.flag("--free", "Let each load grow by its own factor, for the most MW in total.");
    solve = new SolveOptions(options);
    input = new CaseOptions(options, false);
    output = new PointOutput(options, input);
    options.footer("Example:  headroom loadability valley --min-margin 10");
  }

  @Override
  public boolean run(Console console) {
    output.check();
    Barrier barrier = solve.barrier();
    Network network = input.read();
    List<String> growing = buses.given() ? buses.value().buses(network) : List.of();
    Opf opf =
        solve.apply(
            free.given()
                ? Opf.freeLoadability(network, growing)
                : Opf.loadability(network, growing));
    Answer answer = barrier.solve(opf);
    Finding finding = Finding.of(network, answer, 1, false);
    Finding unconstrained =
        barrier.kind() == Barrier.Kind.NONE
            ? null
            : Finding.of(
                network,
                answer.unconstrained().orElseGet(() -> Barrier.none().solve(opf)),
                1,
                false);
    Lead lead = finding.ofLoadability(name(network, growing));
    return output.show(
        console,
        finding,
        lead,
        () -> report(lead, answer, unconstrained == null ? null : unconstrained.answer()),
        json -> FindingJson.writeBeside(json, "unconstrained", unconstrained),
        out -> print(out, network, finding, unconstrained));
  }

  private static Report report(Lead lead, Answer answer, @Nullable Answer beside) {
    Report page = Report.loadability(lead.network(), answer, beside);
    String limit =
        answer
            .bottleneck()
            .filter(cause -> cause.cause() != Bottleneck.Cause.STABILITY)
            .map(cause -> " It is limited by " + Text.sentence(cause.description()))
            .orElse("");
    return answer.status().isAnswer() ? page.withVerdict(lead.verdict() + limit) : page;
  }

  private void print(
      PrintWriter out, Network network, Finding finding, @Nullable Finding unconstrained) {
    if (finding.point() == null) {
      Answer answer = finding.answer();
      if (answer != null && !answer.details().violatedLimits().isEmpty()) {
        Words.paragraph(out, (network.controls() ? FROZEN_CONTROLS : "") + NO_LIMITS);
      }
      return;
    }
    FindingText.summary(out, finding, unconstrained);
    Words.paragraph(out, "Limited by " + bottleneck(finding) + ".");
    if (unconstrained != null
        && unconstrained.point() != null
        && !bottleneck(unconstrained).equals(bottleneck(finding))) {
      out.println(
          Words.wrap("Without the barrier it is limited by " + bottleneck(unconstrained) + "."));
    }
  }

  /** The name of the load that grows. */
  private String name(Network network, List<String> growing) {
    List<String> labels =
        growing.stream()
            .map(bus -> Labels.bare(network, ElementKind.BUS, network.idOf(ElementKind.BUS, bus)))
            .toList();
    boolean scaled = input.scales().load() != 1;
    return Words.load(labels, "its load") + (scaled ? " in this scenario" : "");
  }

  private static String bottleneck(Finding finding) {
    Answer answer = finding.answer();
    return answer == null ? "" : answer.bottleneck().orElseThrow().description();
  }
}
