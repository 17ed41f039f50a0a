package dev.headroom.stability.internal.search;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.opf.OpfResult;
import dev.headroom.stability.Barrier;

/**
 * One solve at one weight.
 *
 * @param strength what the search raises to gain margin: the weight, or the tightness of a cap
 * @param keptPercent the load margin, or the generation margin where that falls short of what is
 *     required
 */
public record Trial(
    Barrier.Kind kind,
    double weight,
    double strength,
    Origin origin,
    OpfResult result,
    double keptPercent) {
  enum Origin {
    GIVEN,
    WEIGHT_SEARCH,
    CAP_SEARCH
  }

  static Trial of(
      Barrier.Kind kind,
      double weight,
      double strength,
      Origin origin,
      OpfResult result,
      double required) {
    OperatingPoint point = result.point().orElse(null);
    double kept = point == null ? Double.NaN : point.loadMarginPercent();
    if (point != null && kept >= required) {
      double enough = 1.05 * required;
      double ofGeneration = point.generationMarginPercent(enough);
      kept = ofGeneration < enough ? Math.min(kept, ofGeneration) : kept;
    }
    return new Trial(kind, weight, strength, origin, result, kept);
  }

  /** Whether the margin search chose this trial's weight or cap. */
  public boolean searched() {
    return origin != Origin.GIVEN;
  }

  public boolean capped() {
    return origin == Origin.CAP_SEARCH;
  }

  boolean solved() {
    return result.status().isAnswer();
  }

  boolean stable() {
    return result.point().map(OperatingPoint::stable).orElse(false);
  }

  /** Whether the point is stable and has this margin; NaN asks for none. */
  boolean keeps(double requiredPercent) {
    return stable() && !(keptPercent < requiredPercent);
  }

  /** The load margin, verified by continuation; NaN unless the point is stable. */
  public double marginPercent() {
    return result.point().map(OperatingPoint::loadMarginPercent).orElse(Double.NaN);
  }
}
