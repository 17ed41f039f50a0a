package dev.headroom.unbalanced.internal;

import dev.headroom.internal.grid.Circuit;
import dev.headroom.unbalanced.Capacitor;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.PhaseLine;
import dev.headroom.unbalanced.PhaseLoad;
import dev.headroom.unbalanced.Reactor;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.Transformer;
import java.util.BitSet;
import java.util.List;

/** A device with the nodes of its conductors, as {@link Nodes#wire} orders them. */
final class WiredDevice {
  final Device device;
  final int[] nodes;

  /** The conductors of a terminal. */
  final int width;

  WiredDevice(Device device, int[] nodes) {
    this.device = device;
    this.nodes = nodes;
    width = device instanceof Transformer ? device.phases() + 1 : device.phases();
  }

  /** The node of a conductor of a terminal, both counted from 0. */
  int node(int terminal, int conductor) {
    return nodes[terminal * width + conductor];
  }

  void markNodes(BitSet marks) {
    for (int node : nodes) {
      if (node != Circuit.GROUND) {
        marks.set(node);
      }
    }
  }

  /** Whether it is a load or a generator, which has a law and no admittance. */
  boolean injects() {
    return device instanceof PhaseLoad || device instanceof PhaseGenerator;
  }

  /** Whether it carries power onward, and is not a bank or the grounding of a neutral. */
  boolean isLine() {
    if (!(device instanceof Capacitor || device instanceof Reactor)) {
      return device instanceof PhaseLine || device instanceof Transformer;
    }
    List<Terminal> ends = device.terminals();
    boolean star = node(1, 0) == Circuit.GROUND || (width > 1 && node(1, 0) == node(1, 1));
    return !star && (!ends.get(0).bus().equals(ends.get(1).bus()) || isJumper(ends));
  }

  /** Whether it is a reactor from one phase of a bus to another, which may feed that phase. */
  private boolean isJumper(List<Terminal> ends) {
    return device instanceof Reactor
        && width == 1
        && Phases.customary(ends.get(0).node(1, 1))
        && Phases.customary(ends.get(1).node(1, 1));
  }

  /** Whether conductor k of one end simply continues as conductor k of the other. */
  boolean continues() {
    return device instanceof Source || (isLine() && !(device instanceof Transformer));
  }

  /** The positions in {@link #nodes} of the conductors that are open. */
  BitSet open() {
    BitSet open = new BitSet();
    List<Terminal> terminals = device.terminals();
    int first = nodes.length - terminals.size() * width;
    for (int t = 0; t < terminals.size(); t++) {
      for (int conductor : terminals.get(t).open()) {
        Check.that(
            conductor >= 1 && conductor <= width, device.id(), "it has no such conductor to open");
        open.set(first + t * width + conductor - 1);
      }
    }
    return open;
  }

  /** Whether so many terminals are wholly open that it joins nothing. */
  boolean parted(BitSet open) {
    int closed = 0;
    for (int first = 0; first < nodes.length; first += width) {
      closed += open.nextClearBit(first) < first + device.phases() ? 1 : 0;
    }
    return closed < 2;
  }
}
