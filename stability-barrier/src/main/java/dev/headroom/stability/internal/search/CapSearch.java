package dev.headroom.stability.internal.search;

import java.util.Optional;

/**
 * Seeks the largest cap on the load scale that keeps the margin. Where the nose stays in its place,
 * 100% plus the margin is in proportion to the inverse of the cap, so that is the strength.
 */
final class CapSearch {
  private static final Bracket.Point NO_CAP = new Bracket.Point(0, -100, Double.NaN);

  private CapSearch() {}

  /** Keeps the penalty of a trial with too little margin, and lowers its load. */
  static Optional<Trial> from(Trials trials, Trial trial) {
    double aim = trials.request.aimPercent();
    double scale = trial.solved() ? trial.result().loadScale() : 1;
    if (!(scale > 0)) {
      return Optional.empty();
    }
    double margin = trial.keptPercent() > -100 ? trial.keptPercent() : 0;
    double guess = (100 + aim) / (100 + margin) / scale;
    Bracket bracket = new Bracket(NO_CAP, guess, Double.POSITIVE_INFINITY, aim, percent -> percent);
    return trials.narrow(
        bracket, strength -> trials.solve(new Safeguard.Cap(1 / strength, trial.penalty())));
  }
}
