package dev.headroom.stability.internal.hosting;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.limits.LimitRow;
import dev.headroom.internal.limits.OperatingLimits;
import dev.headroom.internal.limits.Range;
import dev.headroom.network.Feeder;
import dev.headroom.opf.Limit;
import dev.headroom.plugin.LimitType;
import java.util.ArrayList;
import java.util.List;

/**
 * The limits that an addition must keep, as rows whose values lie between two bounds. A limit that
 * the base point violates is moved to its value there, for that conductor alone: the addition may
 * not make it worse. An overload excuses nothing once the flow has turned round. Immutable.
 */
final class HostingLimits {
  /**
   * The room between a base value and its bound, as a share of the row's size. It is above the
   * noise of a power flow, and below what a result reports as broken.
   */
  static final double ROOM = 5e-8;

  private final OperatingPoint origin;
  private final OperatingLimits allowed;
  private final List<LimitRow> rows;

  /** By row, and in units of its size. */
  final double[] base;

  final double[] lower;
  final double[] upper;
  private final double[] size;

  /** The limits that the base point violates, one for each conductor. */
  final List<Limit> broken = new ArrayList<>();

  HostingLimits(OperatingPoint point, boolean limits, VoltageChange change) {
    origin = point;
    Feeder feeder = point.feeder();
    allowed = limits ? OperatingLimits.of(feeder) : OperatingLimits.of(feeder).lifted();
    // No addition moves a generator's set-point, and the flows keep to its reactive bounds.
    rows = allowed.rows(type -> type != LimitType.ACTIVE_POWER && type != LimitType.REACTIVE_POWER);
    for (int j = feeder.roots(); change.applies() && j < feeder.firstTie(); j++) {
      rows.add(new LimitRow(LimitType.VOLTAGE_CHANGE, j, change.range(j)));
    }
    size = new double[rows()];
    lower = new double[rows()];
    upper = new double[rows()];
    base = new double[rows()];
    for (int k = 0; k < rows(); k++) {
      Range own = rows.get(k).range();
      double value = rows.get(k).value(point);
      size[k] = Math.max(1, Math.abs(value));
      base[k] = value / size[k];
      lower[k] = Math.min(own.least() / size[k], base[k] - ROOM);
      upper[k] = Math.max(own.most() / size[k], base[k] + ROOM);
      if (own.excess(value, value > own.most()) > ROOM * size[k]) {
        broken.add(limit(k, value > own.most()));
      }
    }
  }

  int rows() {
    return rows.size();
  }

  /** The rows at a point of this network, or of one that differs only in its powers. */
  double[] read(OperatingPoint point) {
    double[] values = new double[rows()];
    for (int k = 0; k < values.length; k++) {
      boolean excused = size[k] > 1 && !rows.get(k).reversed(origin, point);
      values[k] = rows.get(k).value(point) / (excused ? size[k] : 1);
    }
    return values;
  }

  /** Whether the voltage of every node but the sources has an upper bound. */
  boolean capsEveryVoltage() {
    return rows.stream()
            .filter(row -> ofVoltage(row) && Double.isFinite(row.range().most()))
            .mapToInt(LimitRow::index)
            .distinct()
            .count()
        == origin.feeder().firstTie() - origin.feeder().roots();
  }

  private static boolean ofVoltage(LimitRow row) {
    return row.type() == LimitType.VOLTAGE || row.type() == LimitType.VOLTAGE_CHANGE;
  }

  /** By how much the highest voltage of a point is over its bound; negative if it is under. */
  double overvoltage(OperatingPoint point) {
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < rows(); k++) {
      if (ofVoltage(rows.get(k))) {
        most = Math.max(most, rows.get(k).value(point) / size[k] - upper[k]);
      }
    }
    return most;
  }

  /** Whether the base point has no room at all on one side of a row. */
  boolean exhausted(int row, boolean above) {
    return (above ? upper[row] - base[row] : base[row] - lower[row]) < 2 * ROOM;
  }

  /** One side of a row as the network gives it, with the value at the base point. */
  Limit limit(int k, boolean above) {
    LimitRow row = rows.get(k);
    return Limit.of(
        allowed.label(row, above), above, row.range().bound(above), base[k] * size[k], Double.NaN);
  }
}
