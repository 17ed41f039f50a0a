package dev.headroom.network;

/**
 * A line or a two-winding transformer: an ideal ratio at the from end, then a pi section whose ohms
 * and siemens are referred to the nominal voltage of the to bus.
 *
 * @param ratio off-nominal ratio: with no current, the to bus's per-unit voltage is the from bus's
 *     divided by it
 * @param shiftDeg the angle by which the to side lags
 */
public record Line(
    String id,
    String from,
    String to,
    double rOhm,
    double xOhm,
    Admittance fromShunt,
    Admittance toShunt,
    double ratio,
    double shiftDeg,
    Limits limits,
    boolean inService) {

  /** One leg of the pi section. Charging is a positive susceptance, magnetising a negative one. */
  public record Admittance(double gSiemens, double bSiemens) {
    /** No leg. */
    public static final Admittance ZERO = new Admittance(0, 0);
  }

  /**
   * What a line may carry.
   *
   * @param ratingMva the most apparent power at either end
   * @param onCurrent whether the rating limits the current, so that it holds at nominal voltage and
   *     varies in proportion to the voltage
   * @param minAngleDeg lower limit of the from bus's angle minus the to bus's
   * @param maxAngleDeg upper limit of that difference
   */
  public record Limits(
      double ratingMva, boolean onCurrent, double minAngleDeg, double maxAngleDeg) {
    /** No rating and no limit on the angle. */
    public static final Limits NONE = rating(Double.POSITIVE_INFINITY, false);

    /** A rating, with no limit on the angle. */
    public static Limits rating(double ratingMva, boolean onCurrent) {
      return new Limits(ratingMva, onCurrent, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
  }

  /** Refuses values that are not finite, and a ratio or a rating that is not positive. */
  public Line {
    Require.finite("line", id, "the resistance", rOhm);
    Require.finite("line", id, "the reactance", xOhm);
    Require.finite("line", id, "the conductance", fromShunt.gSiemens() + toShunt.gSiemens());
    Require.finite("line", id, "the susceptance", fromShunt.bSiemens() + toShunt.bSiemens());
    Require.positive("line", id, "the ratio", ratio);
    Require.finite("line", id, "the phase shift", shiftDeg);
    Require.range("line", id, "angle", limits.minAngleDeg(), limits.maxAngleDeg());
    if (!(limits.ratingMva() > 0)) {
      throw Require.fault("line", id, "the rating must be positive, not " + limits.ratingMva());
    }
  }

  /** A series impedance in service, without limits. */
  public static Line of(String id, String from, String to, double rOhm, double xOhm) {
    return new Line(
        id, from, to, rOhm, xOhm, Admittance.ZERO, Admittance.ZERO, 1, 0, Limits.NONE, true);
  }

  /** This line with a total charging susceptance, half of it at each end. */
  public Line withCharging(double bSiemens) {
    Admittance half = new Admittance(0, bSiemens / 2);
    return new Line(id, from, to, rOhm, xOhm, half, half, ratio, shiftDeg, limits, inService);
  }

  /** This line with an off-nominal ratio and a phase shift. */
  public Line withTap(double ratio, double shiftDeg) {
    return new Line(
        id, from, to, rOhm, xOhm, fromShunt, toShunt, ratio, shiftDeg, limits, inService);
  }

  /** This line with another rating, on current or on power as before. */
  public Line withRating(double ratingMva) {
    return withLimits(
        new Limits(ratingMva, limits.onCurrent(), limits.minAngleDeg(), limits.maxAngleDeg()));
  }

  /** This line with other limits. */
  public Line withLimits(Limits limits) {
    return new Line(
        id, from, to, rOhm, xOhm, fromShunt, toShunt, ratio, shiftDeg, limits, inService);
  }

  /** This line in or out of service. */
  public Line withInService(boolean inService) {
    return new Line(
        id, from, to, rOhm, xOhm, fromShunt, toShunt, ratio, shiftDeg, limits, inService);
  }
}
