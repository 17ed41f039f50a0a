package dev.headroom.stability.internal.curve;

import dev.headroom.flow.OperatingPoint;
import java.util.SortedSet;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * The stable points on the path of a load margin, as its growing loads go from their least to the
 * nose. Near the nose the state moves with the square root of the distance, so places on the ray
 * are given by a progress u from 0 to 1, with scale = least + (end − least) · (1 − (1 − u)²), in
 * which the state is smooth.
 *
 * @param start the point that defines the ray. It may lie off the ray, and even beyond its nose
 * @param nose the scale at collapse: infinite if there is none
 */
public record Ray(OperatingPoint start, double startScale, double least, double nose) {
  /** The share of the nose by which the last point stays short of it. */
  private static final double GAP = 1e-6;

  /** Finds a progress to within 1e-8, which is far finer than any result is printed. */
  private static final BrentSolver SOLVER = new BrentSolver(0, 1e-8, 0);

  /** The ray of a stable point, whose growing loads stand at this scale, from the least one on. */
  public Ray(OperatingPoint start, double startScale, double least) {
    this(start, startScale, least, startScale * (1 + start.loadMarginPercent() / 100));
  }

  /** Whether not even the least load has a stable point. */
  public boolean empty() {
    return !(nose * (1 - GAP) > least);
  }

  public double scale(double progress) {
    return least + (nose * (1 - GAP) - least) * progress * (2 - progress);
  }

  public double progress(double scale) {
    return 1 - Math.sqrt(Math.max(0, 1 - (scale - least) / (nose * (1 - GAP) - least)));
  }

  public @Nullable OperatingPoint at(double scale) {
    return start.scaled(scale / startScale).orElse(null);
  }

  /** Visits those of some scales that have a point. Past the start, each goes on from the last. */
  public void walk(SortedSet<Double> scales, BiConsumer<Double, OperatingPoint> visitor) {
    OperatingPoint from = start;
    double fromScale = startScale;
    for (double scale : scales) {
      OperatingPoint point = from.scaled(scale / fromScale).orElse(null);
      if (point != null) {
        visitor.accept(scale, point);
      }
      if (point != null && scale > startScale) {
        from = point;
        fromScale = scale;
      }
    }
  }

  /**
   * The scale at which a quantity changes sign between two places, where its values are known.
   * Where the quantity does not exist it counts as negative.
   */
  public double crossing(
      ToDoubleFunction<OperatingPoint> quantity,
      double from,
      double atFrom,
      double to,
      double atTo) {
    DoubleUnaryOperator along =
        progress -> {
          if (progress == from || progress == to) {
            return signed(progress == from ? atFrom : atTo);
          }
          OperatingPoint point = at(scale(progress));
          return signed(point == null ? Double.NaN : quantity.applyAsDouble(point));
        };
    return scale(SOLVER.findRoot(along, from, to));
  }

  /** Brent's method needs finite values, and falls back on halving where they mislead it. */
  private static double signed(double value) {
    return Double.isNaN(value) ? -1 : Double.isInfinite(value) ? Math.signum(value) : value;
  }
}
