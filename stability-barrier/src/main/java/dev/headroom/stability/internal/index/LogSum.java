package dev.headroom.stability.internal.index;

/**
 * A sum of logarithms, taken of running products so that few are computed. NaN if one is undefined.
 */
public final class LogSum {
  private double sum;
  private double product = 1;

  public void add(double value) {
    product *= value > 0 ? value : Double.NaN;
    if (product < 1e-100 || product > 1e100) {
      sum += Math.log(product);
      product = 1;
    }
  }

  public double value() {
    return sum + Math.log(product);
  }
}
