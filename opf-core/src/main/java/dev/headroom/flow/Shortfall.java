package dev.headroom.flow;

import dev.headroom.internal.Text;
import dev.headroom.internal.flow.Collapse;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Flows;
import dev.headroom.internal.flow.LoadPath;
import dev.headroom.internal.flow.SetPoints;
import dev.headroom.internal.flow.State;
import dev.headroom.network.Feeder;
import dev.headroom.network.Notice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much of its load a network with no power flow can serve.
 *
 * @param message says so, and where the network gives way
 */
record Shortfall(double fraction, String message, List<Notice> advice) {
  /** Where a path from less load ends. */
  private record End(double fraction, boolean withGeneration, State state) {}

  /** The least of what the power flow itself and the load margin's definition allow. */
  static Shortfall of(Regulation flow) {
    Feeder feeder = flow.feeder();
    Demand loads = flow.growth().all();
    SetPoints given = flow.setPoints();
    End end = end(Flows.asModelled(feeder, given.held()), given.demand(), loads);
    Flows forMargin = Flows.forMargin(feeder, given.held());
    boolean differs = forMargin.bounded() || loads.p.length > feeder.size();
    End strict = differs ? end(forMargin, given.demand(), loads) : end;
    List<Notice> advice =
        strict != null && strict.fraction() >= 1 && forMargin.bounded()
            ? List.of(
                Notice.of(
                    "reactive-limits-off",
                    "A power flow exists in which generators leave their set voltages at their"
                        + " bounds: apply the reactive bounds to the power flow too."))
            : List.of();
    if (end == null) {
      return new Shortfall(
          0,
          "No power flow exists, even with no load or generation: check the shunts, the"
              + " impedances and the set voltages.",
          advice);
    }
    end = strict != null && strict.fraction() < end.fraction() ? strict : end;
    return new Shortfall(
        end.fraction(),
        "No power flow exists: the voltage collapses at "
            + Text.digits(100 * end.fraction(), 5)
            + (end.withGeneration() ? "% of the load and generation" : "% of the load")
            + (", so at most " + Text.digits(end.fraction() * loads.totalMw(), 5))
            + (" of " + Text.digits(loads.totalMw(), 5) + " MW can be served.")
            + Collapse.describe(feeder, flow.growth(), end.state()),
        advice);
  }

  private static @Nullable End end(Flows flows, Demand demand, Demand loads) {
    LoadPath path = flows.asLoadsGrow(demand, loads);
    boolean withGeneration = path == null;
    path = path != null ? path : flows.fromEmpty(demand);
    if (path == null) {
      return null;
    }
    double fraction = path.advanceTo(1) ? 1 : Math.min(1, path.nose());
    return new End(fraction, withGeneration, path.point().state());
  }
}
