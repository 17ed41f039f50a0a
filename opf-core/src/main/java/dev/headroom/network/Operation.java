package dev.headroom.network;

import dev.headroom.internal.network.Wiring;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a network's controls behave.
 *
 * @param inBand whether loads keep the model that they have at normal voltage
 * @param wiring the conductors of a network that is modelled by phase
 */
record Operation(
    List<TapChanger> tapChangers,
    Controls controls,
    ReactiveLimits reactiveLimits,
    boolean inBand,
    @Nullable Wiring wiring) {
  /** The state of the tap and capacitor controllers. */
  enum Controls {
    OFF,
    ACTING,
    /** They have acted, and now stay where they are. */
    SETTLED
  }

  static final Operation PLAIN =
      new Operation(List.of(), Controls.OFF, ReactiveLimits.MARGIN, false, null);

  Operation withTapChangers(List<TapChanger> others) {
    return new Operation(List.copyOf(others), controls, reactiveLimits, inBand, wiring);
  }

  Operation withControls(Controls state) {
    return new Operation(tapChangers, state, reactiveLimits, inBand, wiring);
  }

  Operation withReactiveLimits(ReactiveLimits where) {
    return new Operation(tapChangers, controls, where, inBand, wiring);
  }

  Operation withinBand() {
    return new Operation(tapChangers, controls, reactiveLimits, true, wiring);
  }

  Operation withWiring(Wiring other) {
    return new Operation(tapChangers, controls, reactiveLimits, inBand, other);
  }
}
