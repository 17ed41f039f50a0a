package dev.headroom.series.internal;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.internal.names.Ids;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.opf.Session;
import dev.headroom.series.data.Asset;
import dev.headroom.series.data.Outcome;
import dev.headroom.series.data.Scales;
import dev.headroom.series.data.Violation;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Stability;
import dev.headroom.tables.internal.Extremes;
import dev.headroom.tables.internal.SeriesTables;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What is solved at each step.
 *
 * @param settings sets the limits, the engine and the time limit of an OPF
 * @param label stands in the fingerprint for the settings, and for the barrier's weight and floor;
 *     null if nothing does
 */
public record Study(
    Question question,
    Barrier barrier,
    UnaryOperator<Opf> settings,
    Scales scales,
    @Nullable String label) {
  /** The solver's tolerance is 1e-8, so further digits would tell only where it started. */
  private static final MathContext DIGITS = new MathContext(7);

  /** The codes of the notices that advise on a step with no answer, and so join its message. */
  private static final Set<String> ADVICE =
      Set.of("ask-margin", "reactive-limits-off", "other-loading", "other-voltage-limits");

  /**
   * What is asked of each step.
   *
   * @param buses those whose loads a loadability study grows, as the pieces of {@link Ids}; none
   *     means all
   */
  public record Question(Kind kind, Objective objective, List<String> buses) {}

  /** The commands that can be run over a profile. */
  public enum Kind {
    FLOW,
    OPF,
    LOADABILITY;

    public String title() {
      return switch (this) {
        case FLOW -> "Power flow";
        case OPF -> "Optimal power flow";
        case LOADABILITY -> "Loadability";
      };
    }
  }

  /** All that decides the answers, besides the case and the profile. */
  String description() {
    String version = String.valueOf(Study.class.getPackage().getImplementationVersion());
    return Arrays.asList(
            version, question, barrier.kind(), barrier.minMarginPercent(), scales, label)
        .toString();
  }

  /** Whether an OPF is solved, which starts from the answer before it. */
  public boolean optimises() {
    return question.kind != Kind.FLOW;
  }

  /** Throws what every step of this network would throw, and returns the notices about it. */
  List<Notice> check(Network network) {
    if (optimises()) {
      // With no time to iterate, this only formulates the problem.
      return barrier.solve(opf(network).withTimeLimit(Duration.ZERO)).notices();
    }
    return Feeder.of(network).notices();
  }

  /** A solver of one step after another, for one thread. */
  Function<Network, Outcome> solver() {
    Session session = new Session();
    return optimises() ? network -> optimum(network, session) : Study::flow;
  }

  private Opf opf(Network network) {
    if (question.kind == Kind.OPF) {
      return settings.apply(Opf.dispatch(network, question.objective));
    }
    List<String> buses = question.buses;
    return settings.apply(
        Opf.loadability(network, buses.isEmpty() ? buses : new Ids(buses).buses(network)));
  }

  private static Outcome flow(Network network) {
    FlowResult result = PowerFlow.solve(network);
    return result
        .point()
        .map(point -> row(result.status(), point, Stability.of(point), Double.NaN, Double.NaN))
        .orElseGet(() -> none(result.status(), result.message(), result.notices()));
  }

  private Outcome optimum(Network network, Session session) {
    Answer answer = barrier.solveRepeatably(opf(network), session);
    if (!answer.status().isAnswer()) {
      return none(answer.status(), answer.message(), answer.notices());
    }
    OperatingPoint point = answer.point().orElseThrow();
    double scale = question.kind == Kind.LOADABILITY ? answer.loadScale() : Double.NaN;
    return row(answer.status(), point, answer.stability().orElseThrow(), answer.objective(), scale);
  }

  private static Outcome row(
      Status status, OperatingPoint point, Stability stability, double objective, double scale) {
    Network network = point.feeder().network();
    return new Outcome(
        status,
        round(stability.loadMarginPercent()),
        // VSIA passes through zero, so its error does not shrink with it.
        Math.rint(stability.vsia() * 1e7) / 1e7 + 0.0,
        round(point.minVoltagePu()),
        round(point.lossesMw()),
        round(objective),
        round(scale),
        round(point.loadMw()),
        round(point.maxVoltagePu()),
        round(point.maxLoadingPercent()),
        Asset.of(network, ElementKind.BUS, point.minVoltageBus()),
        Asset.of(network, ElementKind.BUS, Extremes.highestBus(point)),
        Extremes.mostLoadedLine(point).orElse(null),
        Violation.of(network, Limit.brokenAt(point)),
        stability.stable()
            ? SeriesTables.oneLine(String.join(" ", point.marginWarnings()))
            : "This point is unstable: it lies at or beyond voltage collapse.");
  }

  static Outcome none(Status status, String reason, List<Notice> notices) {
    StringBuilder why = new StringBuilder(reason);
    notices.stream()
        .filter(each -> ADVICE.contains(each.code()))
        .forEach(each -> why.append(' ').append(each.text()));
    String text = SeriesTables.oneLine(why.toString());
    double no = Double.NaN;
    return new Outcome(
        status, no, no, no, no, no, no, no, no, no, null, null, null, List.of(), text);
  }

  private static double round(double value) {
    return Double.isFinite(value) ? new BigDecimal(value, DIGITS).doubleValue() : value;
  }
}
