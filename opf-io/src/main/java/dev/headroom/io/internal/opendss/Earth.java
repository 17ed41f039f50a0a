package dev.headroom.io.internal.opendss;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/** How the current's return through the earth is reckoned. Lengths are in metres. */
enum Earth {
  CARSON,
  FULL_CARSON,
  DERI;

  /** The permeability of free space, as OpenDSS rounds it. */
  static final double MU = 12.56637e-7;

  /** The usual resistivity, in ohm metres. */
  static final double RHO = 100;

  /** Beyond this argument I0 / I1 is taken as 1, and up to it the series have enough terms. */
  private static final double LARGE_ARGUMENT = 35;

  private static final int BESSEL_TERMS = 100;

  static Earth of(Value value) {
    String[] words = {"carson", "fullcarson", "deri"};
    return values()[List.of(words).indexOf(value.among(words))];
  }

  /** Carson's depth of the equivalent return conductor. */
  static double depth(double rho, double hz) {
    return 658.5 * Math.sqrt(rho / hz);
  }

  /** The earth's part of the impedance between two conductors, from their heights and distance. */
  Complex impedance(double heights, double across, double rho, double hz) {
    double omegaMu = 2 * Math.PI * hz * MU;
    return switch (this) {
      case CARSON -> Complex.ofCartesian(omegaMu / 8, hz * MU * Math.log(depth(rho, hz)));
      case FULL_CARSON -> series(heights, across, rho, hz).multiply(omegaMu / Math.PI);
      case DERI -> {
        Complex plane = Complex.ONE.divide(Complex.ofCartesian(0, omegaMu / rho).sqrt());
        Complex down = plane.multiply(2).add(heights);
        yield down.multiply(down).add(across * across).sqrt().log().multiplyImaginary(hz * MU);
      }
    };
  }

  /** Carson's series to the fourth power, with the logarithm of the distance to the image. */
  private static Complex series(double heights, double across, double rho, double hz) {
    double image = Math.hypot(heights, across);
    double angle = Math.atan2(Math.abs(across), heights);
    double m = 2.8099e-3 * image * Math.sqrt(hz / rho);
    double first = m * Math.cos(angle) / (3 * Math.sqrt(2));
    double second = m * m / 16;
    double third = m * m * m * Math.cos(3 * angle) / (45 * Math.sqrt(2));
    double fourth = m * m * m * m / 384;
    double log2 = 1.3659315 - Math.log(m);
    double log4 = log2 + 1.0 / 4 + 1.0 / 6;
    double p =
        Math.PI / 8
            - first
            + second * (log2 * Math.cos(2 * angle) + angle * Math.sin(2 * angle))
            + third
            - fourth * Math.PI / 4 * Math.cos(4 * angle);
    double q =
        Math.log(1.85138 * image / m) / 2
            + first
            - second * Math.PI / 4 * Math.cos(2 * angle)
            + third
            - fourth * (log4 * Math.cos(4 * angle) + angle * Math.sin(4 * angle));
    return Complex.ofCartesian(p, q);
  }

  /** A conductor's resistance. Deri's model finds the skin effect from that at direct current. */
  double resistance(Conductor wire, double hz) {
    if (this != DERI) {
      return wire.ohms("rac");
    }
    double dc = wire.ohms("rdc");
    Complex turn = Complex.ofCartesian(1, 1);
    Complex a = turn.multiply(Math.sqrt(hz * MU / dc));
    Complex ratio = a.abs() > LARGE_ARGUMENT ? Complex.ONE : besselRatio(a);
    return turn.multiply(ratio).real() * Math.sqrt(dc * hz * MU) / 2;
  }

  /** I0(a) / I1(a), from their power series. */
  private static Complex besselRatio(Complex a) {
    Complex quarter = a.multiply(a).divide(4);
    Complex term = Complex.ONE;
    Complex i0 = term;
    Complex i1 = term;
    for (int k = 1; k < BESSEL_TERMS && term.norm() > Math.ulp(1.0) * Math.ulp(1.0); k++) {
      term = term.multiply(quarter).divide((double) k * k);
      i0 = i0.add(term);
      i1 = i1.add(term.divide(k + 1.0));
    }
    return i0.divide(i1.multiply(a).divide(2));
  }
}
