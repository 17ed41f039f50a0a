package dev.headroom.internal.nodal;

import dev.headroom.internal.grid.Trees;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The sections of a grid whose voltage to ground is set by next to nothing, as behind a delta
 * winding. Each shows as one pivot of the admittance matrix that is far too small for its path.
 */
public final class Ungrounded {
  /**
   * A node has no useful return through ground if its impedance to ground is this many times that
   * of its path. The charging of cables is still far beyond it, and a grounded feeder is near 2.
   */
  private static final double NO_RETURN = 30;

  /** From this ratio on, that impedance is lost in the rounding of the section's own lines. */
  private static final double AFLOAT = 1e3;

  /** A section's impedances cover the nodes whose voltage follows its own by this share. */
  private static final double FOLLOWS = 1e-3;

  /** The slot at which each section shows that is altogether afloat. */
  public final int[] references;

  /** By section: the voltages that a unit of current into that slot causes. */
  public final Forms impedances;

  private final BitSet slots = new BitSet();

  Ungrounded(Ybus grid, Trees trees) {
    BlockLu factors = new BlockLu(grid);
    factors.reset();
    factors.factor();
    double[] path = trees.pathImpedances();
    double typical = Arrays.stream(path).average().orElse(0);
    int[] node = grid.nodesOfSlots(trees);
    IntStream.Builder afloat = IntStream.builder();
    Forms.Builder found = new Forms.Builder(0);
    int sections = 0;
    for (int slot = 0; slot < grid.free; slot++) {
      double ratio = factors.impedance(slot) / Math.max(path[node[slot]], typical);
      if (ratio > NO_RETURN) {
        double[] z = new double[grid.length()];
        z[2 * slot] = 1;
        factors.solve(z);
        for (int other = 0; other < grid.free; other++) {
          double share = size(z, other) / size(z, slot);
          slots.set(other, slots.get(other) || share > 0.5);
          if (ratio > AFLOAT && share >= FOLLOWS) {
            found.add(sections, other, z[2 * other], z[2 * other + 1]);
          }
        }
      }
      if (ratio > AFLOAT) {
        afloat.add(slot);
        sections++;
      }
    }
    references = afloat.build().toArray();
    impedances = found.build(sections, grid.free, section -> section, slot -> slot);
  }

  private static double size(double[] z, int slot) {
    return Math.abs(z[2 * slot]) + Math.abs(z[2 * slot + 1]);
  }

  /** Whether a slot has no useful return through ground. */
  public boolean contains(int slot) {
    return slots.get(slot);
  }
}
