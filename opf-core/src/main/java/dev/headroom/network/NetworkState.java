package dev.headroom.network;

import dev.headroom.internal.device.Positions;
import dev.headroom.internal.grid.Law;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * All of a network that can change without compiling it again.
 *
 * @param laws the form in which loads and generators by phase follow their laws
 * @param notices what there is to say of how the controllers came to rest
 */
record NetworkState(
    List<Load> loads,
    List<Generator> generators,
    Positions positions,
    Controls controls,
    List<Notice> notices,
    ReactiveLimits reactiveLimits,
    Law.Form laws) {
  /** What the tap and capacitor controllers do. */
  enum Controls {
    OFF,
    ACTING,
    /** They have acted, and now stay where they are. */
    SETTLED
  }

  static final NetworkState EMPTY =
      new NetworkState(
          List.of(),
          List.of(),
          Positions.of(DoubleStream.empty()),
          Controls.OFF,
          List.of(),
          ReactiveLimits.MARGIN,
          Law.Form.GIVEN);

  NetworkState withInjections(List<Load> drawn, List<Generator> fed) {
    return new NetworkState(
        List.copyOf(drawn), List.copyOf(fed), positions, controls, notices, reactiveLimits, laws);
  }

  NetworkState withPositions(Positions others) {
    return new NetworkState(loads, generators, others, controls, notices, reactiveLimits, laws);
  }

  NetworkState withControls(Controls mode, List<Notice> said) {
    return new NetworkState(loads, generators, positions, mode, said, reactiveLimits, laws);
  }

  NetworkState withRules(ReactiveLimits where, Law.Form form) {
    return new NetworkState(loads, generators, positions, controls, notices, where, form);
  }
}
