package dev.headroom.stability;

import dev.headroom.internal.Text;
import dev.headroom.opf.Limit;
import dev.headroom.stability.internal.search.Trial;

/**
 * What stops a feeder from doing better.
 *
 * @param description a phrase, such as "the rating of line 1-2 (2 MVA)"
 */
public record Bottleneck(Cause cause, String description) {
  /** The kind of obstacle. */
  public enum Cause {
    VOLTAGE,
    RATING,
    /** The power limits of a source. */
    SOURCE,
    /** The barrier, its floor, or collapse itself. */
    STABILITY,
    /** An angle limit, or a plugin's limit. */
    OTHER,
    /** No limit of the network. */
    NONE,
    /** The limit on how far an addition may move a voltage. */
    VOLTAGE_CHANGE
  }

  static Bottleneck of(Trial trial) {
    double margin = trial.keptPercent();
    if (trial.searched()) {
      return new Bottleneck(
          Cause.STABILITY, "the stability margin (" + Text.digits(margin, 3) + "% to collapse)");
    }
    for (Limit limit : trial.result().bindingLimits()) {
      Cause cause =
          switch (limit.quantity()) {
            case "voltage" -> Cause.VOLTAGE;
            case "rating" -> Cause.RATING;
            case "VSIA" -> Cause.STABILITY;
            case "active power", "reactive power" ->
                limit.kind().equals("source") ? Cause.SOURCE : Cause.NONE;
            default -> Cause.OTHER;
          };
      if (cause != Cause.NONE) {
        boolean noExport =
            cause == Cause.SOURCE
                && limit.unit().equals("MW")
                && !limit.upper()
                && limit.bound() == 0;
        return new Bottleneck(
            cause, limit.describe() + (noExport ? ", which allows no export" : ""));
      }
    }
    if (trial.weight() > 0) {
      return new Bottleneck(Cause.STABILITY, "the barrier's weight");
    }
    return margin > 0.01
        ? new Bottleneck(Cause.NONE, "no limit of the network")
        : new Bottleneck(Cause.STABILITY, "voltage collapse");
  }
}
