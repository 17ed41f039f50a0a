package dev.headroom.text.internal;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.io.internal.ResultTables;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.opf.Objective;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Stability;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a power flow and an OPF have in common, for output.
 *
 * @param broken the limits that the point breaks, worst first
 * @param loadScale against the loads in the file
 * @param answer null for a power flow
 * @param priced whether cost was minimised, so that the buses have prices
 */
public record Finding(
    Network network,
    Status status,
    String message,
    List<Limit> broken,
    List<Notice> notices,
    @Nullable OperatingPoint point,
    @Nullable Stability stability,
    double loadScale,
    int iterations,
    double solveMillis,
    @Nullable Answer answer,
    boolean priced) {
  /** A margin this near to zero is within the error of finding the nose. */
  public static final double EDGE_PERCENT = 1e-3;

  /** Less shed load than this is what an engine leaves at a bound. */
  static final double NONE_SHED_MW = 1e-7;

  public static Finding of(Network network, FlowResult result, double loadScale) {
    Stability stability = result.point().map(Stability::of).orElse(null);
    List<Notice> notices = new ArrayList<>(result.notices());
    if (stability != null) {
      notices.addAll(stability.notices());
    }
    return new Finding(
        network,
        result.status(),
        result.message(),
        result.point().map(Limit::brokenAt).orElse(List.of()),
        notices,
        result.point().orElse(null),
        stability,
        loadScale,
        result.iterations(),
        result.solveMillis(),
        null,
        false);
  }

  /** The finding of a study whose loads were multiplied by {@code loadScale} beforehand. */
  public static Finding of(Network network, Answer answer, double loadScale, boolean priced) {
    return new Finding(
        network,
        answer.status(),
        answer.message(),
        answer.point().map(Limit::brokenAt).orElse(List.of()),
        answer.notices(),
        answer.point().orElse(null),
        answer.stability().orElse(null),
        loadScale * answer.loadScale(),
        answer.iterations(),
        answer.solveMillis(),
        answer,
        priced);
  }

  public Lead ofFlow() {
    return lead("Power flow", full(message));
  }

  /** The lead of a loadability study, in which the load that has this name grows. */
  public Lead ofLoadability(String load) {
    String total = Words.mw(point == null ? Double.NaN : point.loadMw());
    String taken = Words.fixed(loadScale, 3) + " times " + load + ", " + total + " in all.";
    String can = "The feeder can take ";
    return lead("Loadability", loadScale == 0 ? can + "none of " + load + "." : full(can + taken));
  }

  public Lead ofDispatch(Objective goal) {
    double least = answer == null ? Double.NaN : answer.objective();
    String found =
        switch (goal) {
          case COST -> "The least cost is " + Words.number(least) + " an hour.";
          case LOSSES -> "The least losses are " + Words.mw(least) + ".";
          case SHEDDING ->
              least < NONE_SHED_MW
                  ? "No supplied load needs to be shed."
                  : "The least load to shed is " + Words.mw(least) + ".";
        };
    return lead("Optimal power flow", full(found));
  }

  private Lead lead(String study, String verdict) {
    // Without a point, JSON lists the limits that make the problem infeasible.
    List<Limit> listed =
        answer != null && point == null ? answer.details().violatedLimits() : broken;
    return new Lead(
        study, network, status, message, point == null ? message : verdict, broken, listed);
  }

  /** What was found, between any load that is cut off and the margin. */
  private String full(String found) {
    double mw = point == null ? 0 : point.feeder().unsuppliedMw();
    String cutOff = mw == 0 ? "" : Words.mw(mw) + " of load is cut off from every source. ";
    return cutOff + found + " " + safety();
  }

  /** How far the point is from collapse, as a sentence. */
  private String safety() {
    if (stability == null || !stability.stable()) {
      return "This point is UNSTABLE: it lies beyond voltage collapse.";
    }
    double margin = stability.loadMarginPercent();
    if (margin <= -EDGE_PERCENT) {
      return "It has NO load margin ("
          + Words.margin(margin)
          + "): at constant power and within the reactive bounds, this load collapses the voltage.";
    } else if (margin < EDGE_PERCENT) {
      return "This point is at the edge of voltage collapse.";
    }
    return Double.isInfinite(margin)
        ? "It is stable, and no growth of that load leads to collapse."
        : "It is stable, with a load margin of " + Words.margin(margin) + " to voltage collapse.";
  }

  /** Whether there is no answer because nothing limits the study. */
  boolean unbounded() {
    return answer != null && answer.details().unbounded();
  }

  /** The tables of the point, if there is one. */
  public Optional<ResultTables> tables() {
    return point == null || stability == null
        ? Optional.empty()
        : Optional.of(
            new ResultTables(point, stability::phi, priced ? this::price : null, loadScale));
  }

  /** The price per MWh at the bus at this position, or NaN. */
  public double price(int bus) {
    return priced && answer != null && point != null ? answer.details().price(bus) : Double.NaN;
  }
}
