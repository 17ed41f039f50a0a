package dev.headroom.stability.internal.hosting;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Deadline;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least addition at which a row of the {@link HostingLimits} reaches a bound.
 *
 * <p>Generation raises a voltage and, far enough on, lowers it again, so a halving search could
 * step over the stretch in which it is too high. This search instead goes to where the first secant
 * of any row meets a bound. The secant of a row that bends away from its bound lies beyond the row,
 * so no step passes over such a hump. A row that bends toward its bound is overshot, and is then
 * bracketed with one crossing inside.
 */
final class FirstCrossing {
  /** The first probe, as a share of the whole way: short enough to stand for the tangent. */
  private static final double PROBE = 1e-4;

  /** The first probe where the way has no end. */
  private static final double PROBE_MW = 1e-3;

  /** The growth of a step on an endless way on which no row nears its bound. */
  private static final double GROWTH = 100;

  /** An addition that meets no limit up to here is taken to meet none. */
  static final double ENDLESS_MW = 1e9;

  /** The relative accuracy of a crossing. */
  private static final double TOLERANCE = 1e-8;

  /** By how much a row may pass its bound: the rounding of a secant that ends on it. */
  private static final double ROUNDING = 1e-10;

  /** Secants settle in a few steps. After this many in a bracket, every other one halves it. */
  private static final int SECANT_STEPS = 8;

  /** A power flow with an addition, and the rows there. */
  @SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
  record Sample(double mw, OperatingPoint point, double[] rows) {}

  /** How the way ends. */
  sealed interface End {}

  /** No row reaches a bound on the whole way. */
  record Clear(Sample last) implements End {}

  /** A row reaches its upper or its lower bound. */
  record Bound(Sample last, int row, boolean above) implements End {}

  /** There is no power flow further on. */
  record Collapse(Sample last) implements End {}

  record OutOfTime() implements End {}

  private final HostingLimits limits;
  private final DoubleFunction<@Nullable OperatingPoint> flows;
  private final Sample origin;

  /** The row, and its side, that the last secants named. */
  private int row = -1;

  private boolean above;

  FirstCrossing(
      HostingLimits limits, OperatingPoint base, DoubleFunction<@Nullable OperatingPoint> flows) {
    this.limits = limits;
    this.flows = flows;
    origin = new Sample(0, base, limits.base);
  }

  /**
   * Searches the additions up to this one, which may be infinite.
   *
   * @param strides the fewest steps for the whole way, since a row can change the side to which it
   *     bends
   */
  End upTo(double wayMw, int strides, Deadline deadline) {
    double endMw = Math.min(wayMw, ENDLESS_MW);
    if (endMw == 0) {
      return new Clear(origin);
    }
    Sample safe = origin;
    Sample latest = origin;
    Sample beyond = null;
    double unsafeMw = Double.POSITIVE_INFINITY;
    double mw = limits.rows() == 0 ? endMw : endMw < ENDLESS_MW ? PROBE * endMw : PROBE_MW;
    for (int bracketed = 0; !deadline.passed(); ) {
      Sample sample = sample(mw);
      if (sample != null && worstRow(sample) < 0) {
        safe = sample;
      } else {
        beyond = sample;
        unsafeMw = mw;
      }
      double next = sample == null ? Double.NaN : secants(latest, sample, safe.mw());
      latest = sample == null ? latest : sample;
      if (safe.mw() == endMw) {
        return new Clear(safe);
      } else if (safe.mw() == mw && Double.isFinite(next) && arrived(safe, next)) {
        return bound(safe, row, above);
      } else if (unsafeMw - safe.mw() <= TOLERANCE * safe.mw() + Double.MIN_NORMAL) {
        return closed(safe, beyond);
      } else if (Double.isFinite(unsafeMw)) {
        boolean slow = ++bracketed > SECANT_STEPS && bracketed % 2 == 0;
        mw = !slow && next < unsafeMw ? next : (safe.mw() + unsafeMw) / 2;
      } else {
        double longest = endMw < ENDLESS_MW ? mw + endMw / strides : GROWTH * mw;
        mw = Math.min(next, Math.min(longest, endMw));
      }
    }
    return new OutOfTime();
  }

  /** Whether the next step is negligible, or its row is at the bound as nearly as can be told. */
  private boolean arrived(Sample safe, double nextMw) {
    double gap = (above ? limits.upper : limits.lower)[row] - safe.rows()[row];
    return nextMw - safe.mw() <= TOLERANCE * safe.mw() || Math.abs(gap) <= ROUNDING;
  }

  private @Nullable Sample sample(double mw) {
    OperatingPoint point = flows.apply(mw);
    return point == null ? null : new Sample(mw, point, limits.read(point));
  }

  /** The row that is furthest outside its bounds, or -1 if none is. */
  private int worstRow(Sample sample) {
    int worst = -1;
    double most = ROUNDING;
    double[] values = sample.rows();
    for (int k = 0; k < values.length; k++) {
      if (values[k] - limits.upper[k] > most || limits.lower[k] - values[k] > most) {
        most = Math.max(values[k] - limits.upper[k], limits.lower[k] - values[k]);
        worst = k;
      }
    }
    return worst;
  }

  /**
   * The least addition, from a safe one on, at which a secant through two samples meets a bound;
   * infinite if none does.
   */
  private double secants(Sample before, Sample after, double safeMw) {
    double first = Double.POSITIVE_INFINITY;
    double run = after.mw() - before.mw();
    double[] values = after.rows();
    for (int k = 0; k < values.length; k++) {
      double rise = values[k] - before.rows()[k];
      boolean up = rise * run > 0;
      double gap = (up ? limits.upper[k] : limits.lower[k]) - values[k];
      double mw = after.mw() + gap * run / rise;
      boolean onBound = after.mw() == safeMw && Math.abs(gap) <= ROUNDING;
      if (mw < first && (mw > safeMw || onBound)) {
        first = mw;
        row = k;
        above = up;
      }
    }
    return first;
  }

  private End closed(Sample safe, @Nullable Sample beyond) {
    if (beyond == null) {
      return new Collapse(safe);
    }
    int worst = worstRow(beyond);
    return bound(safe, worst, beyond.rows()[worst] > limits.upper[worst]);
  }

  /** A row that had no room, and has only got worse, allows nothing: the rest was tolerance. */
  private End bound(Sample last, int k, boolean upper) {
    if (limits.exhausted(k, upper) && last.mw() > 0) {
      Sample half = sample(last.mw() / 2);
      if (half == null || (upper ? 1 : -1) * (half.rows()[k] - limits.base[k]) > 0) {
        return new Bound(origin, k, upper);
      }
    }
    return new Bound(last, k, upper);
  }
}
