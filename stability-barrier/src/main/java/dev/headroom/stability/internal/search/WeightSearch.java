package dev.headroom.stability.internal.search;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.opf.OpfResult;
import dev.headroom.stability.Barrier.Kind;
import dev.headroom.stability.Stability;
import dev.headroom.stability.internal.index.Diagonal;
import java.util.Optional;

/** Seeks the least weight of a penalty that keeps the margin. */
record WeightSearch(Trials trials, Kind kind) {
  /** The first weight where nothing is known of the problem. */
  private static final double BLIND_GUESS = 0.01;

  /** Otherwise, the share of the objective's size that a change of 1 in the index is worth. */
  private static final double FIRST_SHARE = 0.3;

  /** The margin under which a point counts as next to the pole of the exact barrier. */
  private static final double NEAR_POLE_PERCENT = 1;

  /** How many times the first guess the weight may grow to. By then nothing else counts. */
  private static final double MOST_GROWTH = 1e4;

  /** Searches upward from a trial with too little margin. */
  Optional<Trial> from(Trial first) {
    double guess = firstWeight(first);
    if (kind == Kind.EXACT && !(first.keptPercent() > NEAR_POLE_PERCENT)) {
      // There Newton's method only doubles its distance a step.
      trials.session.forget();
    }
    Bracket.Point start = Bracket.Point.of(first.weight(), first);
    double aim = trials.request.aimPercent();
    Bracket bracket = new Bracket(start, guess, MOST_GROWTH * guess, aim, WeightSearch::straighten);
    return trials.narrow(bracket, weight -> trials.solve(new Safeguard.Weight(kind, weight)));
  }

  /**
   * Near the nose the margin m grows with the square of the VSIA weight, so the secant is taken on
   * √(m / (100 + m)), which is also finite where the margin is not.
   */
  private static double straighten(double marginPercent) {
    double share = 1 - 100 / (100 + marginPercent);
    return Math.copySign(Math.sqrt(Math.abs(share)), share);
  }

  /**
   * When load is maximised, the weight at which the penalty's slope along the load's own path
   * balances the objective's, at the point that has the margin. With no generator to move, that is
   * the answer.
   */
  private double firstWeight(Trial first) {
    OpfResult result = first.result();
    OperatingPoint point = result.point().orElse(null);
    if (point == null) {
      return Math.max(2 * first.weight(), BLIND_GUESS);
    }
    boolean maximisesLoad = trials.study.maximisesLoad();
    double lines = Math.max(1, Diagonal.count(point.feeder())) * Diagonal.share(point.feeder());
    double weight = Double.NaN;
    if (maximisesLoad && point.stable()) {
      double factor = (100 + first.marginPercent()) / (100 + trials.request.aimPercent());
      double half = (1 - factor) / 100;
      double change = index(point.scaled(factor - half)) - index(point.scaled(factor + half));
      weight = 2 * half * result.loadScale() / (lines * change);
    }
    if (!(weight > 0 && Double.isFinite(weight))) {
      double worth = maximisesLoad ? 0 : Math.abs(result.price(0)) * point.loadMw();
      double size = Math.max(Math.abs(result.objective()), Double.isNaN(worth) ? 0 : worth);
      weight = FIRST_SHARE * Math.max(size, 1e-3 * Math.abs(point.loadMw()) + 1e-9) / lines;
    }
    return Math.max(weight, 1.01 * first.weight());
  }

  private double index(Optional<OperatingPoint> point) {
    return point
        .map(Stability::of)
        .map(at -> kind == Kind.VSIA ? at.vsia() : at.vsi())
        .orElse(Double.NaN);
  }
}
