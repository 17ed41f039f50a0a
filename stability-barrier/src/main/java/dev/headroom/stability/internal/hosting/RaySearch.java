package dev.headroom.stability.internal.hosting;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.internal.Deadline;
import dev.headroom.opf.Limit;
import dev.headroom.plugin.LimitType;
import dev.headroom.stability.Bottleneck;
import dev.headroom.stability.Hosting.Capacity;
import dev.headroom.stability.internal.hosting.FirstCrossing.Bound;
import dev.headroom.stability.internal.hosting.FirstCrossing.Clear;
import dev.headroom.stability.internal.hosting.FirstCrossing.Collapse;
import dev.headroom.stability.internal.hosting.FirstCrossing.End;
import dev.headroom.stability.internal.hosting.FirstCrossing.Sample;
import dev.headroom.stability.internal.search.Bottlenecks;
import dev.headroom.stability.internal.search.Request;
import org.jspecify.annotations.Nullable;

/**
 * The capacity of a bus with the generators at their set-points. The power flows then form one ray,
 * which ends at the first limit, or at the nose less the margin. It belongs to one thread.
 */
final class RaySearch {
  /** With no margin asked for, a capacity stays so far short of the nose as to be stable. */
  private static final double LEAST_MARGIN_PERCENT = 1e-5;

  /** The fewest steps on the way to the nose, over which every quantity bends a great deal. */
  private static final int STRIDES_TO_NOSE = 8;

  /** The same on the way to a known capacity, which is mostly a small part of that. */
  private static final int STRIDES_TO_LIMIT = 2;

  /** If this much already worsens a broken limit, the capacity is 0 and needs no nose. */
  private static final double FIRST_MW = 1e-3;

  private static final Bottleneck NO_MARGIN =
      new Bottleneck(Bottleneck.Cause.STABILITY, "the load margin, of which none is left as it is");

  private final BaseCase part;
  private final Request safety;
  private final String bus;
  private final ConnectionFlows connection;
  private final FirstCrossing crossing;
  private final Deadline deadline;

  /** The nose over the largest addition that keeps the margin. */
  private final double stretch;

  /** The point of the capacity, once a finite one is found. */
  private @Nullable OperatingPoint reached;

  RaySearch(BaseCase part, String bus) {
    this.part = part;
    this.bus = bus;
    deadline = new Deadline(part.criteria.timeLimit());
    safety = part.request.safety();
    connection = new ConnectionFlows(part.base, part.request.study(part.network, bus).network());
    crossing = new FirstCrossing(part.limits, part.base, connection::at);
    stretch = 1 + (safety.asksMargin() ? safety.aimPercent() : LEAST_MARGIN_PERCENT) / 100;
  }

  Capacity capacity() {
    if (!part.limits.broken.isEmpty()
        && crossing.upTo(FIRST_MW, 1, deadline) instanceof Bound bound
        && bound.last().mw() == 0) {
      return capacity(bound, Double.POSITIVE_INFINITY);
    }
    double nose = connection.nose();
    End end = crossing.upTo(nose / stretch, STRIDES_TO_NOSE, deadline);
    if (end instanceof Collapse collapse) {
      // Loads that draw more as the voltage rises can end the power flows before the margin's nose.
      nose = collapse.last().mw();
      end = crossing.upTo(nose / stretch, STRIDES_TO_NOSE, deadline);
    }
    if (end instanceof Bound bound) {
      return capacity(bound, nose);
    } else if (end instanceof Collapse collapse) {
      return capacity(collapse.last(), collapse.last().mw(), Bottlenecks.COLLAPSE);
    } else if (end instanceof Clear clear) {
      return clear.last().mw() >= FirstCrossing.ENDLESS_MW
          ? Capacities.unlimited(bus)
          : capacity(clear.last(), nose, nose > 0 ? stability() : NO_MARGIN);
    }
    return Capacities.without(bus, Status.FAILED, "The time limit ran out.");
  }

  /** Whether the bus takes this much. That is quicker to tell than how much it takes. */
  boolean takes(double mw) {
    return connection.bears(stretch * mw)
        && crossing.upTo(mw, STRIDES_TO_LIMIT, deadline) instanceof Clear clear
        && keepsGenerationMargin(clear.last().point());
  }

  /** Whether the power flow with this much breaks no limit, not even one that was broken before. */
  boolean meetsEveryLimit(double mw) {
    OperatingPoint point = connection.at(mw);
    return point != null
        && new HostingLimits(point, part.criteria.limits(), part.change)
            .broken.stream().allMatch(limit -> limit.type() == LimitType.VOLTAGE_CHANGE);
  }

  /** Whether the capacity that was found leaves the set-points of the generators their margin. */
  boolean keepsGenerationMargin() {
    return reached == null || keepsGenerationMargin(reached);
  }

  private boolean keepsGenerationMargin(OperatingPoint point) {
    double required = safety.marginPercent();
    return !safety.asksMargin()
        || !part.generates
        || point.generationMarginPercent(required) >= required;
  }

  private Bottleneck stability() {
    return safety.asksMargin() ? Bottlenecks.ofMargin(safety.aimPercent()) : Bottlenecks.COLLAPSE;
  }

  private Capacity capacity(Bound bound, double nose) {
    Limit limit = part.limits.limit(bound.row(), bound.above());
    return capacity(bound.last(), nose, part.bottleneck(limit, limit.value()));
  }

  private Capacity capacity(Sample last, double nose, Bottleneck bottleneck) {
    reached = last.point();
    double marginPercent = nose > 0 ? 100 * (nose / last.mw() - 1) : 0;
    double lowest = last.point().minVoltagePu();
    return new Capacity(
        bus, Status.OPTIMAL, last.mw(), bottleneck, marginPercent, lowest, true, true);
  }
}
