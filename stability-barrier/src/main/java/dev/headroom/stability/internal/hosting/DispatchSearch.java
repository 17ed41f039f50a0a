package dev.headroom.stability.internal.hosting;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator.Capability;
import dev.headroom.opf.Limit;
import dev.headroom.opf.Opf;
import dev.headroom.opf.Session;
import dev.headroom.plugin.LimitType;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Bottleneck.Cause;
import dev.headroom.stability.Hosting.Capacity;
import dev.headroom.stability.internal.search.Bottlenecks;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/** Capacities as optima of an OPF under the barrier. It belongs to one thread. */
final class DispatchSearch {
  /** The shares of an optimum at which a voltage is sought that is higher than at both ends. */
  private static final double[] ON_THE_WAY = {0.2, 0.4, 0.6, 0.8, 0.95};

  /** The margin of an addition that is far from collapse. */
  private static final double FAR_PERCENT = 100;

  /** On random networks, other starts did better only with a swing of over three times this. */
  private static final double SMALL_SWING_PU = 0.1;

  private static final Set<LimitType> NEARLY_LINEAR =
      Set.of(
          LimitType.VOLTAGE,
          LimitType.VOLTAGE_CHANGE,
          LimitType.ACTIVE_POWER,
          LimitType.REACTIVE_POWER);

  /** The relative accuracy of an optimum. */
  static final double TOLERANCE = 1e-6;

  private final BaseCase part;
  private final Barrier barrier;
  private final Session session = new Session();
  private final boolean smallGenerators;
  private int previousNode = -1;

  DispatchSearch(BaseCase part) {
    this.part = part;
    barrier = part.request.barrier();
    smallGenerators = part.dispatches && largestSwingPu(part.base.feeder()) <= SMALL_SWING_PU;
  }

  /** A bound on how far the whole range of any one generator moves its voltage. */
  private static double largestSwingPu(Feeder feeder) {
    double[] impedance = feeder.trees().pathImpedances();
    double largest = 0;
    for (int k = 0; k < feeder.network().generators().size(); k++) {
      int j = feeder.nodeOfGenerator(k);
      Capability can = feeder.network().generators().get(k).capability();
      if (j >= feeder.roots()) {
        double mva = Math.hypot(can.maxPMw() - can.minPMw(), can.maxQMvar() - can.minQMvar());
        largest = Math.max(largest, impedance[j] * mva);
      }
    }
    return largest;
  }

  /** With the generators free, at a bus that has this capacity with them held. */
  Capacity dispatched(Capacity held) {
    String bus = held.bus();
    Cause cause = held.bottleneck().cause();
    boolean oneStart = smallGenerators && (cause == Cause.VOLTAGE || cause == Cause.VOLTAGE_CHANGE);
    Opf study = part.dispatched(bus);
    startFromUpstream(bus);
    Answer answer = barrier.solveRepeatably(oneStart ? study.fromOneStart() : study, session);
    if (oneStart && !unrivalled(answer)) {
      answer = barrier.solve(study);
    }
    double humpMw = answer.point().map(this::hump).orElse(Double.NaN) * answer.loadScale();
    if (humpMw > 0) {
      Answer before = barrier.solve(study.withMaxLoadScale(humpMw));
      if (before.loadScale() < (1 - TOLERANCE) * humpMw) {
        return Capacities.local(capacity(bus, before, !part.mendable()));
      }
    }
    return capacity(bus, answer, !part.mendable());
  }

  /** Only the answer of the bus just upstream is a better start than none. */
  private void startFromUpstream(String bus) {
    Feeder feeder = part.base.feeder();
    int node = feeder.nodeOfBus(part.network.busIndex(bus));
    if (previousNode < feeder.roots() || feeder.parent(node) != previousNode) {
      session.forget();
    }
    previousNode = node;
  }

  /**
   * Whether an optimum has no rival for other starts to find: only voltages bind, far from
   * collapse. Where the generators are small, those are nearly linear in the dispatch.
   */
  private static boolean unrivalled(Answer answer) {
    return !answer.status().isAnswer()
        || answer.provenGlobal()
        || (answer.loadMarginPercent() > FAR_PERCENT
            && answer.details().bindingLimits().stream()
                .map(Limit::type)
                .allMatch(NEARLY_LINEAR::contains));
  }

  /** With the generators at their set-points. */
  Capacity held(String bus) {
    return capacity(bus, barrier.solve(part.held(bus)), true);
  }

  /**
   * An optimum may lie beyond a stretch of smaller additions that raise a voltage over its limit.
   * This gives the share of it at which its dispatch leaves a voltage highest, or NaN if there is
   * no such stretch. Whether another dispatch avoids it takes another solve.
   */
  private double hump(OperatingPoint optimum) {
    DoubleUnaryOperator overvoltage =
        at -> optimum.scaled(at).map(part.limits::overvoltage).orElse(0.0);
    double highest = Math.max(TOLERANCE, overvoltage.applyAsDouble(0));
    double share = Double.NaN;
    for (double each : ON_THE_WAY) {
      double excess = overvoltage.applyAsDouble(each);
      if (excess > highest) {
        highest = excess;
        share = each;
      }
    }
    return share;
  }

  private Capacity capacity(String bus, Answer answer, boolean relaxed) {
    Capacity found = Capacities.of(bus, answer, part.limits.capsEveryVoltage());
    for (Limit limit :
        answer.status().isAnswer() ? answer.details().bindingLimits() : List.<Limit>of()) {
      if (Bottlenecks.of(limit, part.network).equals(found.bottleneck())) {
        return Capacities.limitedBy(
            found, part.bottleneck(limit, relaxed ? limit.bound() : Double.NaN));
      }
    }
    return found;
  }
}
