package dev.headroom.unbalanced.internal;

import dev.headroom.internal.DisjointSets;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.PhaseLine;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Transformer;
import dev.headroom.unbalanced.Winding;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Ties to ground the conductors that nothing else holds, so that the circuit is not singular. */
final class Floating {
  /**
   * For a dead conductor, such as a spare phase. One tie carries no current, so any size will do.
   */
  private static final double DEAD_SIEMENS = 1;

  /** For each node of an ungrounded winding or of a load's star point: far too little to matter. */
  private static final double LIVE_MVAR = 1e-7;

  private final DisjointSets groups;
  private final int ground;

  /** The nodes of windings, and the neutrals of loads and generators. */
  private final BitSet live = new BitSet();

  /** The star points that only their coils hold, and that may float even beside grounded ones. */
  private final BitSet stars = new BitSet();

  private Floating(int nodes) {
    groups = new DisjointSets(nodes + 1);
    ground = nodes;
  }

  static List<Circuit.Stamp> ties(List<StampedDevice> parts, Inventory inventory) {
    Floating floating = new Floating(inventory.nodes().size());
    for (StampedDevice part : parts) {
      if (part.wired.device instanceof Transformer transformer) {
        floating.joinCoils(part, transformer);
      } else {
        floating.joinEnds(part);
      }
    }
    for (WiredDevice device : inventory.devices().values()) {
      for (int k = 0; device.injects() && k < device.nodes.length; k++) {
        int node = device.nodes[k];
        if (node != Circuit.GROUND && !inventory.nodes().get(node).phase()) {
          floating.live.set(node);
        }
      }
    }
    return floating.ties(inventory.nodes());
  }

  private void joinEnds(StampedDevice part) {
    WiredDevice wired = part.wired;
    for (int k = 0; k < wired.nodes.length; k++) {
      int other = (k + wired.width) % wired.nodes.length;
      int phase = k % wired.width;
      boolean held =
          wired.device instanceof Source
              || (wired.device instanceof PhaseLine line && line.bSiemens().get(phase, phase) != 0);
      if (!part.open.get(k) && held) {
        join(wired.nodes[k], Circuit.GROUND);
      }
      if (!part.open.get(k) && !part.open.get(other)) {
        join(wired.nodes[k], wired.nodes[other]);
      }
    }
  }

  private void joinCoils(StampedDevice part, Transformer transformer) {
    for (int w = 0; w < transformer.windings().size(); w++) {
      Winding winding = transformer.windings().get(w);
      boolean held =
          transformer.core().groundPpm() != 0
              || (winding.connection() == Connection.WYE && winding.grounding() != null);
      for (int phase = 0; phase < transformer.phases(); phase++) {
        int start = part.wired.node(w, phase);
        int end = part.wired.node(w, Coils.end(transformer, w, phase));
        join(start, end);
        if (held) {
          join(start, Circuit.GROUND);
        } else if (start != Circuit.GROUND && end != Circuit.GROUND) {
          live.set(start);
          live.set(end);
          stars.set(end, stars.get(end) || (phase > 0 && winding.connection() == Connection.WYE));
        }
      }
    }
  }

  private void join(int a, int b) {
    groups.join(a == Circuit.GROUND ? ground : a, b == Circuit.GROUND ? ground : b);
  }

  private List<Circuit.Stamp> ties(List<Circuit.Node> nodes) {
    List<Circuit.Stamp> ties = new ArrayList<>();
    BitSet tied = new BitSet();
    tied.set(groups.of(ground));
    for (int node = live.nextSetBit(0); node >= 0; node = live.nextSetBit(node + 1)) {
      if (stars.get(node) || groups.of(node) != groups.of(ground)) {
        double kv = nodes.get(node).baseKv();
        ties.add(tie(node, -LIVE_MVAR / (kv * kv)));
        tied.set(groups.of(node));
      }
    }
    for (int node = 0; node < ground; node++) {
      if (!tied.get(groups.of(node))) {
        ties.add(tie(node, -DEAD_SIEMENS));
        tied.set(groups.of(node));
      }
    }
    return ties;
  }

  private static Circuit.Stamp tie(int node, double susceptance) {
    double[] none = {0};
    return new Circuit.Stamp(
        -1, false, new int[] {node}, 1, none, new double[] {susceptance}, none);
  }
}
