package dev.headroom.network;

/**
 * The shares of an element's active and reactive power that are a constant impedance or a constant
 * current. The rest is constant power. The element's own values are those at 1 p.u.
 */
public record VoltageDependence(
    double impedanceP, double currentP, double impedanceQ, double currentQ) {
  /** Constant power. */
  public static final VoltageDependence NONE = new VoltageDependence(0, 0, 0, 0);

  /** Constant impedance. */
  public static final VoltageDependence IMPEDANCE = new VoltageDependence(1, 0, 1, 0);

  /** Constant current. */
  public static final VoltageDependence CURRENT = new VoltageDependence(0, 1, 0, 1);

  /** Refuses a share that is not finite. */
  public VoltageDependence {
    if (!Double.isFinite(impedanceP + currentP + impedanceQ + currentQ)) {
      throw new InputException("the shares of constant impedance and current must be finite");
    }
  }

  /** Whether all of the power is constant. */
  public boolean constant() {
    return impedanceP == 0 && currentP == 0 && impedanceQ == 0 && currentQ == 0;
  }
}
