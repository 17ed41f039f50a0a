package dev.headroom.internal.solver;

/**
 * μ, the product t z at which an interior-point step aims, and the rules that set it. They work on
 * the gap, the sum of all those products, relative to the objective's size.
 */
final class BarrierParameter {
  /** The gap at a cold start: a smaller one pins the start to bounds that do not bind. */
  private static final double COLD_GAP = 0.5;

  /** The gap at a warm start for each unit of change: enough for other bounds to come to bind. */
  private static final double WARM_GAP = 0.1;

  /** The least product of one bound that rounding lets a solve reach. */
  private static final double LEAST_PRODUCT = 2e-12;

  /** The last steps aim at this share of the tolerance, so that they land within it. */
  private static final double LAST_AIM = 0.1;

  /** The least share of the gap that one step leaves: Newton's method gains no more. */
  private static final double DEEPEST_CUT = 1e-4;

  /** A gap below this times the squared error would pin the iterate to the wrong bounds. */
  private static final double GAP_FOR_ERROR = 1e-3;

  /** Ipopt's rule: a barrier problem is solved once its error is within this many times μ. */
  private static final double SOLVED = 10;

  /** Ipopt's rule: the next barrier problem has at most this share of the gap. */
  private static final double CAUTIOUS_CUT = 0.2;

  /** The most by which a solve that turns cautious widens its gap, to get off the bounds. */
  private static final double REOPENED_GAP = 1e-2;

  /** The gap within which a solve has converged. */
  final double gapTolerance;

  private final double unit;
  private final int bounds;
  private double mu;

  /** Starts at the value for a cold solve. */
  BarrierParameter(double unit, int bounds) {
    this.unit = unit;
    this.bounds = Math.max(1, bounds);
    gapTolerance = unit * Math.max(InteriorPoint.TOLERANCE / 2, LEAST_PRODUCT * bounds);
    aimAt(unit * COLD_GAP);
  }

  double value() {
    return mu;
  }

  /** The gap that μ stands for, relative to the objective's size. */
  double relativeGap() {
    return mu * bounds / unit;
  }

  /** Sets the value for a start at the optimum of a problem that differs by this scaled error. */
  void startWarm(double change) {
    aimAt(unit * WARM_GAP * Math.min(1, change));
  }

  /** Mehrotra's rule, from the share of the gap that a step aimed at zero would leave. */
  void follow(double share, double gap, double error) {
    double predicted = gap * Math.max(share * share * share, DEEPEST_CUT);
    aimAt(Math.max(predicted, Math.min(gap / 2, GAP_FOR_ERROR * unit * error * error)));
  }

  /** Whether a gap is at the last aim, and not just within the tolerance. */
  boolean closed(double gap) {
    return gap <= 2 * LAST_AIM * gapTolerance;
  }

  /** Whether products that lie this far from μ are on the central path. */
  boolean centred(double offCentre) {
    return offCentre <= SOLVED * mu;
  }

  /** Lowers μ if its barrier problem is solved, and tells whether it was. */
  boolean lowerIfSolved(double error, double offCentre) {
    double gap = relativeGap();
    boolean solved = error <= SOLVED * gap && centred(offCentre);
    if (solved) {
      aimAt(unit * gap * Math.min(CAUTIOUS_CUT, Math.sqrt(gap)));
    }
    return solved;
  }

  /** Raises μ to the size of an error that has stopped falling. */
  void reopen(double gap, double error) {
    aimAt(Math.max(gap, unit * Math.min(error, REOPENED_GAP)));
  }

  private void aimAt(double gap) {
    mu = Math.max(gap, LAST_AIM * gapTolerance) / bounds;
  }
}
