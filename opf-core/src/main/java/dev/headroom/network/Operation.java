package dev.headroom.network;

import dev.headroom.internal.network.Law;
import dev.headroom.internal.network.Wiring;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a network's controls behave.
 *
 * @param laws the form in which loads and generators by phase follow their laws
 * @param wiring the conductors of a network that is modelled by phase
 */
record Operation(
    List<TapChanger> tapChangers,
    Controls controls,
    ReactiveLimits reactiveLimits,
    Law.Form laws,
    @Nullable Wiring wiring) {
  /** The state of the tap and capacitor controllers. */
  enum Controls {
    OFF,
    ACTING,
    /** They have acted, and now stay where they are. */
    SETTLED
  }

  static final Operation PLAIN =
      new Operation(List.of(), Controls.OFF, ReactiveLimits.MARGIN, Law.Form.GIVEN, null);

  Operation withTapChangers(List<TapChanger> others) {
    return new Operation(List.copyOf(others), controls, reactiveLimits, laws, wiring);
  }

  Operation withControls(Controls state) {
    return new Operation(tapChangers, state, reactiveLimits, laws, wiring);
  }

  Operation withReactiveLimits(ReactiveLimits where) {
    return new Operation(tapChangers, controls, where, laws, wiring);
  }

  Operation withLaws(Law.Form form) {
    return new Operation(tapChangers, controls, reactiveLimits, form, wiring);
  }

  Operation withWiring(Wiring other) {
    return new Operation(tapChangers, controls, reactiveLimits, laws, other);
  }
}
