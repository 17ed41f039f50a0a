package dev.headroom.stability.internal.search;

import dev.headroom.internal.Text;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.plugin.LimitType;
import dev.headroom.stability.Bottleneck;
import dev.headroom.stability.Bottleneck.Cause;

/** Names what stops an answer from being better. */
public final class Bottlenecks {
  public static final Bottleneck NOTHING = new Bottleneck(Cause.NONE, "no limit of the network");
  public static final Bottleneck COLLAPSE = new Bottleneck(Cause.STABILITY, "voltage collapse");

  /** The margin under which an optimum is the nose itself. */
  private static final double AT_NOSE_PERCENT = 0.01;

  private Bottlenecks() {}

  public static Bottleneck of(Trial trial) {
    if (trial.searched()) {
      return ofMargin(trial.keptPercent());
    }
    for (Limit limit : trial.result().bindingLimits()) {
      if (cause(limit.type()) != Cause.NONE) {
        return of(limit, trial.result().point().orElseThrow().feeder().network());
      }
    }
    if (trial.weight() > 0) {
      return new Bottleneck(Cause.STABILITY, "the barrier's weight");
    }
    return trial.keptPercent() > AT_NOSE_PERCENT ? NOTHING : COLLAPSE;
  }

  public static Bottleneck of(Limit limit, Network network) {
    boolean noExport =
        limit.type() == LimitType.SOURCE_ACTIVE_POWER && !limit.upper() && limit.bound() == 0;
    return new Bottleneck(
        cause(limit.type()),
        limit.describe(network) + (noExport ? ", which allows no export" : ""));
  }

  /** The required margin, of which this much is kept. */
  public static Bottleneck ofMargin(double percent) {
    return new Bottleneck(
        Cause.STABILITY, "the stability margin (" + Text.digits(percent, 3) + "% to collapse)");
  }

  /** A generator at its bound is only doing all that it can, and is no obstacle. */
  private static Cause cause(LimitType type) {
    return switch (type) {
      case VOLTAGE -> Cause.VOLTAGE;
      case VOLTAGE_CHANGE -> Cause.VOLTAGE_CHANGE;
      case RATING -> Cause.RATING;
      case STABILITY -> Cause.STABILITY;
      case SOURCE_ACTIVE_POWER, SOURCE_REACTIVE_POWER -> Cause.SOURCE;
      case ACTIVE_POWER, REACTIVE_POWER -> Cause.NONE;
      case ANGLE, LOAD_SCALE, OTHER -> Cause.OTHER;
    };
  }
}
