package dev.headroom.io.internal.pandapower;

import dev.headroom.internal.Remedy;
import dev.headroom.io.internal.Salvage;
import dev.headroom.io.internal.json.Element;
import dev.headroom.io.internal.json.Findings;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.Rating;

/** Gives a branch the rating that pandapower's loading_percent is a share of. */
record Ratings(Network.Builder network, Findings findings) {
  static final double NONE = Double.POSITIVE_INFINITY;

  /**
   * The limits of a line, whose full rating is noted if it differs.
   *
   * @param amount the field that holds the rated current or power
   * @param fromMva the MVA at the nominal voltage of the from bus for each unit of that amount
   */
  Line.Limits of(Element row, String line, String amount, double fromMva, double toMva) {
    Salvage salvage = findings.salvage(row, Net.inService(row));
    double rated =
        salvage.rating(
            () ->
                zeroIsNone(row.number(amount, 0) * row.number("df", 1))
                    * row.positive("parallel", 1));
    if (rated == NONE) {
      return Line.Limits.NONE;
    }
    if (!row.has("max_loading_percent") && Net.inService(row)) {
      findings.warnOfLimits(
          row,
          "without max_loading_percent pandapower's OPF sets no limit, but 100% is kept here"
              + (" unless you " + Remedy.MAX_LOADING));
    }
    double percent = salvage.rating(() -> zeroIsNone(row.number("max_loading_percent", 100)));
    Rating full = new Rating(rated * fromMva, rated * toMva);
    if (percent != 100 || fromMva != toMva) {
      network.rate(line, full);
    }
    return Line.Limits.rating(full.leastMva() * (percent / 100), true);
  }

  private static double zeroIsNone(double value) {
    return value == 0 ? NONE : value;
  }
}
