package dev.headroom.internal.network;

import dev.headroom.network.Feeder;

/** The paths from the sources to the nodes of a feeder. */
public final class Paths {
  private Paths() {}

  /** By node: the sum of |r| + |x| along its path. */
  public static double[] impedances(Feeder feeder) {
    double[] sum = new double[feeder.size()];
    for (int j = feeder.roots(); j < sum.length; j++) {
      sum[j] = sum[feeder.parent(j)] + Math.abs(feeder.r(j)) + Math.abs(feeder.x(j));
    }
    return sum;
  }
}
