package dev.headroom.series.internal;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.stability.Stability;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * What one step gave, rounded as it is written. A number that does not exist is NaN.
 *
 * @param loadability the factor on the step's loads that a loadability study found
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
    Hotspots hotspots,
    String message) {

  /** The solver's tolerance is 1e-8, so further digits would tell only where it started. */
  private static final MathContext DIGITS = new MathContext(7);

  static Outcome of(
      Status status,
      OperatingPoint point,
      Stability stability,
      double objective,
      double loadability) {
    return new Outcome(
        status,
        round(stability.loadMarginPercent()),
        // VSIA passes through zero, so its error does not shrink with it.
        Math.rint(stability.vsia() * 1e7) / 1e7 + 0.0,
        round(point.minVoltagePu()),
        round(point.lossesMw()),
        round(objective),
        round(loadability),
        round(point.loadMw()),
        round(point.maxVoltagePu()),
        round(point.maxLoadingPercent()),
        Hotspots.of(point),
        stability.stable()
            ? Row.oneLine(String.join(" ", point.marginWarnings()))
            : "This point is unstable: it lies at or beyond voltage collapse.");
  }

  static Outcome none(Status status, String message) {
    double none = Double.NaN;
    return new Outcome(
        status,
        none,
        none,
        none,
        none,
        none,
        none,
        none,
        none,
        none,
        Hotspots.NONE,
        Row.oneLine(message));
  }

  /** The loadability where that is sought, or else the margin, which is zero where unstable. */
  public double headroom() {
    if (!status.isAnswer() || !Double.isNaN(loadability)) {
      return loadability;
    }
    return Double.isNaN(loadMarginPercent) ? 0 : loadMarginPercent;
  }

  private static double round(double value) {
    return Double.isFinite(value) ? new BigDecimal(value, DIGITS).doubleValue() : value;
  }
}
