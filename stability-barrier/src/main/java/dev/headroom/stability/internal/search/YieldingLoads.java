package dev.headroom.stability.internal.search;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Text;
import dev.headroom.internal.flow.Balance;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Flows;
import dev.headroom.internal.flow.LoadPath;
import dev.headroom.internal.flow.Solution;
import dev.headroom.network.Feeder;
import dev.headroom.network.Notice;
import dev.headroom.stability.internal.barrier.StressedStates;
import java.util.Optional;

/** Power that varies with its voltage, for which a study's equations and the margin's differ. */
final class YieldingLoads {
  private static final double SAME_PU = 5e-7;

  /** A point this far inside the margin can be solved for. */
  private static final double INSIDE_PERCENT = 5e-4;

  private YieldingLoads() {}

  static boolean in(Feeder feeder) {
    return feeder.ports().count() > feeder.size();
  }

  /**
   * Whether the loads as modelled would take no more than their nominal power at these voltages.
   */
  private static boolean takeNoMore(OperatingPoint point) {
    Demand loads = point.solution().growth().all();
    return new Balance(point.feeder(), point.solution().state(), false).totalMw(loads)
        <= loads.totalMw();
  }

  /** Where a load's power jumps at its voltage, the same set-points have a flow on either side. */
  static Optional<Notice> otherSide(OperatingPoint point) {
    Solution solution = point.solution();
    if (!point.feeder().ports().jumps()) {
      return Optional.empty();
    }
    Demand demand = solution.setPoints().demand();
    Flows.Point cold =
        Flows.asModelled(point.feeder(), solution.setPoints().held()).solve(demand, null);
    double apartPu = 0;
    for (int j = 0; cold != null && j < point.feeder().size(); j++) {
      double vmPu = point.feeder().voltageBase(j) * Math.sqrt(cold.state().v[j]);
      apartPu = Math.max(apartPu, Math.abs(vmPu - point.vmPu(j)));
    }
    return cold != null && apartPu < SAME_PU && !solution.balance().atJump(demand)
        ? Optional.empty()
        : Optional.of(
            Notice.of(
                "load-jumps",
                "The power of a load jumps at the edge of its voltage band, close to where it stands. A"
                    + " power flow may settle on the other side"
                    + (apartPu < SAME_PU ? "" : ", " + Text.digits(apartPu, 2) + " p.u. away")
                    + ", and pass a limit that binds."));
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
    // No load takes more than an impedance at the highest voltage would. To take less is safe
    // only if nothing gives power: an export can need its load.

    double least =
        (100 + point.loadMarginPercent())
                / Math.pow(Math.max(1, solution.balance().highestVoltage()), 2)
            - 100;
    Demand demand = solution.setPoints().demand();
    boolean surely =
        least >= mostPercent
            && !demand.gives()
            && StressedStates.controlledNodes(point.feeder()).length == 0;
    if (surely || solution.setPoints().restored()) {
      return mostPercent;
    }
    Flows flows = Flows.asModelledWithBounds(point.feeder(), solution.setPoints().held());
    Flows.Point start =
        flows.bounded() ? flows.solve(demand, solution.state()) : flows.known(solution.state());
    if (start == null) {
      return mostPercent;
    }
    LoadPath path = flows.path(start, demand, 0, solution.growth().growing());
    if (path.advanceTo(mostPercent / 100)) {
      return mostPercent;
    }
    // A jump in a load's law ends a path too, but is no collapse if the margin's path goes on.
    double inside = Math.min(mostPercent, point.loadMarginPercent() - INSIDE_PERCENT);
    boolean beyond =
        point.feeder().ports().jumps()
            && point.scaled(1 + inside / 100).filter(YieldingLoads::takeNoMore).isPresent();
    return Math.min(mostPercent, Math.max(100 * path.nose(), beyond ? inside : 0));
  }
}
