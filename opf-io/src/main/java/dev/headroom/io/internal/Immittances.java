package dev.headroom.io.internal;

import dev.headroom.network.Line;
import org.apache.commons.numbers.complex.Complex;

/** Impedances and admittances as complex numbers. */
public final class Immittances {
  private Immittances() {}

  public static Complex of(Line.Admittance leg) {
    return Complex.ofCartesian(leg.gSiemens(), leg.bSiemens());
  }

  /** From a magnitude and a real part. The rest is imaginary: zero if there is none. */
  public static Complex ofMagnitude(double magnitude, double real) {
    double imaginary = Math.sqrt(Math.max(magnitude * magnitude - real * real, 0));
    return Complex.ofCartesian(real, Math.copySign(imaginary, magnitude));
  }

  /**
   * The leg of a line. Adding zero drops the sign of a zero, which would make equal legs differ.
   */
  public static Line.Admittance leg(Complex siemens) {
    return siemens.real() == 0 && siemens.imag() == 0
        ? Line.Admittance.ZERO
        : new Line.Admittance(siemens.real() + 0.0, siemens.imag() + 0.0);
  }

  /**
   * A line with the ends, limits and state of another, no tap, a series impedance, and an
   * admittance at each end.
   */
  public static Line pi(Line line, Complex z, Complex fromLeg, Complex toLeg) {
    Line.Admittance from = leg(fromLeg);
    Line.Admittance to = toLeg.equals(fromLeg) ? from : leg(toLeg);
    double r = z.real() + 0.0;
    double x = z.imag() + 0.0;
    return new Line(
        line.id(), line.from(), line.to(), r, x, from, to, 1, 0, line.limits(), line.inService());
  }

  /** The same with half of an admittance at each end. */
  public static Line pi(Line line, Complex z, Complex y) {
    return pi(line, z, y.multiply(0.5), y.multiply(0.5));
  }
}
