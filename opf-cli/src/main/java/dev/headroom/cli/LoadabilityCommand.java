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
final class LoadabilityCommand extends Command {
  private static final String FROZEN_CONTROLS =
      "Taps and capacitors stay where the base power flow leaves them; --load-scale sets its load. ";
  private static final String NO_LIMITS = "--limits none finds the limit of stability alone.";

  private final Value<Ids> buses = options.ids("--buses", "Grow only the loads at these buses.");
  private final Value<String> free =
      options.flag("--free", "Let each load grow by its own factor, for the most MW in total.");
  private final SolveOptions solve = new SolveOptions(options);
  private final CaseOptions input = new CaseOptions(options, false);
  private final PointOutput output = new PointOutput(options, input);

  LoadabilityCommand(Options options) {
    super(options, "Example:  headroom loadability valley --min-margin 10");
  }

  @Override
  boolean run(Console console) {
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
    Answer beside =
        barrier.kind() == Barrier.Kind.NONE
            ? null
            : answer.unconstrained().orElseGet(() -> Barrier.none().solve(opf));
    Finding unconstrained = beside == null ? null : Finding.of(network, beside, 1, false);
    Lead lead = finding.ofLoadability(name(network, growing));
    return output.show(
        console,
        finding,
        lead,
        () -> report(lead, answer, beside),
        json -> FindingJson.writeBeside(json, "unconstrained", unconstrained),
        out -> print(out, answer, finding, unconstrained));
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

  private static void print(
      PrintWriter out, Answer answer, Finding finding, @Nullable Finding free) {
    if (finding.point() == null) {
      if (!answer.details().violatedLimits().isEmpty()) {
        Words.paragraph(out, (finding.network().controls() ? FROZEN_CONTROLS : "") + NO_LIMITS);
      }
      return;
    }
    FindingText.summary(out, finding, free);
    Words.paragraph(out, "Limited by " + bottleneck(finding) + ".");
    if (free != null && free.point() != null && !bottleneck(free).equals(bottleneck(finding))) {
      out.println(Words.wrap("Without the barrier it is limited by " + bottleneck(free) + "."));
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
