package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.Salvage;
import dev.headroom.io.internal.json.Draft;
import dev.headroom.io.internal.json.Element;
import dev.headroom.network.Line;
import dev.headroom.network.Rating;
import java.util.function.DoubleSupplier;

/** Gives a branch the rating that pandapower's loading_percent is a share of. */
final class Ratings {
  static final double NONE = Double.POSITIVE_INFINITY;

  private Ratings() {}

  /**
   * The limits of a line, whose full rating is noted if it differs.
   *
   * @param amount the field that holds the rated current or power
   * @param each the MVA at the nominal voltage of each end for each unit of that amount
   */
  static Line.Limits of(Draft draft, Element row, String line, String amount, Rating each) {
    Salvage salvage = draft.salvage(row, Net.inService(row));
    DoubleSupplier one = () -> zeroIsNone(row.number(amount, 0) * row.number("df", 1));
    double rated = salvage.rating(() -> one.getAsDouble() * row.positive("parallel", 1));
    if (rated == NONE) {
      return Line.Limits.NONE;
    }
    if (!row.has("max_loading_percent") && Net.inService(row)) {
      draft.warnOfLimits(
          row,
          "assumed-loading",
          "without max_loading_percent pandapower's OPF sets no limit, but 100% is kept here"
              + " unless you set the permitted loading");
    }
    double percent = salvage.rating(() -> zeroIsNone(row.number("max_loading_percent", 100)));
    Rating full = new Rating(rated * each.fromMva(), rated * each.toMva());
    if (percent != 100 || each.fromMva() != each.toMva()) {
      draft.network.rate(line, full);
    }
    return Line.Limits.rating(full.leastMva() * (percent / 100), true);
  }

  private static double zeroIsNone(double value) {
    return value == 0 ? NONE : value;
  }
}
