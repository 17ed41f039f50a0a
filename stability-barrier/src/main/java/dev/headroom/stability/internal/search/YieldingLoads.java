package dev.headroom.stability.internal.search;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Flows;
import dev.headroom.internal.flow.LoadPath;
import dev.headroom.internal.flow.Solution;
import dev.headroom.network.Feeder;
import dev.headroom.stability.internal.barrier.StressedStates;

/** Power that varies with its voltage, for which a study's equations and the margin's differ. */
final class YieldingLoads {
  private YieldingLoads() {}

  static boolean in(Feeder feeder) {
    return feeder.ports().count() > feeder.size();
  }

  /**
   * By how much the loads of a stable point can grow as they are modelled, up to a limit. As a rule
   * that is more than the load margin, but above 1 p.u. they take more than their nominal power.
   */
  static double marginPercent(OperatingPoint point, double mostPercent) {
    if (!in(point.feeder())) {
      return mostPercent;
    }
    Solution solution = point.solution();
    // No load takes more than an impedance at the highest voltage would.
    double least = (100 + point.loadMarginPercent()) / Math.pow(point.maxVoltagePu(), 2) - 100;
    boolean surely =
        least >= mostPercent && StressedStates.controlledNodes(point.feeder()).length == 0;
    if (surely || solution.setPoints().restored()) {
      return mostPercent;
    }
    Flows flows = Flows.asModelledWithBounds(point.feeder(), solution.setPoints().held());
    Demand demand = solution.setPoints().demand();
    Flows.Point start =
        flows.bounded() ? flows.solve(demand, solution.state()) : flows.known(solution.state());
    if (start == null) {
      return mostPercent;
    }
    LoadPath path = flows.path(start, demand, 0, solution.growth().growing());
    return path.advanceTo(mostPercent / 100)
        ? mostPercent
        : Math.min(mostPercent, 100 * path.nose());
  }
}
