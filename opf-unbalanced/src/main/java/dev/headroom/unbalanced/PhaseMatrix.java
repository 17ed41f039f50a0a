package dev.headroom.unbalanced;

import dev.headroom.unbalanced.internal.Check;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A symmetric matrix with a row for each conductor: resistances, reactances or susceptances. */
public final class PhaseMatrix {
  private final int order;
  private final double[] lower;

  private PhaseMatrix(int order, double[] lower) {
    this.order = order;
    this.lower = lower;
    for (double entry : lower) {
      Check.finite("a matrix", "each entry", entry);
    }
  }

  /** From the rows of the lower triangle. Entries beyond the diagonal are not read. */
  public static PhaseMatrix of(double[]... rows) {
    double[] lower = triangle(rows.length);
    for (int i = 0; i < rows.length; i++) {
      Check.that(rows[i].length > i, "a matrix", "a row ends before the diagonal");
      System.arraycopy(rows[i], 0, lower, start(i), i + 1);
    }
    return new PhaseMatrix(rows.length, lower);
  }

  /** Transposed conductors, from their positive- and zero-sequence values. */
  public static PhaseMatrix sequence(int order, double positive, double zero) {
    double[] lower = triangle(order);
    double mutual = (zero - positive) / 3;
    Arrays.fill(lower, mutual);
    for (int i = 0; i < order; i++) {
      lower[start(i) + i] = positive + mutual;
    }
    return new PhaseMatrix(order, lower);
  }

  /** Equal conductors without coupling. */
  public static PhaseMatrix diagonal(int order, double value) {
    return sequence(order, value, value);
  }

  /** The number of rows. */
  public int order() {
    return order;
  }

  /** An entry, with rows and columns counted from 0. */
  public double get(int row, int column) {
    return lower[start(Math.max(row, column)) + Math.min(row, column)];
  }

  /** This matrix multiplied, as by a length. */
  public PhaseMatrix times(double factor) {
    double[] product = new double[lower.length];
    for (int k = 0; k < product.length; k++) {
      product[k] = lower[k] * factor;
    }
    return new PhaseMatrix(order, product);
  }

  private static double[] triangle(int order) {
    Check.phases("a matrix", order);
    return new double[start(order)];
  }

  private static int start(int row) {
    return row * (row + 1) / 2;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PhaseMatrix matrix && Arrays.equals(lower, matrix.lower);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(lower);
  }

  @Override
  public String toString() {
    return Arrays.toString(lower);
  }
}
