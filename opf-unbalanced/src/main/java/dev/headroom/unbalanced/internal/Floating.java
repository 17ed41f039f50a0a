package dev.headroom.unbalanced.internal;

import dev.headroom.internal.network.Circuit;
import dev.headroom.unbalanced.PhaseLine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Grounds conductors that nothing holds, such as the spare phases of a line without capacitance
 * that hangs on a single-phase lateral. Their voltage is arbitrary, and one tie carries no current.
 */
final class Floating {
  /** Any size will do; this one is like a line's. */
  private static final double TIE_SIEMENS = 1;

  private Floating() {}

  static List<Circuit.Stamp> ties(List<Part> parts, Layout layout) {
    int count = layout.nodes().size();
    Groups groups = new Groups(count + 1);
    BitSet wired = new BitSet();
    for (Part part : parts) {
      int[] nodes = part.stamp.nodes;
      int width = part.wired.width;
      PhaseLine line = part.wired.device instanceof PhaseLine plain ? plain : null;
      for (int k = 0; k < nodes.length; k++) {
        if (nodes[k] != Circuit.GROUND) {
          int other = (k + width) % nodes.length;
          boolean bare = line != null && line.bSiemens().get(k % width, k % width) == 0;
          wired.set(nodes[k]);
          if (!bare || !part.open.get(other)) {
            groups.join(nodes[k], bare && nodes[other] != Circuit.GROUND ? nodes[other] : count);
          }
        }
      }
    }
    // The star point of some loads has a voltage of its own.
    for (Wired device : layout.devices().values()) {
      for (int k = 0; device.injects() && k < device.nodes.length; k++) {
        int node = device.nodes[k];
        if (node != Circuit.GROUND && !layout.nodes().get(node).phase()) {
          groups.join(node, count);
        }
      }
    }
    List<Circuit.Stamp> ties = new ArrayList<>();
    for (int node = wired.nextSetBit(0); node >= 0; node = wired.nextSetBit(node + 1)) {
      if (groups.of(node) != groups.of(count)) {
        groups.join(node, count);
        double[] none = {0};
        ties.add(
            new Circuit.Stamp(
                -1, false, new int[] {node}, 1, new double[] {TIE_SIEMENS}, none, none));
      }
    }
    return ties;
  }
}
