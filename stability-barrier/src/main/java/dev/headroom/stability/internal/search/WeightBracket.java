package dev.headroom.stability.internal.search;

import org.jspecify.annotations.Nullable;

/**
 * Chooses the next weight to try: a secant step, safeguarded by expansion and bisection.
 *
 * <p>Near the nose the margin m grows with the square of the VSIA weight, so the secant is taken on
 * √(m / (100 + m)), which is also finite where the margin is not.
 */
final class WeightBracket {
  /**
   * How many times the first guess the weight may grow to. By then the penalty is all that counts.
   */
  private static final double MOST_GROWTH = 1e4;

  private final double guess;
  private final double aim;
  private Trial tooSmall;
  private @Nullable Trial enough;
  private Trial latest;
  private @Nullable Trial previous;
  private int failures;
  private int sameSide;

  WeightBracket(Trial tooSmall, double guess, double aimPercent) {
    this.tooSmall = tooSmall;
    this.guess = guess;
    latest = tooSmall;
    aim = straightened(aimPercent);
  }

  private static double straightened(double marginPercent) {
    return Math.sqrt(1 - 100 / (100 + marginPercent));
  }

  /** The smallest weight so far that keeps the margin. */
  @Nullable Trial best() {
    return enough;
  }

  void add(Trial trial, boolean keepsMargin) {
    sameSide = keepsMargin == latest.equals(enough) ? sameSide + 1 : 0;
    failures += trial.solved() ? 0 : 1;
    previous = latest;
    latest = trial;
    if (keepsMargin) {
      enough = trial;
    } else {
      tooSmall = trial;
    }
  }

  /** Whether another try is pointless: the margin is out of reach, or jumps past the aim. */
  boolean closed() {
    if (enough == null) {
      return tooSmall.strength() > MOST_GROWTH * guess || failures > 2;
    }
    double kept = enough.result().objective();
    return enough.strength() < 1.0001 * tooSmall.strength()
        || enough.strength() < 1e-7 * guess
        || Math.abs(kept - tooSmall.result().objective()) <= 1e-6 * Math.abs(kept);
  }

  double next() {
    if (previous == null) {
      return guess;
    }
    double here = straightened(latest.keptPercent());
    double slope =
        (here - straightened(previous.keptPercent())) / (latest.strength() - previous.strength());
    double secant = latest.strength() + (aim - here) / slope;
    double low = tooSmall.strength();
    if (enough == null) {
      return secant > low ? Math.min(secant, 8 * low) : 4 * low;
    }
    double high = enough.strength();
    if (secant > low && secant < high && sameSide < 3) {
      return secant;
    }
    return low > 0 ? Math.sqrt(low * high) : high / (sameSide < 2 ? 4 : 30);
  }
}
