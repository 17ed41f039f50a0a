package dev.headroom.unbalanced;

import dev.headroom.unbalanced.internal.Check;
import org.jspecify.annotations.Nullable;

/**
 * Moves a transformer's tap until a measured voltage is in its band. Voltages are those at the
 * relay, behind its voltage transformer. Windings and phases are counted from 1.
 *
 * @param winding the one that is measured
 * @param tapWinding the one whose tap moves
 * @param reversal what it does when power flows back; null if the same as ever
 */
public record Regulator(
    String transformer,
    int winding,
    int tapWinding,
    Setting setting,
    Sensor sensor,
    Timing timing,
    @Nullable Reversal reversal) {

  /**
   * The voltage to hold, in a band of that whole width.
   *
   * @param rVolts with {@code xVolts}, the line drop that is compensated at the rated current
   * @param zVolts if not 0, that drop as a magnitude alone, in place of the two
   */
  public record Setting(
      double volts, double bandVolts, double rVolts, double xVolts, double zVolts) {}

  /**
   * What is measured.
   *
   * @param ctAmps the rated current of the compensator
   * @param phase a phase, {@link #HIGHEST} or {@link #LOWEST}
   * @param limitVolts the most at the winding itself; infinite if there is no such limit
   * @param remote where the voltage is taken, without compensation, if not at the winding
   */
  public record Sensor(
      double ptRatio,
      double ctAmps,
      int phase,
      double limitVolts,
      @Nullable Terminal remote,
      double remotePtRatio) {
    /** The phase with the highest voltage. */
    public static final int HIGHEST = -1;

    /** The phase with the lowest voltage. */
    public static final int LOWEST = -2;
  }

  /**
   * When it acts: of the controls that want to, those with the least delay go first.
   *
   * @param inverse whether a larger error shortens the delay
   * @param mostSteps the most steps in one move; 0 locks the tap
   */
  public record Timing(double delaySeconds, boolean inverse, int mostSteps) {}

  /**
   * The setting for reverse power above a threshold.
   *
   * @param cogeneration whether it goes on regulating the same side, and not the other
   * @param neutralSeconds the delay after which it goes to its neutral tap instead; NaN if never
   */
  public record Reversal(
      Setting setting,
      double thresholdKw,
      double delaySeconds,
      boolean cogeneration,
      double neutralSeconds) {}

  /** Refuses a set voltage or a ratio that is not positive, and a negative band. */
  public Regulator {
    String what = "the regulator of " + transformer;
    Check.positive(what, "the set voltage", setting.volts());
    Check.that(setting.bandVolts() >= 0, what, "its band cannot be negative");
    Check.positive(what, "the voltage ratio", Math.min(sensor.ptRatio(), sensor.remotePtRatio()));
    Check.positive(what, "the rated current", sensor.ctAmps());
    Check.that(timing.mostSteps() >= 0, what, "its number of steps cannot be negative");
  }

  /** Holds the first phase of a winding by that winding's tap, without compensation. */
  public static Regulator of(
      String transformer, int winding, double ptRatio, double volts, double bandVolts) {
    return new Regulator(
        transformer,
        winding,
        winding,
        new Setting(volts, bandVolts, 0, 0, 0),
        new Sensor(ptRatio, 300, 1, Double.POSITIVE_INFINITY, null, ptRatio),
        new Timing(15, false, 16),
        null);
  }
}
