package dev.headroom.unbalanced;

/**
 * Switches a capacitor, a step at a time, by what it measures at a terminal of a device. Volts and
 * amperes are the network's own, not a relay's. Terminals and phases are counted from 1.
 *
 * @param minVolts below this it closes, whatever else it measures
 * @param maxVolts above this it opens, whatever else it measures
 */
public record CapacitorControl(
    String capacitor,
    Sensor sensor,
    double closeAt,
    double openAt,
    double minVolts,
    double maxVolts,
    Timing timing) {

  /** What the two thresholds are values of. */
  public enum Quantity {
    /** Volts to ground, or between phases for a delta bank: it closes below and opens above. */
    VOLTAGE,
    /** Amperes: it closes above and opens below. */
    CURRENT,
    /** The kvar that enter the terminal: it closes above and opens below. */
    REACTIVE_POWER,
    /**
     * The power factor, negative if leading: it closes when that is more lagging, if half of a step
     * is wanted, and opens when it is more leading.
     */
    POWER_FACTOR
  }

  /**
   * What is measured. Each phase is a number, {@link #HIGHEST}, {@link #LOWEST} or {@link #MEAN}.
   */
  public record Sensor(
      String device, int terminal, Quantity quantity, int voltagePhase, int currentPhase) {
    /** The phase with the highest value. */
    public static final int HIGHEST = Regulator.Sensor.HIGHEST;

    /** The phase with the lowest value. */
    public static final int LOWEST = Regulator.Sensor.LOWEST;

    /** The mean of the phases. */
    public static final int MEAN = -3;
  }

  /**
   * When it acts: of the controls that want to, those with the least delay go first.
   *
   * @param deadSeconds adds to the delay of closing once it has opened
   */
  public record Timing(double closeSeconds, double openSeconds, double deadSeconds) {}

  /** Watches the first phase at the first terminal of a device. */
  public static CapacitorControl of(
      String capacitor, String device, Quantity quantity, double closeAt, double openAt) {
    return new CapacitorControl(
        capacitor,
        new Sensor(device, 1, quantity, 1, 1),
        closeAt,
        openAt,
        0,
        Double.POSITIVE_INFINITY,
        new Timing(15, 15, 300));
  }
}
