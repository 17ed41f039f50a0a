package dev.headroom.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.limits.OperatingLimits;
import dev.headroom.internal.limits.OperatingLimits.Range;
import dev.headroom.network.Feeder;
import dev.headroom.network.Line;
import dev.headroom.opf.Limits.Ranked;
import dev.headroom.plugin.LimitType;
import java.util.ArrayList;
import java.util.List;

/** Finds the limits on voltages and lines that an operating point breaks. */
final class BrokenLimits {
  /** An excess in voltage of this much ranks with a flow of twice its limit. */
  private static final double GROSS_PU = 0.1;

  /** The same for an angle. */
  private static final double GROSS_DEG = 30;

  /** A smaller excess, on that scale, is what an engine leaves at a limit that binds. */
  private static final double ROUNDING = 1e-6;

  private final OperatingPoint point;
  private final Feeder feeder;
  private final OperatingLimits allowed;
  private final List<Ranked> found = new ArrayList<>();

  private BrokenLimits(OperatingPoint point) {
    this.point = point;
    feeder = point.feeder();
    allowed = OperatingLimits.of(feeder);
  }

  static List<Limit> at(OperatingPoint point) {
    BrokenLimits search = new BrokenLimits(point);
    for (int j = search.feeder.roots(); j < search.feeder.firstTie(); j++) {
      search.checkVoltage(j);
    }
    for (int k = 0; k < search.feeder.network().lines().size(); k++) {
      search.checkRating(k);
      search.checkAngle(k);
    }
    return Limits.sorted(search.found);
  }

  private void checkVoltage(int j) {
    Range range = allowed.voltagePu(j);
    double vm = point.vmPu(j);
    boolean upper = vm > range.most();
    double bound = upper ? range.most() : range.least();
    double excess = (upper ? vm - bound : bound - vm) / GROSS_PU;
    if (excess > ROUNDING) {
      String id = allowed.limitingBus(j, upper).id();
      add(
          excess,
          new Limit("voltage", "bus", id, upper, bound, vm, "p.u.", Double.NaN, LimitType.VOLTAGE));
    }
  }

  private void checkRating(int k) {
    double use = OperatingLimits.use(point, k);
    if (use - 1 > ROUNDING) {
      Line line = feeder.network().lines().get(k);
      double most = line.limits().ratingMva();
      add(
          use - 1,
          new Limit(
              "rating",
              "line",
              line.id(),
              true,
              most,
              use * most,
              "MVA",
              Double.NaN,
              LimitType.RATING));
    }
  }

  private void checkAngle(int k) {
    Range range = allowed.angleDeg(k);
    if (range.free()) {
      return;
    }
    double angle = OperatingLimits.angleDeg(point, k);
    boolean upper = angle > range.most();
    double bound = upper ? range.most() : range.least();
    double excess = (upper ? angle - bound : bound - angle) / GROSS_DEG;
    if (excess > ROUNDING) {
      String id = feeder.network().lines().get(k).id();
      add(
          excess,
          new Limit(
              "angle difference",
              "line",
              id,
              upper,
              bound,
              angle,
              "degrees",
              Double.NaN,
              LimitType.ANGLE));
    }
  }

  private void add(double excess, Limit limit) {
    found.add(new Ranked(limit, excess));
  }
}
