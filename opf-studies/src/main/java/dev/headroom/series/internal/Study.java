package dev.headroom.series.internal;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.names.Ids;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.opf.Session;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Stability;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * What is solved at each step. A power flow needs nothing but its kind.
 *
 * @param buses those whose loads a loadability study grows, as the pieces of {@link Ids}; none
 *     means all
 * @param settings sets the limits, the engine and the time limit of an OPF
 * @param options all else that decides the answers, as text for the fingerprint
 */
public record Study(
    Kind kind,
    Objective objective,
    List<String> buses,
    Barrier barrier,
    UnaryOperator<Opf> settings,
    Scales scales,
    String options) {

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

  /** Throws what every step of this network would throw, and returns the warnings about it. */
  List<String> check(Network network) {
    if (kind != Kind.FLOW) {
      // With no time to iterate, this only formulates the problem.
      return barrier.solve(opf(network).withTimeLimit(Duration.ZERO)).warnings();
    }
    return Feeder.of(network).warnings();
  }

  /** A solver of one step after another, for one thread. */
  Function<Network, Outcome> solver() {
    Session session = new Session();
    return kind == Kind.FLOW ? Study::flow : network -> optimum(network, session);
  }

  private Opf opf(Network network) {
    return settings.apply(
        kind == Kind.OPF
            ? Opf.dispatch(network, objective)
            : Opf.loadability(network, growing(network)));
  }

  private List<String> growing(Network network) {
    return buses.isEmpty() ? buses : new Ids(buses).buses(network);
  }

  private static Outcome flow(Network network) {
    FlowResult result = PowerFlow.solve(network);
    return result
        .point()
        .map(
            point ->
                Outcome.of(result.status(), point, Stability.of(point), Double.NaN, Double.NaN))
        .orElseGet(() -> Outcome.none(result.status(), result.message()));
  }

  private Outcome optimum(Network network, Session session) {
    Answer answer = barrier.solveRepeatably(opf(network), session);
    if (!answer.status().isAnswer()) {
      return Outcome.none(answer.status(), answer.message());
    }
    return Outcome.of(
        answer.status(),
        answer.point().orElseThrow(),
        answer.stability().orElseThrow(),
        answer.objective(),
        kind == Kind.LOADABILITY ? answer.loadScale() : Double.NaN);
  }
}
