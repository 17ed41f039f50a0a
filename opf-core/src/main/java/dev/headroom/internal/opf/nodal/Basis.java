package dev.headroom.internal.opf.nodal;

import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.internal.nodal.Forms;
import dev.headroom.internal.nodal.Terminals;
import dev.headroom.internal.nodal.Ungrounded;
import dev.headroom.internal.nodal.Ybus;
import dev.headroom.network.Feeder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Unknowns and rows that are equivalent to a {@link Ybus}'s, but of sizes that an engine's
 * tolerances can hold. Real files span fifteen orders of admittance, at both ends of which the
 * plain ones fail:
 *
 * <ul>
 *   <li>Behind a switch, the unknown is the difference from the voltage before it, and the node's
 *       currents also count in the row before it. The switch then cancels from that row.
 *   <li>An ungrounded section has its voltage to ground set by next to nothing. One of its rows is
 *       replaced by the weighted sum of all, in which only that is left.
 * </ul>
 */
final class Basis {
  /** A line is a switch if its impedance is under this share of the median path's. */
  private static final double STIFF = 1e-5;

  /** The most switches in a row that are treated so, since each widens the rows beyond it. */
  private static final int LONGEST_CHAIN = 8;

  /**
   * Each row is turned by 45°. A pivot is then near the real axis whether it is a resistance or a
   * reactance, so that each part of a row can determine that part of its unknown.
   */
  private static final double TURN = Math.sqrt(0.5);

  /** The feeder's node with which each slot is eliminated. */
  final int[] node;

  /** The slot from whose voltage each unknown counts, or -1. */
  final int[] anchor;

  /** The size of the impedance between a slot and its anchor. */
  final double[] impedance;

  /** Whether a slot's row is that of an ungrounded section, in units of voltage. */
  final boolean[] floating;

  private final Ybus grid;
  private final Linear.Sum sum;

  /** The weights on the slots' currents by row, and the same by slot. */
  private final Forms byRow;

  private final Forms bySlot;

  Basis(Feeder feeder, Ybus grid, Conductors conductors) {
    this.grid = grid;
    sum = new Linear.Sum(grid.ground);
    node = grid.nodesOfSlots(feeder.trees());
    anchor = new int[grid.ground];
    Arrays.fill(anchor, -1);
    impedance = new double[grid.ground];
    addSwitches(feeder, conductors);
    floating = new boolean[grid.free];
    Forms.Builder weights = new Forms.Builder(0);
    addUngrounded(grid.ungrounded(feeder.trees()), weights);
    for (int slot = 0; slot < grid.free; slot++) {
      for (int row = slot; row >= 0 && row < grid.free && !floating[row]; row = anchor[row]) {
        weights.add(row, slot, 1, 0);
      }
    }
    byRow = weights.build(grid.free, grid.free, row -> row, slot -> slot);
    bySlot = byRow.transposed(grid.free);
  }

  /** Hangs each node behind a switch from the one before it, be that switch in a tree or a loop. */
  private void addSwitches(Feeder feeder, Conductors conductors) {
    double[] path = feeder.trees().pathImpedances();
    Arrays.sort(path);
    Map<Integer, Map<Integer, Double>> switches = new TreeMap<>();
    for (Circuit.Phase phase : conductors.circuit.phases()) {
      int from = conductors.feederNode(phase.from());
      int to = conductors.feederNode(phase.to());
      double z =
          (Math.abs(phase.rOhm()) + Math.abs(phase.xOhm())) / Math.pow(grid.kv(phase.to()), 2);
      if (from >= 0 && !phase.standby() && z < STIFF * path[path.length / 2]) {
        switches.computeIfAbsent(from, j -> new TreeMap<>()).put(to, z);
        switches.computeIfAbsent(to, j -> new TreeMap<>()).put(from, z);
      }
    }
    Set<Integer> placed = new HashSet<>(IntStream.range(0, feeder.roots()).boxed().toList());
    for (int j : switches.keySet()) {
      if (placed.add(j) || j < feeder.roots()) {
        hangFrom(j, LONGEST_CHAIN, switches, placed);
      }
    }
  }

  private void hangFrom(
      int i, int depth, Map<Integer, Map<Integer, Double>> switches, Set<Integer> placed) {
    switches
        .getOrDefault(i, Map.of())
        .forEach(
            (j, z) -> {
              if (depth > 0 && placed.add(j)) {
                anchor[grid.slotOfNode(j)] = grid.slotOfNode(i);
                impedance[grid.slotOfNode(j)] = z;
                hangFrom(j, depth - 1, switches, placed);
              }
            });
  }

  /** The matrix is symmetric, so the voltages that a current at a node causes are the weights. */
  private void addUngrounded(Ungrounded sections, Forms.Builder weights) {
    Forms z = sections.impedances;
    for (int section = 0; section < sections.references.length; section++) {
      int row = sections.references[section];
      while (anchor[row] >= 0) {
        row = anchor[row];
      }
      if (row < grid.free && !floating[row]) {
        floating[row] = true;
        for (int k = z.start[section]; k < z.start[section + 1]; k++) {
          weights.add(row, z.slot[k], z.g[k], z.b[k]);
        }
      }
    }
  }

  /** Adds a multiple of a slot's voltage to the form that is being collected. */
  void addVoltage(int slot, double re, double im) {
    for (int s = slot; s >= 0 && s != grid.ground; s = anchor[s]) {
      sum.add(s, re, im);
    }
  }

  /** Ends that form, with a factor on it. */
  Linear take(double re, double im) {
    return sum.take(re, im);
  }

  /** A row of forms of the voltages, in the unknowns. */
  Linear of(Forms forms, int row) {
    for (int k = forms.start[row]; k < forms.start[row + 1]; k++) {
      addVoltage(forms.slot[k], forms.g[k], forms.b[k]);
    }
    return take(1, 0);
  }

  /** The currents into the network in a row. */
  Linear network(int row) {
    Forms y = grid.admittance;
    for (int m = byRow.start[row]; m < byRow.start[row + 1]; m++) {
      int own = byRow.slot[m];
      double wRe = byRow.g[m];
      double wIm = byRow.b[m];
      double g = grid.rowSum(own, 0);
      double b = grid.rowSum(own, 1);
      addVoltage(own, wRe * g - wIm * b, wRe * b + wIm * g);
      for (int k = y.start[own]; k < y.start[own + 1]; k++) {
        if (y.slot[k] != own) {
          double re = wRe * y.g[k] - wIm * y.b[k];
          double im = wRe * y.b[k] + wIm * y.g[k];
          addVoltage(y.slot[k], re, im);
          addVoltage(own, -re, -im);
        }
      }
    }
    return take(TURN, TURN);
  }

  /** The voltage of a port. */
  Linear voltage(Terminals terminals, int port) {
    addVoltage(terminals.from[port], terminals.wFrom[port], 0);
    addVoltage(terminals.to[port], -terminals.wTo[port], 0);
    return take(1, 0);
  }

  /** The rows that a port's current enters, each with its weight. */
  Linear rows(Terminals terminals, int port) {
    addRows(terminals.from[port], terminals.wFrom[port]);
    addRows(terminals.to[port], -terminals.wTo[port]);
    return take(TURN, TURN);
  }

  private void addRows(int slot, double factor) {
    for (int k = slot < grid.free ? bySlot.start[slot] : 0;
        slot < grid.free && k < bySlot.start[slot + 1];
        k++) {
      sum.add(bySlot.slot[k], factor * bySlot.g[k], factor * bySlot.b[k]);
    }
  }
}
