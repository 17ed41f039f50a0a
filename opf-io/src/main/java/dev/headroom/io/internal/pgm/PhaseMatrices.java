package dev.headroom.io.internal.pgm;

import dev.headroom.io.internal.json.Element;
import org.apache.commons.numbers.complex.Complex;

/**
 * The positive sequence of an asym_line, as Power Grid Model takes it: the mean self admittance
 * less the mean mutual one.
 */
final class PhaseMatrices {
  private static final String CONDUCTORS = "abcn";
  private static final int PHASES = 3;

  private PhaseMatrices() {}

  /** With an earthed neutral, the admittances of the phases are their block of the inverse. */
  static Complex impedance(Element row) {
    int size = row.has("r_na") || row.has("x_na") ? PHASES + 1 : PHASES;
    Complex[][] matrix = new Complex[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] = Complex.ofCartesian(entry(row, "r_", i, j), entry(row, "x_", i, j));
      }
    }
    invert(matrix);
    Complex y = Complex.ZERO;
    for (int i = 0; i < PHASES; i++) {
      y = y.add(matrix[i][i]).add(matrix[i][(i + 1) % PHASES].multiply(-1));
    }
    return Complex.ofCartesian(PHASES, 0).divide(y);
  }

  static double capacitance(Element row) {
    if (row.has("c0") && row.has("c1")) {
      return row.number("c1");
    }
    double sum = 0;
    for (int i = 0; i < PHASES; i++) {
      sum += entry(row, "c_", i, i) - entry(row, "c_", i, (i + 1) % PHASES);
    }
    return sum / PHASES;
  }

  /** The file has the lower triangle. */
  private static double entry(Element row, String quantity, int i, int j) {
    return row.number(
        quantity + CONDUCTORS.charAt(Math.max(i, j)) + CONDUCTORS.charAt(Math.min(i, j)));
  }

  /** Gauss-Jordan in place. A line's self impedances dominate, so it needs no pivoting. */
  private static void invert(Complex[][] a) {
    for (int k = 0; k < a.length; k++) {
      Complex pivot = a[k][k];
      a[k][k] = Complex.ONE;
      for (int j = 0; j < a.length; j++) {
        a[k][j] = a[k][j].divide(pivot);
      }
      for (int i = 0; i < a.length; i++) {
        if (i != k) {
          Complex factor = a[i][k].multiply(-1);
          a[i][k] = Complex.ZERO;
          for (int j = 0; j < a.length; j++) {
            a[i][j] = a[i][j].add(factor.multiply(a[k][j]));
          }
        }
      }
    }
  }
}
