package dev.headroom.stability.internal.hosting;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.opf.Limit;
import dev.headroom.opf.Opf;
import dev.headroom.opf.Session;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Hosting.Capacity;
import dev.headroom.stability.internal.search.Bottlenecks;
import java.util.List;

/** Capacities as optima of an OPF under the barrier. It belongs to one thread. */
final class DispatchSearch {
  /** The shares of an optimum at which a voltage is sought that is higher than at both ends. */
  private static final double[] ON_THE_WAY = {0.2, 0.4, 0.6, 0.8, 0.95};

  /** The relative accuracy of an optimum. */
  static final double TOLERANCE = 1e-6;

  private final Part part;
  private final Barrier barrier;
  private final Session session = new Session();

  DispatchSearch(Part part) {
    this.part = part;
    barrier = part.question.barrier();
  }

  /** With the generators free. */
  Capacity dispatched(String bus) {
    Opf study = part.dispatched(bus);
    Answer answer = barrier.solveRepeatably(study, session);
    double humpMw = answer.point().map(this::hump).orElse(Double.NaN) * answer.loadScale();
    if (humpMw > 0) {
      Answer before = barrier.solve(study.withMaxLoadScale(humpMw));
      if (before.loadScale() < (1 - TOLERANCE) * humpMw) {
        return Capacities.local(capacity(bus, before, !part.mendable()));
      }
    }
    return capacity(bus, answer, !part.mendable());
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
    double highest = Math.max(TOLERANCE, overvoltage(optimum, 0));
    double share = Double.NaN;
    for (double each : ON_THE_WAY) {
      double excess = overvoltage(optimum, each);
      if (excess > highest) {
        highest = excess;
        share = each;
      }
    }
    return share;
  }

  private double overvoltage(OperatingPoint optimum, double share) {
    return optimum.scaled(share).map(part.envelope::overvoltage).orElse(0.0);
  }

  private Capacity capacity(String bus, Answer answer, boolean relaxed) {
    Capacity found = Capacities.of(bus, answer);
    for (Limit limit :
        answer.status().isAnswer() ? answer.details().bindingLimits() : List.<Limit>of()) {
      if (Bottlenecks.of(limit, part.network).equals(found.bottleneck())) {
        return Capacities.limitedBy(found, part.bottleneck(limit, relaxed));
      }
    }
    return found;
  }
}
