package dev.headroom.network;

/** A load, at constant power unless its network says otherwise. Positive values are consumed. */
public record Load(String id, String bus, double pMw, double qMvar, boolean inService) {
  /** Refuses a power that is not finite. */
  public Load {
    Require.finite("load", id, "the active power", pMw);
    Require.finite("load", id, "the reactive power", qMvar);
  }

  /** A load in service. */
  public static Load of(String id, String bus, double pMw, double qMvar) {
    return new Load(id, bus, pMw, qMvar, true);
  }

  /** This load multiplied at constant power factor. */
  public Load scaled(double factor) {
    return new Load(id, bus, pMw * factor, qMvar * factor, inService);
  }
}
