package dev.headroom.internal.device;

import java.util.Comparator;
import java.util.List;

/** The positions that a tap can take, and how far it goes in one move. */
public sealed interface Taps {
  /** Where one move takes it, if this change is wanted. */
  double after(double position, double change);

  /** A position in the terms of the network's file. */
  default double shown(double position) {
    return position;
  }

  /** Any position in a range, which it takes at once. */
  record Continuous(double least, double most) implements Taps {
    @Override
    public double after(double position, double change) {
      return Math.max(least, Math.min(position + change, most));
    }
  }

  /** These positions, one at a time. */
  record Listed(List<Double> positions) implements Taps {
    @Override
    public double after(double position, double change) {
      double sign = Math.signum(change);
      return positions.stream()
              .filter(each -> sign * each > sign * position)
              .min(Comparator.comparingDouble(each -> sign * each))
              .orElse(position)
          + 0.0;
    }
  }

  /** Equal steps of the turns in per unit, up to so many at a time, as in OpenDSS. */
  record Even(double least, double most, double step, int mostSteps) implements Taps {
    /** A move covers this much of the error, so that regulators in a row do not overshoot. */
    private static final double SHARE_OF_ERROR = 0.7;

    /** Rounding in a tap that has been moved many times. */
    private static final double ROUNDING = 1e-12;

    @Override
    public double after(double position, double change) {
      double wanted = Math.rint(change / step);
      double room = wanted > 0 ? most - position : position - least;
      if (wanted == 0 || Double.isNaN(wanted) || room < ROUNDING) {
        return position;
      }
      // The product and the quotient round as OpenDSS's do, which decides 0.7 of ten steps.
      double steps = Math.floor(SHARE_OF_ERROR * Math.abs(wanted * step) / step);
      steps = Math.min(Math.max(steps, 1), mostSteps);
      return Math.max(least, Math.min(most, position + Math.copySign(steps, wanted) * step));
    }

    /** In steps from the middle of the range. */
    @Override
    public double shown(double position) {
      double steps = step > 0 ? (position - (least + most) / 2) / step : 0;
      double whole = Math.rint(steps) + 0.0;
      return Math.abs(steps - whole) * step < ROUNDING ? whole : steps;
    }
  }
}
