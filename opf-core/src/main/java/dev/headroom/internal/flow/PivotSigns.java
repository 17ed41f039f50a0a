package dev.headroom.internal.flow;

import dev.headroom.internal.nodal.BlockLu;
import dev.headroom.internal.nodal.Ybus;
import java.util.Arrays;

/**
 * Judges the signs of the nodal pivots. All must be positive. Only a pivot that depends on a held
 * voltage may be negative: as many in each part of the network as with no load, which happens
 * behind a series capacitor.
 */
final class PivotSigns {
  /** By slot: its part of the network if it depends on a held voltage, or -1. */
  private final int[] part;

  private final int[] atRest;
  private final int[] count;

  PivotSigns(Ybus grid, boolean[] holds) {
    boolean[] controlled = holds.clone();
    for (int slot = 0; slot < grid.free; slot++) {
      if (controlled[slot] && grid.pattern.parent(slot) >= 0) {
        controlled[grid.pattern.parent(slot)] = true;
      }
    }
    part = new int[grid.free];
    int parts = 0;
    for (int slot = grid.free - 1; slot >= 0; slot--) {
      int above = grid.pattern.parent(slot);
      part[slot] = !controlled[slot] ? -1 : above < 0 ? parts++ : part[above];
    }
    atRest = new int[parts];
    count = new int[parts];
  }

  /** Takes the signs of these factors as the stable ones. */
  void calibrate(BlockLu factors) {
    countNegative(factors);
    System.arraycopy(count, 0, atRest, 0, count.length);
  }

  Equations.Verdict judge(BlockLu factors) {
    if (!countNegative(factors)) {
      return Equations.Verdict.UNSTABLE;
    }
    for (int k = 0; k < count.length; k++) {
      if ((count[k] - atRest[k]) % 2 != 0) {
        return Equations.Verdict.UNSTABLE;
      }
    }
    return Arrays.equals(count, atRest) ? Equations.Verdict.STABLE : Equations.Verdict.DOUBTFUL;
  }

  /** Tells whether all that are negative may be so. */
  private boolean countNegative(BlockLu factors) {
    Arrays.fill(count, 0);
    boolean allowed = true;
    for (int slot = 0; slot < part.length; slot++) {
      if (factors.negative(slot) && part[slot] >= 0) {
        count[part[slot]]++;
      } else {
        allowed &= !factors.negative(slot);
      }
    }
    return allowed;
  }
}
