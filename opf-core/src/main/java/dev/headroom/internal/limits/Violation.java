package dev.headroom.internal.limits;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import java.util.ArrayList;
import java.util.List;

/**
 * A limit that a point is beyond.
 *
 * @param severity 1 for a flow of twice its limit, or a voltage 0.1 p.u. outside its own
 */
public record Violation(Label label, boolean upper, double bound, double value, double severity) {
  private static final double GROSS_PU = 0.1;
  private static final double GROSS_DEG = 30;

  /** A smaller severity is what an engine leaves at a limit that binds. */
  private static final double ROUNDING = 1e-6;

  /** Those of the network's own limits, one for each row. */
  public static List<Violation> at(OperatingPoint point) {
    OperatingLimits limits = OperatingLimits.of(point.feeder());
    List<Violation> found = new ArrayList<>();
    limits.forEachRow(
        row -> {
          double value = row.value(point);
          boolean upper = value > row.range().most();
          double excess = row.range().excess(value, upper);
          double bound = row.range().bound(upper);
          double severity = excess > 0 ? excess / gross(row.type(), bound, point) : 0;
          if (severity > ROUNDING) {
            found.add(new Violation(limits.label(row, upper), upper, bound, value, severity));
          }
        });
    return found;
  }

  /** An output is known only as well as the flows beside it. */
  private static double gross(LimitType type, double bound, OperatingPoint point) {
    return switch (type) {
      case VOLTAGE -> GROSS_PU;
      case RATING -> 1;
      case ANGLE -> GROSS_DEG;
      default -> Math.max(1, Math.max(Math.abs(bound), Math.abs(point.loadMw())));
    };
  }
}
