package dev.headroom.internal.opf;

import dev.headroom.internal.limits.Range;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Capability;
import dev.headroom.network.Generator.Control;

/** A generator that a study dispatches, with its position in the network and its node. */
record Unit(int index, int node, Generator generator) {
  Capability can() {
    return generator.capability();
  }

  boolean source() {
    return generator.control() == Control.SOURCE;
  }

  /** Its own bounds on its MW, or on its Mvar. */
  Range bounds(boolean active) {
    Capability can = can();
    return active
        ? new Range(can.minPMw(), can.maxPMw())
        : new Range(can.minQMvar(), can.maxQMvar());
  }

  /** Whether it has a range, and is no source. */
  boolean moves() {
    return !source() && (can().minPMw() < can().maxPMw() || can().minQMvar() < can().maxQMvar());
  }
}
