package dev.headroom.internal.network;

import dev.headroom.network.Generator;
import dev.headroom.network.Network;
import java.util.List;

/**
 * The conductors behind a {@link Network} that is modelled by phase. The network's elements give
 * ids, limits, powers and what is in service; the wiring gives everything electrical. Immutable.
 */
public interface Wiring {
  /**
   * The circuit with the network's lines and switches as they stand. It must not depend on the
   * powers of loads and generators, so the same object should be returned for the same switching.
   */
  Circuit circuit(Network network);

  /** The regulators and capacitor controls, each as it stands in this wiring. */
  List<Controller> controllers();

  /** A generator whose power was changed, with its output and bounds within its kVA again. */
  Generator withinRating(Generator generator);
}
