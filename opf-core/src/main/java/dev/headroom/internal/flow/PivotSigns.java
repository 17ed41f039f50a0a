package dev.headroom.internal.flow;

import dev.headroom.internal.nodal.BlockLu;
import dev.headroom.internal.nodal.Ybus;
import dev.headroom.internal.solver.OjAlgo;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Judges the signs of the nodal pivots. All must be positive, but the signs within one bus depend
 * on the order of its phases. So where a pair there is negative, or a pivot has turned round as it
 * does when two modes collapse together, the bus's whole block decides: over the block of the idle
 * network, its eigenvalues start at 1, and a real one passes 0 at a collapse. Only a pivot that
 * depends on a held voltage may be negative: as many in each part of the network as with no load,
 * which happens behind a series capacitor.
 */
final class PivotSigns {
  /** By slot: its part of the network if it depends on a held voltage, or -1. */
  private final int[] part;

  private final int[] atRest;
  private final int[] count;
  private final Ybus grid;

  /** The factors of the network with no load, once they are needed. */
  private @Nullable BlockLu idle;

  /** How many buses of the last factors were judged by their block. */
  private int byBlock;

  PivotSigns(Ybus grid, boolean[] holds) {
    this.grid = grid;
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
    boolean turned = false;
    byBlock = 0;
    for (int slot = 0, first = 0, negative = 0; slot < part.length; slot++) {
      if (factors.negative(slot) && part[slot] >= 0) {
        count[part[slot]]++;
      } else if (factors.negative(slot)) {
        negative++;
      }
      boolean last = grid.endsBlock(slot);
      turned |= !(last && slot == first) && turned(factors, slot);
      if (last && (negative > 0 || turned)) {
        byBlock++;
        allowed =
            allowed
                && negative % 2 == 0
                && OjAlgo.noneNegative(
                    idle().block(first, slot + 1), factors.block(first, slot + 1));
        negative = 0;
        turned = false;
      }
      first = last ? slot + 1 : first;
    }
    return allowed;
  }

  int byBlock() {
    return byBlock;
  }

  /** The first test spares most networks the idle factors. */
  private boolean turned(BlockLu factors, int slot) {
    return factors.along(slot, 1, 1) < 0
        && factors.along(slot, idle().along(slot, 1, 0), idle().along(slot, 0, 1)) < 0;
  }

  private BlockLu idle() {
    if (idle == null) {
      idle = new BlockLu(grid);
      idle.reset();
      idle.factor();
    }
    return idle;
  }
}
