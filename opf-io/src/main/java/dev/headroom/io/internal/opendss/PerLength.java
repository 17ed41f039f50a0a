package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.PhaseMatrix;
import dev.headroom.unbalanced.internal.ComplexMatrix;

/** A line's constants for a unit of length: in ohms, and in nanofarads or siemens. */
record PerLength(PhaseMatrix r, PhaseMatrix x, PhaseMatrix b) {
  /** Sequence values in ohms and nanofarads. */
  record Sequence(double r1, double x1, double r0, double x0, double c1, double c0) {
    /** OpenDSS's line, for a thousand feet. */
    static final Sequence DEFAULT = new Sequence(0.058, 0.1206, 0.1784, 0.4047, 3.4, 1.6);

    static final Sequence SWITCH = new Sequence(1, 1, 1, 1, 1.1, 1);

    /** With one property assigned. Susceptances are in microsiemens. */
    Sequence with(String property, double value, double hz) {
      double nanofarads = property.startsWith("b") ? 1000 * value / (2 * Math.PI * hz) : value;
      return switch (property) {
        case "r1" -> new Sequence(value, x1, r0, x0, c1, c0);
        case "x1" -> new Sequence(r1, value, r0, x0, c1, c0);
        case "r0" -> new Sequence(r1, x1, value, x0, c1, c0);
        case "x0" -> new Sequence(r1, x1, r0, value, c1, c0);
        case "c1", "b1" -> new Sequence(r1, x1, r0, x0, nanofarads, c0);
        default -> new Sequence(r1, x1, r0, x0, c1, nanofarads);
      };
    }

    /** As a line of one phase takes them. */
    Sequence positiveOnly() {
      return new Sequence(r1, x1, r1, x1, c1, c1);
    }

    PerLength matrices(int phases, double hz) {
      double siemens = siemensPerNanofarad(hz);
      PhaseMatrix b = PhaseMatrix.sequence(phases, c1 * siemens, c0 * siemens);
      return new PerLength(
          PhaseMatrix.sequence(phases, r1, r0), PhaseMatrix.sequence(phases, x1, x0), b);
    }
  }

  /** The earth's part in each entry, which changes with the frequency, for a thousand feet. */
  record EarthReturn(double rg, double xg, double rho) {
    static final EarthReturn DEFAULT = new EarthReturn(0.01805, 0.155081, Earth.RHO);

    EarthReturn with(String property, double value) {
      return new EarthReturn(
          property.equals("rg") ? value : rg,
          property.equals("xg") ? value : xg,
          property.equals("rho") ? value : rho);
    }
  }

  private static double siemensPerNanofarad(double hz) {
    return 2e-9 * Math.PI * hz;
  }

  /** With rmatrix, xmatrix or cmatrix assigned. */
  PerLength with(String property, Value value, double hz) {
    PhaseMatrix given = value.matrix(r.order());
    return switch (property) {
      case "rmatrix" -> new PerLength(given, x, b);
      case "xmatrix" -> new PerLength(r, given, b);
      default -> new PerLength(r, x, given.times(siemensPerNanofarad(hz)));
    };
  }

  /** Without a conductor, counted from 0, that is grounded all along. */
  PerLength without(int conductor) {
    ComplexMatrix z = ComplexMatrix.of(r, x);
    z.eliminate(conductor);
    int order = r.order();
    return new PerLength(
        minor(z.real(order), conductor), minor(z.imaginary(order), conductor), minor(b, conductor));
  }

  private static PhaseMatrix minor(PhaseMatrix matrix, int left) {
    double[][] rows = new double[matrix.order() - 1][matrix.order() - 1];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= i; j++) {
        rows[i][j] = matrix.get(i < left ? i : i + 1, j < left ? j : j + 1);
      }
    }
    return PhaseMatrix.of(rows);
  }

  /**
   * At a multiple of the frequency of the data. The earth's resistance grows, and its depth falls.
   */
  PerLength at(double ratio, double baseHz, EarthReturn earth) {
    if (ratio == 1) {
      return this;
    }
    double less = earth.xg() / Math.log(Earth.depth(earth.rho(), baseHz)) * Math.log(ratio) / 2;
    ComplexMatrix z = ComplexMatrix.of(r, x);
    for (int i = 0; i < z.order(); i++) {
      for (int j = 0; j <= i; j++) {
        z.add(i, j, earth.rg() * (ratio - 1), -less);
      }
    }
    return new PerLength(z.real(z.order()), z.imaginary(z.order()).times(ratio), b.times(ratio));
  }

  /** The constants of so many units of length. */
  PerLength times(double units) {
    return new PerLength(r.times(units), x.times(units), b.times(units));
  }
}
