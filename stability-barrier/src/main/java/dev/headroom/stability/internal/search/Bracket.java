package dev.headroom.stability.internal.search;

import dev.headroom.flow.Status;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how hard to pull a {@link Safeguard} next: a secant step, safeguarded by expansion and
 * bisection, since reactive bounds give the margin kinks and jumps.
 */
final class Bracket {
  /** The share of the first guess below which a strength is as good as none. */
  private static final double LEAST_SHARE = 1e-7;

  /** The ratio of two strengths between which the margin is taken to jump. */
  private static final double NARROWEST = 1.0001;

  /** So it is where it rises this many times faster than over the whole way. */
  private static final double STEEPEST = 50;

  /** The relative difference of two objectives that is not worth another solve. */
  private static final double SAME_OBJECTIVE = 1e-6;

  /** Solves without an answer, or secant steps that land on one side, before either is given up. */
  private static final int PATIENCE = 3;

  /** What a strength gave. A value that is not known is NaN. */
  record Point(double strength, double marginPercent, double objective) {
    static Point of(double strength, Trial trial) {
      return new Point(strength, trial.keptPercent(), trial.result().objective());
    }
  }

  private final double guess;
  private final double most;
  private final double aimPercent;
  private final DoubleUnaryOperator straighten;
  private final Point origin;
  private Point tooWeak;
  private @Nullable Point enough;
  private @Nullable Trial best;
  private Point latest;
  private @Nullable Point previous;

  /** The least strength at which the lever conflicts with the limits. */
  private double tooStrong = Double.POSITIVE_INFINITY;

  private int conflicts;
  private int failures;
  private int sameSide;

  /**
   * Starts above a point with too little margin.
   *
   * @param most the strength beyond which there is nothing to gain
   * @param straighten maps a margin to something that is about linear in the strength
   */
  Bracket(
      Point tooWeak, double guess, double most, double aimPercent, DoubleUnaryOperator straighten) {
    origin = tooWeak;
    this.tooWeak = tooWeak;
    this.guess = guess;
    this.most = most;
    this.aimPercent = aimPercent;
    this.straighten = straighten;
    latest = tooWeak;
  }

  /** The trial of the least strength so far that keeps the margin. */
  Optional<Trial> best() {
    return Optional.ofNullable(best);
  }

  /** The least strength that keeps the margin, if it jumps there from too little; or else NaN. */
  double jump() {
    return enough != null && closed() ? enough.strength() : Double.NaN;
  }

  void add(double strength, Trial trial) {
    if (enough == null && trial.result().status() == Status.INFEASIBLE) {
      tooStrong = strength;
      conflicts++;
      return;
    }
    sameSide = trial.keeps() == latest.equals(enough) ? sameSide + 1 : 0;
    failures += trial.solved() ? 0 : 1;
    previous = latest;
    latest = Point.of(strength, trial);
    if (trial.keeps()) {
      enough = latest;
      best = trial;
    } else {
      tooWeak = latest;
    }
  }

  /** Whether another try is pointless: the margin is out of reach, or jumps past the aim. */
  boolean closed() {
    if (enough == null) {
      return tooWeak.strength() > most || failures >= PATIENCE || conflicts > 2 * PATIENCE;
    }
    return enough.strength() < NARROWEST * tooWeak.strength()
        || slope(tooWeak, enough) > STEEPEST * slope(origin, enough)
        || enough.strength() < LEAST_SHARE * guess
        || Math.abs(enough.objective() - tooWeak.objective())
            <= SAME_OBJECTIVE * Math.abs(enough.objective());
  }

  /** An unstable point counts as having no margin. */
  private double slope(Point from, Point to) {
    double low = Double.isNaN(from.marginPercent()) ? 0 : from.marginPercent();
    return (straighten.applyAsDouble(to.marginPercent()) - straighten.applyAsDouble(low))
        / (to.strength() - from.strength());
  }

  double next() {
    double step = step();
    double low = tooWeak.strength();
    return step < tooStrong ? step : low > 0 ? Math.sqrt(low * tooStrong) : tooStrong / 2;
  }

  private double step() {
    if (previous == null) {
      return guess;
    }
    double here = straighten.applyAsDouble(latest.marginPercent());
    double before = straighten.applyAsDouble(previous.marginPercent());
    double slope = (here - before) / (latest.strength() - previous.strength());
    double secant = latest.strength() + (straighten.applyAsDouble(aimPercent) - here) / slope;
    double low = tooWeak.strength();
    if (enough == null) {
      return secant > low ? Math.min(secant, 8 * low) : 4 * low;
    }
    double high = enough.strength();
    if (secant > low && secant < high && sameSide < PATIENCE) {
      return secant;
    }
    return low > 0 ? Math.sqrt(low * high) : high / (sameSide < 2 ? 4 : 30);
  }
}
