package dev.headroom.unbalanced.internal;

import dev.headroom.unbalanced.PhaseMatrix;
import java.util.Arrays;

/** A small dense square matrix. Only its maker changes it. */
public final class ComplexMatrix {
  /** A pivot that has shrunk to this share of its diagonal entry is only rounding. */
  private static final double LOST = 1e-14;

  private final int order;

  // Row by row.
  final double[] re;
  final double[] im;

  public ComplexMatrix(int order) {
    this.order = order;
    re = new double[order * order];
    im = new double[order * order];
  }

  public static ComplexMatrix of(PhaseMatrix real, PhaseMatrix imaginary) {
    ComplexMatrix matrix = new ComplexMatrix(real.order());
    for (int i = 0; i < matrix.order; i++) {
      for (int j = 0; j < matrix.order; j++) {
        matrix.add(i, j, real.get(i, j), imaginary.get(i, j));
      }
    }
    return matrix;
  }

  public int order() {
    return order;
  }

  double re(int row, int column) {
    return re[row * order + column];
  }

  double im(int row, int column) {
    return im[row * order + column];
  }

  public void add(int row, int column, double real, double imaginary) {
    re[row * order + column] += real;
    im[row * order + column] += imaginary;
  }

  /** Adds the current y (V_c − V_d) that enters at conductor a and leaves at b. */
  void couple(int a, int b, int c, int d, double g, double susceptance) {
    add(a, c, g, susceptance);
    add(b, d, g, susceptance);
    add(a, d, -g, -susceptance);
    add(b, c, -g, -susceptance);
  }

  public ComplexMatrix copy() {
    ComplexMatrix copy = new ComplexMatrix(order);
    System.arraycopy(re, 0, copy.re, 0, re.length);
    System.arraycopy(im, 0, copy.im, 0, im.length);
    return copy;
  }

  /** The real part of the first rows and columns of a symmetric matrix. */
  public PhaseMatrix real(int size) {
    return leading(re, size);
  }

  public PhaseMatrix imaginary(int size) {
    return leading(im, size);
  }

  private PhaseMatrix leading(double[] values, int size) {
    double[][] rows = new double[size][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(values, i * order, i * order + i + 1));
    return PhaseMatrix.of(rows);
  }

  /** Kron's reduction: eliminates a row and its column, and leaves zeros there. */
  public void eliminate(int k) {
    for (int i = 0; i < order; i++) {
      if (i != k && (re(k, k) != 0 || im(k, k) != 0)) {
        clear(i, k, this);
      }
    }
    for (int i = 0; i < order; i++) {
      re[i * order + k] = 0;
      im[i * order + k] = 0;
      re[k * order + i] = 0;
      im[k * order + i] = 0;
    }
  }

  /**
   * The inverse, by Gauss and Jordan with partial pivoting.
   *
   * @param device named in the fault if there is none
   */
  public ComplexMatrix inverse(String device) {
    ComplexMatrix work = copy();
    ComplexMatrix inverse = new ComplexMatrix(order);
    for (int k = 0; k < order; k++) {
      inverse.add(k, k, 1, 0);
    }
    for (int k = 0; k < order; k++) {
      int best = k;
      for (int i = k + 1; i < order; i++) {
        best = work.size(i, k) > work.size(best, k) ? i : best;
      }
      work.swap(k, best);
      inverse.swap(k, best);
      double size = work.size(k, k);
      Check.that(
          size > Math.max(Double.MIN_NORMAL, LOST * LOST * size(k, k)) && Double.isFinite(size),
          device,
          "its impedance is zero or singular");
      double real = work.re(k, k) / size;
      double imaginary = -work.im(k, k) / size;
      work.scale(k, real, imaginary);
      inverse.scale(k, real, imaginary);
      for (int i = 0; i < order; i++) {
        if (i != k) {
          work.clear(i, k, inverse);
        }
      }
    }
    return inverse;
  }

  private double size(int row, int column) {
    return re(row, column) * re(row, column) + im(row, column) * im(row, column);
  }

  /** Takes from row i the multiple of row k that clears column k, and does so in a companion. */
  private void clear(int i, int k, ComplexMatrix companion) {
    double size = size(k, k);
    double real = (re(i, k) * re(k, k) + im(i, k) * im(k, k)) / size;
    double imaginary = (im(i, k) * re(k, k) - re(i, k) * im(k, k)) / size;
    subtract(i, k, real, imaginary);
    if (companion != this) {
      companion.subtract(i, k, real, imaginary);
    }
  }

  private void subtract(int i, int k, double real, double imaginary) {
    for (int to = i * order, from = k * order, end = to + order; to < end; to++, from++) {
      re[to] -= real * re[from] - imaginary * im[from];
      im[to] -= real * im[from] + imaginary * re[from];
    }
  }

  private void scale(int row, double real, double imaginary) {
    for (int at = row * order, end = at + order; at < end; at++) {
      double before = re[at];
      re[at] = real * before - imaginary * im[at];
      im[at] = real * im[at] + imaginary * before;
    }
  }

  private void swap(int a, int b) {
    for (int j = 0; a != b && j < order; j++) {
      double real = re(a, j);
      double imaginary = im(a, j);
      re[a * order + j] = re(b, j);
      im[a * order + j] = im(b, j);
      re[b * order + j] = real;
      im[b * order + j] = imaginary;
    }
  }
}
