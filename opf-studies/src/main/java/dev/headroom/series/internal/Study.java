package dev.headroom.series.internal;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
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
 * @param buses those whose loads a loadability study grows; none means all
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

  /** A nodal price under this share of the highest counts as none. */
  private static final double LEAST_PRICE = 1e-3;

  /** Throws what every step of this network would throw, and returns the warnings about it. */
  List<String> check(Network network) {
    if (kind != Kind.FLOW) {
      // With no time to iterate, this only formulates the problem.
      return opf(network).withTimeLimit(Duration.ZERO).solve().warnings();
    }
    return Feeder.of(network).warnings();
  }

  /** A solver of one step after another, for one thread. */
  Function<Network, Outcome> solver() {
    return kind == Kind.FLOW ? Study::flow : new WarmSolver();
  }

  private Opf opf(Network network) {
    return settings.apply(
        kind == Kind.OPF ? Opf.dispatch(network, objective) : Opf.loadability(network, buses));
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

  /**
   * Starts each step from the last, but keeps a warm answer only where no other start could have
   * given another. Any other step is solved cold, as a single run would solve it.
   */
  private final class WarmSolver implements Function<Network, Outcome> {
    private final Session session = new Session();
    private boolean warm;

    @Override
    public Outcome apply(Network network) {
      Opf opf = opf(network);
      Answer answer = warm ? barrier.solve(opf, session) : null;
      warm = answer != null && isTheOnlyOptimum(answer, network);
      if (answer == null || !warm) {
        session.forget();
        answer = barrier.solve(opf, session);
        warm = isTheOnlyOptimum(answer, network);
      }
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

  /**
   * The optimum must be global, and not the end of a margin search, which stops anywhere in a band.
   * Then the flows are unique if losses matter everywhere, or if there is nothing to choose.
   */
  private boolean isTheOnlyOptimum(Answer answer, Network network) {
    OperatingPoint point = answer.point().orElse(null);
    boolean searched = answer.weight() > 0 && !Double.isNaN(barrier.minMarginPercent());
    if (point == null || !point.stable() || !answer.provenGlobal() || searched) {
      return false;
    }
    if (kind == Kind.LOADABILITY) {
      return answer.loadMarginPercent() > 1
          && network.generators().stream().noneMatch(Study::moves);
    }
    return switch (objective) {
      case COST -> hasPositivePrices(answer, network);
      case LOSSES -> true;
      case SHEDDING -> false;
    };
  }

  private static boolean moves(Generator generator) {
    Generator.Capability can = generator.capability();
    return generator.inService()
        && generator.control() != Generator.Control.SOURCE
        && (can.minPMw() < can.maxPMw() || can.minQMvar() < can.maxQMvar());
  }

  private static boolean hasPositivePrices(Answer answer, Network network) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = 0;
    for (int bus = 0; bus < network.buses().size(); bus++) {
      double price = answer.details().price(bus);
      if (!Double.isNaN(price)) {
        lowest = Math.min(lowest, price);
        highest = Math.max(highest, price);
      }
    }
    // Where free power is at the margin, every price is noise, and small beside the costs.
    double tariff = 0;
    for (Generator generator : network.generators()) {
      tariff = Math.max(tariff, Math.abs(generator.cost().at(1e-3) - generator.cost().at(0)) * 1e3);
    }
    return lowest > LEAST_PRICE * Math.max(highest, tariff);
  }
}
