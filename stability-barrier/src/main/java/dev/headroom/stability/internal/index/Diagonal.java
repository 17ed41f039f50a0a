package dev.headroom.stability.internal.index;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Feeder;

/**
 * The diagonal of the reduced power flow Jacobian. For line j of the tree, from node i,
 *
 * <pre>
 * φ_j = v_j − ℓ_j (|Z_j|² − |Z_i|²)
 * </pre>
 *
 * where Z is the impedance of the path from the source. With the voltage drop written out, this is
 * the paper's v_i − 2(r p + x q) − 2ℓ(r r̄ + x x̄). A tie, which closes a loop, has no φ. In a
 * three-phase network each phase of a line has one.
 */
public final class Diagonal {
  private final int first;

  /** |Z_j|² − |Z_i|², by line. */
  private final double[] rise;

  public Diagonal(Feeder feeder) {
    first = feeder.roots();
    rise = new double[feeder.firstTie()];
    double[] pathR = new double[rise.length];
    double[] pathX = new double[rise.length];
    for (int j = first; j < rise.length; j++) {
      int i = feeder.parent(j);
      pathR[j] = pathR[i] + feeder.r(j);
      pathX[j] = pathX[i] + feeder.x(j);
      // As a product, so that a short line at the end of a long path loses no digits.
      rise[j] = feeder.r(j) * (pathR[j] + pathR[i]) + feeder.x(j) * (pathX[j] + pathX[i]);
    }
  }

  /** The first line of the tree. */
  public int first() {
    return first;
  }

  /** One past the last line of the tree. */
  public int end() {
    return rise.length;
  }

  /** The number of lines over which VSIA is the mean. */
  public static int count(Feeder feeder) {
    return feeder.firstTie() - feeder.roots();
  }

  /** How much of a line each φ stands for, so that a weight means the same by phase. */
  public static double share(Feeder feeder) {
    return feeder.network().byPhase() ? 1.0 / 3 : 1;
  }

  /** φ_j. It is linear, so this is also its change along a direction. */
  public double phi(int j, double vj, double l) {
    return vj - rise[j] * l;
  }

  public double phi(int j, OperatingPoint point) {
    return phi(j, point.v(j), point.l(j));
  }

  /** The derivative of φ_j with respect to ℓ. That with respect to v_j is 1. */
  public double byCurrent(int j) {
    return -rise[j];
  }
}
