package dev.headroom.internal.opf.nodal;

import dev.headroom.plugin.Derivatives;
import java.util.Arrays;

/** A complex linear form: Σ (re + j im) · the unknown of a slot. */
final class Linear {
  final int[] slot;
  final double[] re;
  final double[] im;

  private Linear(int size) {
    slot = new int[size];
    re = new double[size];
    im = new double[size];
  }

  /**
   * Collects one form after another. Large admittances must cancel without a trace, so each sum
   * carries its rounding error along (Knuth's two-sum).
   */
  static final class Sum {
    private final double[] value;
    private final double[] error;
    private final boolean[] used;
    private final int[] touched;
    private int count;

    Sum(int slots) {
      value = new double[2 * slots];
      error = new double[2 * slots];
      used = new boolean[slots];
      touched = new int[slots];
    }

    void add(int slot, double re, double im) {
      if (!used[slot]) {
        used[slot] = true;
        touched[count++] = slot;
      }
      addPart(2 * slot, re);
      addPart(2 * slot + 1, im);
    }

    private void addPart(int at, double term) {
      double sum = value[at] + term;
      double ofTerm = sum - value[at];
      error[at] += (value[at] - (sum - ofTerm)) + (term - ofTerm);
      value[at] = sum;
    }

    private double part(int at) {
      return value[at] + error[at];
    }

    /** The form so far times a complex factor, without its zeros. The next starts empty. */
    Linear take(double factorRe, double factorIm) {
      int size = 0;
      for (int k = 0; k < count; k++) {
        size += part(2 * touched[k]) != 0 || part(2 * touched[k] + 1) != 0 ? 1 : 0;
      }
      Linear form = new Linear(size);
      for (int k = 0, next = 0; k < count; k++) {
        int slot = touched[k];
        double re = part(2 * slot);
        double im = part(2 * slot + 1);
        if (re != 0 || im != 0) {
          form.slot[next] = slot;
          form.re[next] = factorRe * re - factorIm * im;
          form.im[next++] = factorRe * im + factorIm * re;
        }
        used[slot] = false;
        Arrays.fill(value, 2 * slot, 2 * slot + 2, 0);
        Arrays.fill(error, 2 * slot, 2 * slot + 2, 0);
      }
      count = 0;
      return form;
    }
  }

  /** The real part, where the unknown of slot s is the variables first + 2s and the next. */
  double re(double[] x, int first) {
    double sum = 0;
    for (int k = 0; k < slot.length; k++) {
      sum += re[k] * x[first + 2 * slot[k]] - im[k] * x[first + 2 * slot[k] + 1];
    }
    return sum;
  }

  double im(double[] x, int first) {
    double sum = 0;
    for (int k = 0; k < slot.length; k++) {
      sum += re[k] * x[first + 2 * slot[k] + 1] + im[k] * x[first + 2 * slot[k]];
    }
    return sum;
  }

  /** The squared magnitude. */
  double square(double[] x, int first) {
    double real = re(x, first);
    double imaginary = im(x, first);
    return real * real + imaginary * imaginary;
  }

  /** Gives a row the derivatives of wRe · Re(form) + wIm · Im(form). */
  void differentiate(int row, double wRe, double wIm, int first, Derivatives out) {
    for (int k = 0; k < slot.length; k++) {
      out.first(row, first + 2 * slot[k], wRe * re[k] + wIm * im[k]);
      out.first(row, first + 2 * slot[k] + 1, wIm * re[k] - wRe * im[k]);
    }
  }
}
