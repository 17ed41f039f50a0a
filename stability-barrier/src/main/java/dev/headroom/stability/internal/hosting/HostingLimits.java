package dev.headroom.stability.internal.hosting;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.limits.OperatingLimits;
import dev.headroom.internal.limits.OperatingLimits.Range;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.opf.Limit;
import dev.headroom.plugin.LimitType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The limits that an addition must keep, as rows whose values lie between two bounds. A limit that
 * the base point breaks is moved to its value there: the addition may not make it worse. An
 * overload excuses nothing once the flow has turned round. Immutable.
 */
final class HostingLimits {
  /**
   * The room between a base value and its bound, as a share of the row's size. It is above the
   * noise of a power flow, and below what a result reports as broken.
   */
  static final double ROOM = 5e-8;

  /** What is limited at a node, a line or a generator, with the network's own range. */
  private record Row(LimitType type, int index, Range own) {}

  private final OperatingPoint origin;
  private final Feeder feeder;
  private final OperatingLimits allowed;
  private final Row[] rows;

  /** By row, and in units of its size. */
  final double[] base;

  final double[] lower;
  final double[] upper;
  private final double[] size;
  private final List<Limit> broken;

  HostingLimits(OperatingPoint point, boolean limits, VoltageChange change) {
    origin = point;
    feeder = point.feeder();
    allowed = limits ? OperatingLimits.of(feeder) : OperatingLimits.of(feeder).lifted();
    rows = rows(change).stream().filter(row -> !row.own().free()).toArray(Row[]::new);
    size = new double[rows.length];
    lower = new double[rows.length];
    upper = new double[rows.length];
    base = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      double value = value(rows[k], point);
      size[k] = Math.max(1, Math.abs(value));
      base[k] = value / size[k];
      lower[k] = Math.min(rows[k].own().least() / size[k], base[k] - ROOM);
      upper[k] = Math.max(rows[k].own().most() / size[k], base[k] + ROOM);
    }
    broken = findBroken();
  }

  private List<Row> rows(VoltageChange change) {
    List<Row> all = new ArrayList<>();
    for (int j = feeder.roots(); j < feeder.firstTie(); j++) {
      all.add(new Row(LimitType.VOLTAGE, j, allowed.voltagePu(j)));
      all.add(new Row(LimitType.VOLTAGE_CHANGE, j, change.range(j)));
    }
    for (int k = 0; k < feeder.network().lines().size(); k++) {
      if (allowed.carries(k)) {
        double most = Double.isFinite(allowed.mva(k, true)) ? 1 : Double.POSITIVE_INFINITY;
        all.add(new Row(LimitType.RATING, k, new Range(Double.NEGATIVE_INFINITY, most)));
        all.add(new Row(LimitType.ANGLE, k, allowed.angleDeg(k)));
      }
    }
    List<Generator> generators = feeder.network().generators();
    for (int k = 0; k < generators.size(); k++) {
      if (feeder.nodeOfGenerator(k) >= 0
          && generators.get(k).control() == Generator.Control.SOURCE) {
        all.add(new Row(LimitType.SOURCE_ACTIVE_POWER, k, allowed.sourcePower(k, true)));
        all.add(new Row(LimitType.SOURCE_REACTIVE_POWER, k, allowed.sourcePower(k, false)));
      }
    }
    return all;
  }

  int rows() {
    return rows.length;
  }

  /** The rows at a point of this network, or of one that differs only in its powers. */
  double[] read(OperatingPoint point) {
    double[] values = new double[rows.length];
    for (int k = 0; k < values.length; k++) {
      boolean excused =
          size[k] > 1 && !(rows[k].type() == LimitType.RATING && turned(rows[k], point));
      values[k] = value(rows[k], point) / (excused ? size[k] : 1);
    }
    return values;
  }

  /** Whether the power in a line flows against that of the base point. */
  private boolean turned(Row row, OperatingPoint point) {
    OperatingPoint.LineFlow was = origin.lines().get(row.index());
    OperatingPoint.LineFlow now = point.lines().get(row.index());
    return was.pMw() * now.pMw() + was.qMvar() * now.qMvar() < 0;
  }

  private static double value(Row row, OperatingPoint point) {
    return switch (row.type()) {
      case RATING -> OperatingLimits.use(point, row.index());
      case ANGLE -> OperatingLimits.angleDeg(point, row.index());
      case SOURCE_ACTIVE_POWER -> point.generators().get(row.index()).pMw();
      case SOURCE_REACTIVE_POWER -> point.generators().get(row.index()).qMvar();
      default -> point.vmPu(row.index());
    };
  }

  /** Whether the voltage of every node but the sources has an upper bound. */
  boolean capsEveryVoltage() {
    BitSet capped = new BitSet();
    for (Row row : rows) {
      if (ofVoltage(row) && Double.isFinite(row.own().most())) {
        capped.set(row.index());
      }
    }
    return capped.cardinality() == feeder.firstTie() - feeder.roots();
  }

  private static boolean ofVoltage(Row row) {
    return row.type() == LimitType.VOLTAGE || row.type() == LimitType.VOLTAGE_CHANGE;
  }

  /** By how much the highest voltage of a point is over its bound; negative if it is under. */
  double overvoltage(OperatingPoint point) {
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < rows.length; k++) {
      if (ofVoltage(rows[k])) {
        most = Math.max(most, value(rows[k], point) / size[k] - upper[k]);
      }
    }
    return most;
  }

  /** Whether the base point has no room at all on one side of a row. */
  boolean exhausted(int row, boolean above) {
    return (above ? upper[row] - base[row] : base[row] - lower[row]) < 2 * ROOM;
  }

  /** The limits that the base point breaks. */
  List<Limit> broken() {
    return broken;
  }

  private List<Limit> findBroken() {
    List<Limit> found = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      boolean above = base[k] - rows[k].own().most() / size[k] > ROOM;
      if (above || rows[k].own().least() / size[k] - base[k] > ROOM) {
        found.add(limit(k, above));
      }
    }
    return List.copyOf(found);
  }

  /** One side of a row as the network gives it, with the value at the base point. */
  Limit limit(int k, boolean above) {
    Row row = rows[k];
    double bound = above ? row.own().most() : row.own().least();
    double value = base[k] * size[k];
    LimitType type = row.type();
    return switch (type) {
      case RATING -> {
        Line line = feeder.network().lines().get(row.index());
        double mva = line.limits().ratingMva();
        yield new Limit("rating", "line", line.id(), true, mva, value * mva, "MVA", Double.NaN);
      }
      case ANGLE -> {
        String id = feeder.network().lines().get(row.index()).id();
        yield new Limit("angle difference", "line", id, above, bound, value, "degrees", Double.NaN);
      }
      case SOURCE_ACTIVE_POWER, SOURCE_REACTIVE_POWER -> {
        String id = feeder.network().generators().get(row.index()).id();
        yield type == LimitType.SOURCE_ACTIVE_POWER
            ? new Limit("active power", "source", id, above, bound, value, "MW", Double.NaN)
            : new Limit("reactive power", "source", id, above, bound, value, "Mvar", Double.NaN);
      }
      default -> {
        String id = allowed.limitingBus(row.index(), above).id();
        yield new Limit("voltage", "bus", id, above, bound, value, "p.u.", Double.NaN, type);
      }
    };
  }
}
