package dev.headroom.stability.internal.search;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.internal.Deadline;
import dev.headroom.internal.Remedy;
import dev.headroom.internal.Text;
import dev.headroom.opf.OpfResult;
import dev.headroom.stability.Barrier.Kind;
import dev.headroom.stability.Stability;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether a trial is an answer, and words the outcome. */
public final class Verdict {
  /** The voltage above which an answer is only mathematics. */
  private static final double UNREAL_VM_PU = 1.5;

  private final Request request;

  /** Whether the study chooses only a load scale, so that a cap on it gives up nothing. */
  private final boolean onlyScale;

  Verdict(Request request, boolean onlyScale) {
    this.onlyScale = onlyScale;
    this.request = request;
  }

  /** A solve with no barrier, which is an answer even if it is unstable. */
  public static Finding unconstrained(OpfResult result) {
    Trial trial = new Trial(Request.NOTHING, new Lever.Given(), result);
    Stability stability = result.point().map(Stability::of).orElse(null);
    List<String> warnings = new Verdict(Request.NOTHING, false).warnings(trial, stability);
    return new Finding(
        result.status(),
        result.message(),
        warnings,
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
    List<String> warnings =
        point != null && stability == null ? point.feeder().warnings() : warnings(trial, stability);
    return new Finding(
        status,
        message,
        warnings,
        trial,
        stability,
        unconstrained,
        iterations,
        deadline.elapsedMillis());
  }

  private List<String> warnings(Trial trial, @Nullable Stability stability) {
    List<String> warnings = new ArrayList<>(trial.result().warnings());
    if (stability == null) {
      return warnings;
    }
    if (trial.kind() != request.kind()) {
      warnings.add(
          ("The " + name(request.kind()) + " cannot give a load margin of ")
              + percent(request.marginPercent())
              + (" here, so the " + name(trial.kind()) + " was used."));
    }
    if (trial.capped() && !exactlyCapped(trial)) {
      warnings.add(
          "No weight alone gives a load margin of "
              + percent(request.marginPercent())
              + ", so the load was capped.");
    }
    if (request.hasFloor() && trial.marginPercent() < Cautions.THIN_PERCENT) {
      warnings.add(unprotected(stability));
    }
    OperatingPoint point = trial.result().point().orElseThrow();
    double highest = point.maxVoltagePu();
    if (highest > UNREAL_VM_PU) {
      warnings.add(
          "A voltage is "
              + Text.digits(highest, 3)
              + " p.u., which no equipment stands. Give voltage limits, or tighter bounds for the generators.");
    }
    warnings.addAll(Cautions.at(point, stability, trial::generationMarginPercent));
    return warnings;
  }

  private boolean exactlyCapped(Trial trial) {
    return trial.capped() && onlyScale && trial.onTarget();
  }

  private String beyondCollapse(OperatingPoint point) {
    if (request.asksMargin()) {
      return "No stable point was found within the limits, so there is no load margin.";
    }
    return "The optimum lies beyond voltage collapse, so it is no answer. "
        + (!request.hasFloor()
            ? "Raise the weight, or " + Remedy.LOAD_MARGIN + "."
            : unprotected(Stability.of(point)));
  }

  private String unprotected(Stability stability) {
    return "The VSIA floor of "
        + Text.digits(request.floor(), 6)
        + " did not protect this feeder: it reaches collapse with VSIA still at "
        + Text.fixed(stability.vsia(), 3)
        + ". To be safe, "
        + Remedy.LOAD_MARGIN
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
