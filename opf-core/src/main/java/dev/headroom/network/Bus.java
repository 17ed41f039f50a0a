package dev.headroom.network;

/**
 * A bus.
 *
 * @param baseKv nominal voltage, the base of its per-unit values
 */
public record Bus(String id, double baseKv, double minVmPu, double maxVmPu, boolean inService) {
  /** Refuses a nominal voltage that is not positive, and limits that allow none. */
  public Bus {
    Require.positive("bus", id, "the nominal voltage", baseKv);
    Require.range("bus", id, "voltage", minVmPu, maxVmPu);
    if (maxVmPu <= 0) {
      throw Require.fault("bus", id, "the upper voltage limit must be positive, not " + maxVmPu);
    }
  }

  /** A bus in service with limits of 0.9 and 1.1 p.u. */
  public static Bus of(String id, double baseKv) {
    return new Bus(id, baseKv, 0.9, 1.1, true);
  }

  /** This bus with other voltage limits. */
  public Bus withLimits(double minVmPu, double maxVmPu) {
    return new Bus(id, baseKv, minVmPu, maxVmPu, inService);
  }
}
