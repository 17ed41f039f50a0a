package dev.headroom.stability.internal.search;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.internal.Deadline;
import dev.headroom.internal.Text;
import dev.headroom.opf.OpfResult;
import dev.headroom.stability.Barrier.Kind;
import dev.headroom.stability.Stability;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a solve is an answer, and words the outcome.
 *
 * @param required the load margin in percent, or NaN
 * @param floor the floor on VSIA, or NaN
 */
public record Verdict(Kind asked, double required, double floor) {
  public static Finding unconstrained(OpfResult result) {
    Trial trial = Trial.of(Kind.NONE, 0, 0, Trial.Origin.GIVEN, result, Double.NaN);
    Stability stability = result.point().map(Stability::of).orElse(null);
    List<String> warnings =
        new Verdict(Kind.NONE, Double.NaN, Double.NaN).warnings(trial, stability);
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
    if (point != null && (asked == Kind.NONE || trial.keeps(required))) {
      stability = Stability.of(point);
      if (trial.capped()) {
        message = "A local optimum was found.";
      } else if (trial.weight() > 0 && result.provenGlobal()) {
        message = "The optimum is proven global at this barrier weight.";
      }
    } else if (point != null && !Double.isNaN(required) && deadline.passed()) {
      status = Status.FAILED;
      message = "The time limit ran out before a weight that keeps the load margin was found.";
    } else if (point != null && trial.stable()) {
      status = Status.INFEASIBLE;
      message =
          "No barrier weight keeps a load margin of "
              + percent(required)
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
    if (trial.kind() != asked) {
      warnings.add(
          "The VSIA barrier cannot keep a load margin of "
              + percent(required)
              + " here, so the exact barrier was used.");
    }
    if (trial.capped()) {
      warnings.add(
          "No weight alone gives a load margin of "
              + percent(required)
              + ", so the load was capped.");
    }
    if (!Double.isNaN(floor) && trial.marginPercent() < 1) {
      warnings.add(unprotected(stability));
    }
    double highest = trial.result().point().orElseThrow().maxVoltagePu();
    if (highest > 1.5) {
      warnings.add(
          "A voltage is "
              + Text.digits(highest, 3)
              + " p.u., which no equipment stands. Give voltage limits, or tighter bounds for the generators.");
    }
    warnings.addAll(stability.warnings());
    return warnings;
  }

  private String beyondCollapse(OperatingPoint point) {
    if (!Double.isNaN(required)) {
      return "No barrier weight gives a stable point within the limits, so there is no load margin.";
    }
    return "The optimum lies beyond voltage collapse, so it is no answer. "
        + (Double.isNaN(floor)
            ? "Raise the weight, or ask for a load margin (--min-margin)."
            : unprotected(Stability.of(point)));
  }

  private String unprotected(Stability stability) {
    return "The VSIA floor of "
        + Text.digits(floor, 6)
        + " did not protect this feeder: it reaches collapse with VSIA still at "
        + Text.fixed(stability.vsia(), 3)
        + ". Ask for a load margin instead (--min-margin).";
  }

  private static String percent(double value) {
    return Text.digits(value, 4) + "%";
  }
}
