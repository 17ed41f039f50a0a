package dev.headroom.network;

/**
 * A constant impedance, given by the power that it consumes at 1 p.u. A capacitor has a negative
 * {@code qMvar}.
 */
public record Shunt(String id, String bus, double pMw, double qMvar, boolean inService) {
  /** Refuses a power that is not finite. */
  public Shunt {
    Require.finite("shunt", id, "the active power", pMw);
    Require.finite("shunt", id, "the reactive power", qMvar);
  }

  /** A shunt in service. */
  public static Shunt of(String id, String bus, double pMw, double qMvar) {
    return new Shunt(id, bus, pMw, qMvar, true);
  }
}
