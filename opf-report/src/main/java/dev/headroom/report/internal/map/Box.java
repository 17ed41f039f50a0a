package dev.headroom.report.internal.map;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The upright rectangle round some places. */
record Box(Spot corner, double width, double height) {
  static Box round(List<Spot> spots) {
    DoubleSummaryStatistics xs = spots.stream().mapToDouble(Spot::x).summaryStatistics();
    DoubleSummaryStatistics ys = spots.stream().mapToDouble(Spot::y).summaryStatistics();
    return new Box(
        new Spot(xs.getMin(), ys.getMin()), xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
  }

  double span() {
    return Math.max(width, height);
  }

  Spot centre() {
    return corner.plus(new Spot(width / 2, height / 2));
  }
}
