package dev.headroom.stability.internal.curve;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.limits.LimitRow;
import dev.headroom.internal.limits.OperatingLimits;
import dev.headroom.plugin.LimitType;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** How far the points of a plane are from the network's limits: negative beyond one. */
public final class Slacks {
  /** A value that is held at its limit does not break it. */
  private static final double TOLERANCE = 1e-9;

  private final OperatingPoint origin;
  private final List<LimitRow> voltages;
  private final List<LimitRow> ratings;
  private final Set<LimitRow> overloadedAtOrigin;

  public Slacks(OperatingPoint origin) {
    this.origin = origin;
    OperatingLimits allowed = OperatingLimits.of(origin.feeder());
    voltages = allowed.rows(LimitType.VOLTAGE::equals);
    ratings = allowed.rows(LimitType.RATING::equals);
    overloadedAtOrigin =
        ratings.stream().filter(row -> slack(row, origin, true) <= 0).collect(Collectors.toSet());
  }

  /** The least distance of a voltage from its upper or lower limit, sources aside. */
  public double voltage(OperatingPoint point, boolean upper) {
    return least(voltages, point, upper, row -> true);
  }

  public boolean hasRatings() {
    return !ratings.isEmpty();
  }

  /** The least unused share of a rating, of all lines but those in {@link #overload}. */
  public double rating(OperatingPoint point) {
    return Math.min(1, least(ratings, point, true, row -> !asAtOrigin(row, point)));
  }

  /** The same of the lines that are overloaded at the origin, until their flow turns round. */
  public double overload(OperatingPoint point) {
    return Math.min(1, least(ratings, point, true, row -> asAtOrigin(row, point)));
  }

  private boolean asAtOrigin(LimitRow row, OperatingPoint point) {
    return overloadedAtOrigin.contains(row) && !row.reversed(origin, point);
  }

  private static double least(
      List<LimitRow> rows, OperatingPoint point, boolean upper, Predicate<LimitRow> counts) {
    double least = Double.POSITIVE_INFINITY;
    for (LimitRow row : rows) {
      least = counts.test(row) ? Math.min(least, slack(row, point, upper)) : least;
    }
    return least;
  }

  private static double slack(LimitRow row, OperatingPoint point, boolean upper) {
    return TOLERANCE - row.range().excess(row.value(point), upper);
  }
}
