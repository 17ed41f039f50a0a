package dev.headroom.internal.nodal;

import java.util.Arrays;

/** LU factors in real 2 × 2 blocks, one for each pair of nodes, without pivoting. */
public final class BlockLu {
  private final Forms admittance;
  private final BlockPattern pattern;

  /** Each block row by row. After {@link #factor}, a diagonal block holds its pivot's inverse. */
  private final double[] a;

  private final int[] placeOfColumn;
  private final boolean[] negative;

  public BlockLu(Ybus grid) {
    admittance = grid.admittance;
    pattern = grid.pattern;
    a = new double[4 * pattern.column.length];
    placeOfColumn = new int[pattern.size];
    negative = new boolean[pattern.size];
  }

  /** Becomes the admittance matrix. */
  public void reset() {
    Arrays.fill(a, 0);
    int[] places = pattern.placeOfEntry;
    for (int k = 0; k < places.length; k++) {
      int at = 4 * places[k];
      if (at >= 0) {
        a[at] = admittance.g[k];
        a[at + 1] = -admittance.b[k];
        a[at + 2] = admittance.b[k];
        a[at + 3] = admittance.g[k];
      }
    }
  }

  /** Adds a multiple of a block at a place of the pattern, unless that is negative. */
  public void add(int place, double factor, double a00, double a01, double a10, double a11) {
    if (place >= 0) {
      a[4 * place] += factor * a00;
      a[4 * place + 1] += factor * a01;
      a[4 * place + 2] += factor * a10;
      a[4 * place + 3] += factor * a11;
    }
  }

  /** Replaces a node's two rows by zeros, and by this combination of the two. */
  public void combineRows(int row, double first, double second) {
    for (int at = 4 * pattern.start[row]; at < 4 * pattern.start[row + 1]; at += 4) {
      a[at + 2] = first * a[at] + second * a[at + 2];
      a[at + 3] = first * a[at + 1] + second * a[at + 3];
      a[at] = 0;
      a[at + 1] = 0;
    }
  }

  /** Factors in place, and tells whether every pivot has an inverse. */
  public boolean factor() {
    boolean regular = true;
    for (int i = 0; i < pattern.size; i++) {
      eliminate(i);
      int at = 4 * pattern.diagonal[i];
      double determinant = a[at] * a[at + 3] - a[at + 1] * a[at + 2];
      double inverse = 1 / determinant;
      double first = a[at];
      a[at] = a[at + 3] * inverse;
      a[at + 1] *= -inverse;
      a[at + 2] *= -inverse;
      a[at + 3] = first * inverse;
      negative[i] = determinant < 0;
      regular &= Double.isFinite(inverse);
    }
    return regular;
  }

  private void eliminate(int i) {
    int[] column = pattern.column;
    for (int at = pattern.start[i], end = pattern.start[i + 1]; at < end; at++) {
      placeOfColumn[column[at]] = 4 * at;
    }
    for (int at = pattern.start[i], end = pattern.diagonal[i]; at < end; at++) {
      int k = column[at];
      int own = 4 * at;
      int pivot = 4 * pattern.diagonal[k];
      double l00 = a[own] * a[pivot] + a[own + 1] * a[pivot + 2];
      double l01 = a[own] * a[pivot + 1] + a[own + 1] * a[pivot + 3];
      double l10 = a[own + 2] * a[pivot] + a[own + 3] * a[pivot + 2];
      double l11 = a[own + 2] * a[pivot + 1] + a[own + 3] * a[pivot + 3];
      a[own] = l00;
      a[own + 1] = l01;
      a[own + 2] = l10;
      a[own + 3] = l11;
      for (int m = pattern.diagonal[k] + 1, last = pattern.start[k + 1]; m < last; m++) {
        int to = placeOfColumn[column[m]];
        double u00 = a[4 * m];
        double u01 = a[4 * m + 1];
        double u10 = a[4 * m + 2];
        double u11 = a[4 * m + 3];
        a[to] -= l00 * u00 + l01 * u10;
        a[to + 1] -= l00 * u01 + l01 * u11;
        a[to + 2] -= l10 * u00 + l11 * u10;
        a[to + 3] -= l10 * u01 + l11 * u11;
      }
    }
  }

  /** The size of the inverse of a node's pivot: its impedance with all later nodes grounded. */
  public double impedance(int row) {
    int at = 4 * pattern.diagonal[row];
    return Math.sqrt(Math.abs(a[at] * a[at + 3] - a[at + 1] * a[at + 2]));
  }

  /** Whether the determinant of a node's pivot is negative. */
  public boolean negative(int row) {
    return negative[row];
  }

  /**
   * The part of a pivot's inverse that is a complex number, along a direction. In a network of
   * lines that is the node's resistance (1, 0) or its reactance (0, 1).
   */
  public double along(int row, double re, double im) {
    int at = 4 * pattern.diagonal[row];
    return re * (a[at] + a[at + 3]) + im * (a[at + 2] - a[at + 1]);
  }

  /** What is left of the rows and columns of some nodes once the earlier ones are eliminated. */
  public double[][] block(int first, int end) {
    int size = 2 * (end - first);
    double[][] lower = new double[size][size];
    double[][] upper = new double[size][size];
    for (int row = first; row < end; row++) {
      for (int at = pattern.start[row]; at < pattern.start[row + 1]; at++) {
        int column = pattern.column[at];
        double[] entry = Arrays.copyOfRange(a, 4 * at, 4 * at + 4);
        if (column == row) {
          double scale = 1 / (entry[0] * entry[3] - entry[1] * entry[2]);
          entry =
              new double[] {
                scale * entry[3], -scale * entry[1], -scale * entry[2], scale * entry[0]
              };
        }
        for (int k = 0; k < 4 && column >= first && column < end; k++) {
          (column < row ? lower : upper)[2 * (row - first) + k / 2][2 * (column - first) + k % 2] =
              entry[k];
        }
      }
    }
    double[][] product = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        product[i][j] = upper[i][j];
        for (int k = 0; k < size; k++) {
          product[i][j] += lower[i][k] * upper[k][j];
        }
      }
    }
    return product;
  }

  /** Solves in place. The entries of the slots that are not eliminated become zero. */
  public void solve(double[] d) {
    int[] column = pattern.column;
    for (int i = 0; i < pattern.size; i++) {
      double first = d[2 * i];
      double second = d[2 * i + 1];
      for (int at = pattern.start[i], end = pattern.diagonal[i]; at < end; at++) {
        int k = 2 * column[at];
        first -= a[4 * at] * d[k] + a[4 * at + 1] * d[k + 1];
        second -= a[4 * at + 2] * d[k] + a[4 * at + 3] * d[k + 1];
      }
      d[2 * i] = first;
      d[2 * i + 1] = second;
    }
    for (int i = pattern.size - 1; i >= 0; i--) {
      double first = d[2 * i];
      double second = d[2 * i + 1];
      for (int at = pattern.diagonal[i] + 1, end = pattern.start[i + 1]; at < end; at++) {
        int k = 2 * column[at];
        first -= a[4 * at] * d[k] + a[4 * at + 1] * d[k + 1];
        second -= a[4 * at + 2] * d[k] + a[4 * at + 3] * d[k + 1];
      }
      int pivot = 4 * pattern.diagonal[i];
      d[2 * i] = a[pivot] * first + a[pivot + 1] * second;
      d[2 * i + 1] = a[pivot + 2] * first + a[pivot + 3] * second;
    }
    Arrays.fill(d, 2 * pattern.size, d.length, 0);
  }
}
