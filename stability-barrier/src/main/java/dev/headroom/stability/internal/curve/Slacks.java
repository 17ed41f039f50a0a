package dev.headroom.stability.internal.curve;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.limits.OperatingLimits;
import dev.headroom.network.Feeder;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** How far the points of a plane are from the network's limits: negative beyond one. */
public final class Slacks {
  /** A value that is held at its limit does not break it. */
  private static final double TOLERANCE = 1e-9;

  private final OperatingPoint origin;
  private final OperatingLimits allowed;

  /** The positions of the lines that carry power and have a limit. */
  private final int[] rated;

  private final boolean[] overloadedAtOrigin;

  public Slacks(OperatingPoint origin) {
    this.origin = origin;
    Feeder feeder = origin.feeder();
    allowed = OperatingLimits.of(feeder);
    overloadedAtOrigin = new boolean[feeder.network().lines().size()];
    rated =
        IntStream.range(0, overloadedAtOrigin.length)
            .filter(k -> allowed.carries(k) && Double.isFinite(allowed.mva(k, true)))
            .toArray();
    for (int k : rated) {
      overloadedAtOrigin[k] = slack(origin, k) <= 0;
    }
  }

  /** The least distance of a voltage from its upper or lower limit, sources aside. */
  public double voltage(OperatingPoint point, boolean upper) {
    Feeder feeder = point.feeder();
    double least = Double.POSITIVE_INFINITY;
    for (int j = feeder.roots(); j < feeder.firstTie(); j++) {
      OperatingLimits.Range range = allowed.voltagePu(j);
      least = Math.min(least, upper ? range.most() - point.vmPu(j) : point.vmPu(j) - range.least());
    }
    return least + TOLERANCE;
  }

  public boolean hasRatings() {
    return rated.length > 0;
  }

  /** The least unused share of a rating, of all lines but those in {@link #overload}. */
  public double rating(OperatingPoint point) {
    return least(point, k -> !asAtOrigin(point, k));
  }

  /** The same of the lines that are overloaded at the origin, until their flow turns round. */
  public double overload(OperatingPoint point) {
    return least(point, k -> asAtOrigin(point, k));
  }

  private boolean asAtOrigin(OperatingPoint point, int line) {
    return overloadedAtOrigin[line]
        && point.lines().get(line).pMw() * origin.lines().get(line).pMw() >= 0;
  }

  private double least(OperatingPoint point, IntPredicate counts) {
    double least = 1;
    for (int k : rated) {
      least = counts.test(k) ? Math.min(least, slack(point, k)) : least;
    }
    return least;
  }

  private static double slack(OperatingPoint point, int line) {
    return 1 - OperatingLimits.use(point, line) + TOLERANCE;
  }
}
