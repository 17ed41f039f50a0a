package dev.headroom.stability.internal.search;

import dev.headroom.stability.Barrier.Kind;

/**
 * What a barrier asks of an answer.
 *
 * @param leastWeight of the penalty
 * @param floor on VSIA, or NaN
 * @param marginPercent the load margin, or NaN if only stability is required
 */
public record Request(Kind kind, double leastWeight, double floor, double marginPercent) {
  static final Request NOTHING = new Request(Kind.NONE, 0, Double.NaN, Double.NaN);

  /** How far a margin that is sought may exceed the required one, as a share of it. */
  private static final double BAND = 0.01;

  /** Where in that band a search aims, so that it may miss to either side. */
  private static final double AIM = 0.4;

  /** A margin of zero is the nose, where nothing converges, so a search aims at least this high. */
  private static final double LEAST_AIM_PERCENT = 1e-3;

  public boolean asksMargin() {
    return !Double.isNaN(marginPercent);
  }

  boolean hasFloor() {
    return !Double.isNaN(floor);
  }

  /** Whether the study is solved as it is unless that leaves too little margin. */
  public boolean startsBare() {
    return leastWeight == 0 && !hasFloor();
  }

  /** The margin that a search aims at: 5.02% for 5%. */
  public double aimPercent() {
    return Math.max(marginPercent * (1 + AIM * BAND), LEAST_AIM_PERCENT);
  }

  /** The largest margin at which a search stops: 5.05% for 5%. */
  double mostPercent() {
    return aimPercent() * (1 + BAND) / (1 + AIM * BAND);
  }
}
