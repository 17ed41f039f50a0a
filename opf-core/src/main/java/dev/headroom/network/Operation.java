package dev.headroom.network;

import dev.headroom.internal.network.Wiring;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a network's controls behave.
 *
 * @param controls whether tap and capacitor controllers act
 * @param inBand whether loads keep the model that they have at normal voltage
 * @param wiring the conductors of a network that is modelled by phase
 */
record Operation(
    List<TapChanger> tapChangers,
    boolean controls,
    ReactiveLimits reactiveLimits,
    boolean inBand,
    @Nullable Wiring wiring) {
  static final Operation PLAIN =
      new Operation(List.of(), false, ReactiveLimits.MARGIN, false, null);

  Operation withTapChangers(List<TapChanger> others) {
    return new Operation(List.copyOf(others), controls, reactiveLimits, inBand, wiring);
  }

  Operation withControls(boolean on) {
    return new Operation(tapChangers, on, reactiveLimits, inBand, wiring);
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
