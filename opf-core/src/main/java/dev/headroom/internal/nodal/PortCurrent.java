package dev.headroom.internal.nodal;

import dev.headroom.internal.grid.Law;

/**
 * The current that a port draws at its voltage U, and its derivatives. With m = |U|, it is W(m) · U
 * for the admittance W = conj S(m) / m².
 */
public final class PortCurrent {
  /** Keeps a port with no voltage from dividing by zero. */
  private static final double LEAST_SQUARE = 1e-30;

  /** The last result. */
  public double re;

  public double im;

  private double e;
  private double f;
  private double square;

  // W, then W′ / m, then W″ / m² − W′ / m³.
  private double g;
  private double b;
  private double g1;
  private double b1;
  private double g2;
  private double b2;

  /** Sets the port's voltage and nominal power, and computes W up to a derivative. */
  public void set(double uRe, double uIm, double p, double q, Law law, int order) {
    e = uRe;
    f = uIm;
    square = Math.max(e * e + f * f, LEAST_SQUARE);
    double inverse = 1 / square;
    double m = Math.sqrt(square);
    g = p * law.active(m, 0) * inverse;
    b = -q * law.reactive(m, 0) * inverse;
    if (order > 0) {
      g1 = (p * law.active(m, 1) * m * inverse - 2 * g) * inverse;
      b1 = (-q * law.reactive(m, 1) * m * inverse - 2 * b) * inverse;
    }
    if (order > 1) {
      g2 = ((p * law.active(m, 2) - 2 * g) * inverse - 5 * g1) * inverse;
      b2 = ((-q * law.reactive(m, 2) - 2 * b) * inverse - 5 * b1) * inverse;
    }
  }

  /** The current. */
  public void value() {
    re = g * e - b * f;
    im = g * f + b * e;
  }

  /** Its derivative along dU: W dU + (W′ / m) s U, with s = Re(conj U · dU). */
  public void first(double de, double df) {
    double s = e * de + f * df;
    re = g * de - b * df + s * (g1 * e - b1 * f);
    im = g * df + b * de + s * (g1 * f + b1 * e);
  }

  /** Its second derivative along dU. */
  public void second(double de, double df) {
    double s = e * de + f * df;
    double onU = de * de + df * df;
    double wRe = g2 * s * s + g1 * onU;
    double wIm = b2 * s * s + b1 * onU;
    re = wRe * e - wIm * f + 2 * s * (g1 * de - b1 * df);
    im = wRe * f + wIm * e + 2 * s * (g1 * df + b1 * de);
  }
}
