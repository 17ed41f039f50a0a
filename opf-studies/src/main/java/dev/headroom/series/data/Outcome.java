package dev.headroom.series.data;

import dev.headroom.flow.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one step gave, to seven digits. A number that does not exist is NaN, and a place null.
 *
 * @param loadability the factor on the step's loads that a loadability study found
 * @param violations worst first
 * @param message why there is no answer, or what must be said of its margin; often empty
 */
public record Outcome(
    Status status,
    double loadMarginPercent,
    double vsia,
    double minVoltagePu,
    double lossesMw,
    double objective,
    double loadability,
    double loadMw,
    double maxVoltagePu,
    double maxLoadingPercent,
    @Nullable Asset minVoltageBus,
    @Nullable Asset maxVoltageBus,
    @Nullable Asset maxLoadingLine,
    List<Violation> violations,
    String message) {
  /** The loadability where that is sought, or else the margin, which is zero where unstable. */
  public double headroom() {
    if (!status.isAnswer() || !Double.isNaN(loadability)) {
      return loadability;
    }
    return Double.isNaN(loadMarginPercent) ? 0 : loadMarginPercent;
  }
}
