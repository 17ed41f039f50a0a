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
 * network, its eigenvalues start at 1, and a real one passes 0 at a collapse. And by phase, a bus
 * may change sign together with one above it while the Jacobian stays regular; only a path can tell
 * that from a collapse. Only a pivot that depends on a held voltage may be negative: as many in
 * each part of the network as with no load, which happens behind a series capacitor.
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

  /** By slot: how many negative blocks below it wait for their partner. Null if none may. */
  private final int @Nullable [] waiting;

  private boolean paired;

  PivotSigns(Ybus grid, boolean[] holds, boolean byPhase) {
    waiting = byPhase ? new int[grid.free] : null;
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
    countNegative(factors);
    if (waiting == null ? !positive(factors) : !blocksHold(factors, waiting)) {
      return Equations.Verdict.UNSTABLE;
    }
    for (int k = 0; k < count.length; k++) {
      if ((count[k] - atRest[k]) % 2 != 0) {
        return Equations.Verdict.UNSTABLE;
      }
    }
    return Arrays.equals(count, atRest) && !paired
        ? Equations.Verdict.STABLE
        : Equations.Verdict.DOUBTFUL;
  }

  private void countNegative(BlockLu factors) {
    Arrays.fill(count, 0);
    for (int slot = 0; count.length > 0 && slot < part.length; slot++) {
      if (factors.negative(slot) && part[slot] >= 0) {
        count[part[slot]]++;
      }
    }
  }

  /** Whether all that depend on no held voltage are positive. */
  private boolean positive(BlockLu factors) {
    for (int slot = 0; slot < part.length; slot++) {
      if (factors.negative(slot) && part[slot] < 0) {
        return false;
      }
    }
    return true;
  }

  private boolean blocksHold(BlockLu factors, int[] below) {
    Arrays.fill(below, 0);
    byBlock = 0;
    paired = false;
    for (int first = 0, end = 0; first < below.length; first = end) {
      int negative = 0;
      int unpaired = 0;
      boolean turned = false;
      do {
        negative += factors.negative(end) ? 1 : 0;
        unpaired += below[end];
        turned |= turned(factors, end);
      } while (!grid.endsBlock(end++));
      boolean odd = (negative + unpaired) % 2 != 0;
      boolean pair = negative + unpaired == 0 ? turned && end > first + 1 : !odd && unpaired == 0;
      int parent = grid.pattern.parent(end - 1);
      if (unpaired > 1
          || (odd && parent < 0)
          || (pair && !OjAlgo.noneNegative(idle().block(first, end), factors.block(first, end)))) {
        return false;
      }
      byBlock += pair || odd ? 1 : 0;
      paired |= odd;
      if (odd) {
        below[parent]++;
      }
    }
    return true;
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
