package dev.headroom.unbalanced;

import java.util.List;

/** A part of a three-phase network that is wired to its nodes. */
public sealed interface Device
    permits Source, PhaseLine, Transformer, Capacitor, Reactor, PhaseLoad, PhaseGenerator {
  /** Unique among all the devices of a network. */
  String id();

  /** Its phase conductors at each terminal. */
  int phases();

  /** Where it is connected; for a transformer, each winding. */
  List<Terminal> terminals();
}
