package dev.headroom.unbalanced.internal;

import dev.headroom.internal.Text;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Warns of what can be solved, but makes a figure in the result meaningless. */
final class ModelNotices {
  /** How far a base may be from the rated voltage of its bus, as a share of it. */
  private static final double ODD_BASE = 0.25;

  private static final int MOST_NAMED = 5;

  private ModelNotices() {}

  static void aboutBases(
      Network.Builder builder, Plan plan, List<String> buses, double[] rated, double[] bases) {
    List<String> odd = new ArrayList<>();
    for (int k = 0; k < bases.length; k++) {
      if (Math.abs(rated[k] / bases[k] - 1) > ODD_BASE
          && !plan.basesKv().containsKey(buses.get(k))) {
        odd.add(buses.get(k));
      }
    }
    if (!odd.isEmpty()) {
      String text =
          ("The voltage base is far from the rated voltage at bus " + Text.list(odd, MOST_NAMED))
              + ", so per-unit voltages and their limits mean little there. A voltage level may be"
              + " missing from the list, or that part has no ground.";
      builder.warn(new Notice("odd-voltage-base", odd, text));
    }
  }

  /** Branches of constant power have no definite voltage at a star point that only they touch. */
  static void aboutStarPoints(
      Network.Builder builder, Plan plan, List<WiredDevice> devices, BitSet phaseNodes) {
    BitSet held = (BitSet) phaseNodes.clone();
    for (WiredDevice wired : devices) {
      if (!wired.injects()) {
        wired.markNodes(held);
      }
    }
    List<String> floating = new ArrayList<>();
    for (WiredDevice wired : devices) {
      int star = wired.node(1, 0);
      if (star != Circuit.GROUND && !held.get(star) && !plan.spare().contains(wired.device.id())) {
        floating.add(wired.device.id());
      }
    }
    if (!floating.isEmpty()) {
      String names = Text.list(floating, MOST_NAMED);
      builder.unmodelled("the floating star point of " + names);
      builder.warn(
          new Notice(
              "margin-does-not-hold",
              floating,
              "The load margin does not hold: nothing is wired to the star point of "
                  + names
                  + ", where constant power has no definite voltage. Ground it, or connect it in delta."));
    }
  }
}
