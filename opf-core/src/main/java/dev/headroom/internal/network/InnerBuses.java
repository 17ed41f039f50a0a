package dev.headroom.internal.network;

import dev.headroom.network.Bus;

/**
 * Buses within an element, such as a star point, whose voltages limit nothing. They are known by
 * their limits, so that they stay what they are in every format that a case is converted to.
 */
public final class InnerBuses {
  /**
   * Beyond any real voltage, yet finite, so that an OPF stays bounded. It is not 2, which
   * pandapower gives to real buses that have no limit.
   */
  private static final double MOST_PU = 2.125;

  private InnerBuses() {}

  public static Bus of(String id, double baseKv, boolean inService) {
    return new Bus(id, baseKv, 0, MOST_PU, inService);
  }

  public static boolean include(Bus bus) {
    return bus.minVmPu() == 0 && bus.maxVmPu() == MOST_PU;
  }
}
