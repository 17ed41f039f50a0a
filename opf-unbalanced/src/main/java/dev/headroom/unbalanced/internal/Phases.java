package dev.headroom.unbalanced.internal;

import dev.headroom.internal.DisjointSets;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.PhaseLine;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Transformer;
import java.util.BitSet;
import java.util.List;

/**
 * Tells phases from neutrals. A conductor is followed through the lines. It is a phase if it meets
 * a phase of a source or of a winding; if not, a neutral if it meets ground or a star point; and
 * otherwise what its numbers suggest.
 */
final class Phases {
  /** By custom nodes 1 to 3 are phases. */
  private static final int LAST_PHASE_LABEL = 3;

  private final Nodes nodes;
  private final DisjointSets conductors;
  private final BitSet driven = new BitSet();
  private final BitSet grounded = new BitSet();

  private Phases(Nodes nodes) {
    this.nodes = nodes;
    conductors = new DisjointSets(nodes.count());
  }

  /** The nodes that are phases. */
  static BitSet of(List<WiredDevice> devices, Nodes nodes) {
    Phases phases = new Phases(nodes);
    devices.forEach(phases::follow);
    devices.forEach(phases::mark);
    return phases.decide();
  }

  private void follow(WiredDevice wired) {
    for (int k = 0, count = wired.continues() ? wired.width : 0; k < count; k++) {
      if (wired.node(0, k) != Circuit.GROUND && wired.node(1, k) != Circuit.GROUND) {
        conductors.join(wired.node(0, k), wired.node(1, k));
      }
    }
  }

  private void mark(WiredDevice wired) {
    if (wired.device instanceof Transformer transformer) {
      for (int w = 0; w < transformer.windings().size(); w++) {
        markWinding(wired, transformer, w);
      }
      return;
    }
    boolean star = wired.width > 1 && wired.node(1, 0) == wired.node(1, 1);
    for (int k = 0; k < wired.width; k++) {
      if (wired.device instanceof Source) {
        set(driven, wired.node(0, k));
      } else if (wired.device instanceof PhaseLine) {
        set(grounded, wired.node(0, k) == Circuit.GROUND ? wired.node(1, k) : Circuit.GROUND);
        set(grounded, wired.node(1, k) == Circuit.GROUND ? wired.node(0, k) : Circuit.GROUND);
      } else if (star) {
        set(grounded, wired.node(1, k));
      }
    }
  }

  private void markWinding(WiredDevice wired, Transformer transformer, int w) {
    if (transformer.phases() > 1) {
      boolean wye = transformer.windings().get(w).connection() == Connection.WYE;
      for (int phase = 0; phase < transformer.phases(); phase++) {
        set(driven, wired.node(w, phase));
        set(wye ? grounded : driven, wired.node(w, Coils.end(transformer, w, phase)));
      }
      return;
    }
    // One coil: either end may be the phase, or both. Two secondaries share their centre tap.
    int start = wired.node(w, 0);
    int end = wired.node(w, 1);
    boolean startIsCentre = w == 2 && start == wired.node(1, 1);
    boolean endIsCentre = w == 1 && transformer.windings().size() > 2 && end == wired.node(2, 0);
    boolean endIsPhase = !endIsCentre && (numberedAsPhase(end) || startIsCentre);
    boolean startIsPhase = !startIsCentre && (numberedAsPhase(start) || !endIsPhase);
    set(startIsPhase ? driven : grounded, start);
    set(endIsPhase ? driven : grounded, end);
  }

  static boolean customary(int label) {
    return label >= 1 && label <= LAST_PHASE_LABEL;
  }

  private boolean numberedAsPhase(int node) {
    return node != Circuit.GROUND && customary(nodes.label(node));
  }

  private void set(BitSet groups, int node) {
    if (node != Circuit.GROUND) {
      groups.set(conductors.of(node));
    }
  }

  private BitSet decide() {
    BitSet phases = new BitSet();
    for (int node = 0; node < nodes.count(); node++) {
      int group = conductors.of(node);
      phases.set(node, driven.get(group) || (!grounded.get(group) && numberedAsPhase(node)));
    }
    return phases;
  }
}
