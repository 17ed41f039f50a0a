package dev.headroom.stability.internal.search;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.internal.Deadline;
import dev.headroom.internal.Text;
import dev.headroom.network.Notice;
import dev.headroom.opf.OpfResult;
import dev.headroom.stability.Barrier.Kind;
import dev.headroom.stability.Stability;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a trial is an answer, and words the outcome.
 *
 * @param onlyScale whether the study chooses only a load scale, so that a cap on it gives up
 *     nothing
 */
public record Verdict(Request request, boolean onlyScale) {
  /** The voltage above which an answer is only mathematics. */
  private static final double UNREAL_VM_PU = 1.5;

  private static final Notice ASK_MARGIN =
      Notice.of("ask-margin", "To be safe, ask for a load margin.");

  /** A solve with no barrier, which is an answer even if it is unstable. */
  public static Finding unconstrained(OpfResult result) {
    Trial trial = new Trial(Request.NOTHING, new Safeguard.Given(), result);
    Stability stability = result.point().map(Stability::of).orElse(null);
    List<Notice> notices = new Verdict(Request.NOTHING, false).notices(trial, stability);
    return new Finding(
        result.status(),
        result.message(),
        notices,
        trial,
        stability,
        result,
        result.iterations(),
        result.solveMillis());
  }

  Finding on(Trial trial, @Nullable OpfResult unconstrained, int iterations, Deadline deadline) {
    OpfResult result = trial.result();
    OperatingPoint point = result.point().orElse(null);
    Status status = result.status();
    String message = result.message();
    Stability stability = null;
    if (point != null && (request.kind() == Kind.NONE || trial.keeps())) {
      stability = Stability.of(point);
      if (exactlyCapped(trial)) {
        message = "This is the most load that keeps the margin.";
      } else if (!trial.provenGlobal() && result.provenGlobal()) {
        message = "A local optimum was found.";
      } else if (trial.weight() > 0 && trial.provenGlobal()) {
        message = "The optimum is proven global at this barrier weight.";
      }
    } else if (point != null && request.asksMargin() && deadline.passed()) {
      status = Status.FAILED;
      message = "The time limit ran out before a point that keeps the load margin was found.";
    } else if (point != null && trial.stable()) {
      status = Status.INFEASIBLE;
      message =
          "No point was found that keeps a load margin of "
              + percent(request.marginPercent())
              + " within the limits. The best margin found is "
              + percent(trial.keptPercent())
              + ".";
    } else if (point != null) {
      status = Status.UNSTABLE;
      message = beyondCollapse(point);
    }
    List<Notice> notices =
        point != null && stability == null
            ? new ArrayList<>(point.feeder().notices())
            : notices(trial, stability);
    if (status == Status.UNSTABLE && !request.asksMargin()) {
      notices.add(ASK_MARGIN);
    }
    return new Finding(
        status,
        message,
        notices,
        trial,
        stability,
        unconstrained,
        iterations,
        deadline.elapsedMillis());
  }

  private List<Notice> notices(Trial trial, @Nullable Stability stability) {
    List<Notice> notices = new ArrayList<>(trial.result().notices());
    if (stability == null) {
      return notices;
    }
    if (trial.kind() != request.kind()) {
      notices.add(
          Notice.of(
              "other-barrier",
              ("The " + name(request.kind()) + " cannot give a load margin of ")
                  + percent(request.marginPercent())
                  + (" here, so the " + name(trial.kind()) + " was used.")));
    }
    if (trial.capped() && !exactlyCapped(trial)) {
      notices.add(
          Notice.of(
              "load-capped",
              "No weight alone gives a load margin of "
                  + percent(request.marginPercent())
                  + ", so the load was capped."));
    }
    if (request.hasFloor() && trial.marginPercent() < MarginCautions.THIN_PERCENT) {
      notices.add(Notice.of(ASK_MARGIN.code(), unprotected(stability) + " " + ASK_MARGIN.text()));
    }
    OperatingPoint point = trial.result().point().orElseThrow();
    YieldingLoads.otherSide(point).ifPresent(notices::add);
    double highest = point.maxVoltagePu();
    if (highest > UNREAL_VM_PU) {
      notices.add(
          Notice.of(
              "extreme-voltage",
              "A voltage is "
                  + Text.digits(highest, 3)
                  + " p.u., which no equipment stands. Give voltage limits, or tighter bounds for the generators."));
    }
    notices.addAll(MarginCautions.at(point, stability, trial::generationMarginPercent));
    return notices;
  }

  private boolean exactlyCapped(Trial trial) {
    return trial.capped() && onlyScale && trial.onTarget();
  }

  private String beyondCollapse(OperatingPoint point) {
    if (request.asksMargin()) {
      return "No stable point was found within the limits, so there is no load margin.";
    }
    return "The optimum lies beyond voltage collapse, so it is no answer. "
        + (!request.hasFloor() ? "Raise the weight." : unprotected(Stability.of(point)));
  }

  private String unprotected(Stability stability) {
    return "The VSIA floor of "
        + Text.digits(request.floor(), 6)
        + " did not protect this feeder: it reaches collapse with VSIA still at "
        + Text.fixed(stability.vsia(), 3)
        + ".";
  }

  private static String name(Kind kind) {
    return kind == Kind.STRESS
        ? "stressed state"
        : kind == Kind.EXACT ? "exact barrier" : "VSIA barrier";
  }

  private static String percent(double value) {
    return Text.digits(value, 4) + "%";
  }
}
