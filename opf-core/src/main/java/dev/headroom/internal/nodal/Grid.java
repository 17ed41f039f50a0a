package dev.headroom.internal.nodal;

import dev.headroom.internal.MinimumDegree;
import dev.headroom.internal.network.Circuit;
import dev.headroom.internal.network.Conductors;
import dev.headroom.internal.network.Internals;
import dev.headroom.network.Feeder;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The admittance matrix of a feeder, in the per unit of its nodes. Immutable.
 *
 * <p>Voltages are held by slot, real and imaginary parts alternating: first the free nodes in the
 * order of their elimination, then the feeder's roots, and last ground.
 */
public final class Grid {
  /** The number of free slots. */
  public final int free;

  public final int ground;

  /** The current into the network at each free slot. */
  public final Forms admittance;

  /** The series current of each line of the feeder. */
  public final Forms currents;

  /** The voltage of each node of the feeder. */
  public final Forms voltages;

  public final BlockPattern pattern;

  /** The sum of each row of the matrix, added element by element so that large entries cancel. */
  private final double[] rowSum;

  private final int[] slotOfVertex;
  private final double[] kv;

  /** Found on first use. Threads that race find the same. */
  private volatile @Nullable Ungrounded ungrounded;

  /** What an assembler writes. Vertices are its own numbers, and a negative one is ground. */
  static final class Parts {
    final Forms.Builder admittance = new Forms.Builder();
    final Forms.Builder currents = new Forms.Builder();
    final Forms.Builder voltages = new Forms.Builder();
    final double[] rowSum;

    /** What a vertex's per-unit voltage of 1 is in the assembler's own unit. */
    final double[] kv;

    /** Whether a vertex is an unknown. The others are roots, or have no voltage. */
    final boolean[] free;

    final int[] roots;

    Parts(int vertices, int[] roots) {
      this.roots = roots;
      rowSum = new double[2 * vertices];
      kv = new double[vertices];
      free = new boolean[vertices];
    }
  }

  Grid(Parts parts, int feederNodes) {
    slotOfVertex = order(parts);
    int count = 0;
    for (boolean unknown : parts.free) {
      count += unknown ? 1 : 0;
    }
    free = count;
    ground = free + parts.roots.length;
    for (int root = 0; root < parts.roots.length; root++) {
      slotOfVertex[parts.roots[root]] = free + root;
    }
    IntUnaryOperator slot = vertex -> slotOfVertex[vertex];
    admittance =
        parts.admittance.build(free, ground, v -> parts.free[v] ? slotOfVertex[v] : -1, slot);
    currents = parts.currents.build(feederNodes, ground, j -> j, slot);
    voltages = parts.voltages.build(feederNodes, ground, j -> j, slot);
    pattern = new BlockPattern(admittance, free);
    kv = parts.kv;
    rowSum = new double[2 * free];
    for (int vertex = 0; vertex < kv.length; vertex++) {
      if (parts.free[vertex]) {
        System.arraycopy(parts.rowSum, 2 * vertex, rowSum, 2 * slotOfVertex[vertex], 2);
      }
    }
  }

  /** The grid of a feeder, which all feeders of one layout share. */
  public static Grid of(Feeder feeder) {
    return Internals.get().grid(feeder);
  }

  /** Makes the grid of a feeder. */
  public static Grid assemble(Feeder feeder) {
    Conductors conductors = Internals.get().conductors(feeder);
    return new Grid(
        conductors == null ? FromLines.parts(feeder) : FromCircuit.parts(feeder, conductors),
        feeder.size());
  }

  /** Numbers the free vertices by minimum degree, and the others -1. */
  private static int[] order(Parts parts) {
    int[] from = parts.admittance.rows();
    int[] to = parts.admittance.columns();
    int edges = 0;
    for (int k = 0; k < from.length; k++) {
      if (from[k] < to[k] && parts.free[from[k]] && parts.free[to[k]]) {
        from[edges] = from[k];
        to[edges++] = to[k];
      }
    }
    int[] slots = new int[parts.free.length];
    int next = 0;
    for (int vertex :
        MinimumDegree.order(slots.length, Arrays.copyOf(from, edges), Arrays.copyOf(to, edges))) {
      slots[vertex] = parts.free[vertex] ? next++ : -1;
    }
    return slots;
  }

  /** The length of an array of voltages. */
  public int length() {
    return 2 * (ground + 1);
  }

  /** The slot of node j of the feeder. */
  public int slotOfNode(int j) {
    return voltages.slot[voltages.start[j]];
  }

  /** The slot of a node of the {@link Circuit}: ground if it has no voltage. */
  public int slotOfConductor(int node) {
    return node == Circuit.GROUND || slotOfVertex[node] < 0 ? ground : slotOfVertex[node];
  }

  /** By slot: its node of the feeder, or for a neutral the first of its bus. */
  public int[] nodesOfSlots(Feeder feeder, Conductors conductors) {
    int[] node = new int[ground];
    for (int k = 0; k < slotOfVertex.length; k++) {
      int own = conductors.feederNode(k);
      int ofBus = feeder.nodeOfBus(conductors.circuit.nodes().get(k).bus());
      if (slotOfVertex[k] >= 0) {
        node[slotOfVertex[k]] = own >= 0 ? own : Math.max(ofBus, 0);
      }
    }
    return node;
  }

  /** The ungrounded sections, given the feeder by phase whose grid this is. */
  public Ungrounded ungrounded(Feeder feeder, Conductors conductors) {
    Ungrounded known = ungrounded;
    if (known == null) {
      known = new Ungrounded(this, feeder, conductors);
      ungrounded = known;
    }
    return known;
  }

  /** The kV to ground at a node of the circuit when its slot holds 1. */
  public double kv(int node) {
    return node == Circuit.GROUND ? 0 : kv[node];
  }

  /** The real (part 0) or imaginary (1) sum of a row. With the other entries it is the diagonal. */
  public double rowSum(int slot, int part) {
    return rowSum[2 * slot + part];
  }

  /**
   * Adds the currents into the network at the voltages u. Each row is taken on the differences from
   * its own voltage, since a switch would otherwise leave only rounding.
   */
  public void addCurrents(double[] u, double[] to) {
    int[] start = admittance.start;
    int[] slot = admittance.slot;
    double[] g = admittance.g;
    double[] b = admittance.b;
    for (int i = 0; i < free; i++) {
      double e = u[2 * i];
      double f = u[2 * i + 1];
      double re = rowSum[2 * i] * e - rowSum[2 * i + 1] * f;
      double im = rowSum[2 * i] * f + rowSum[2 * i + 1] * e;
      for (int k = start[i], end = start[i + 1]; k < end; k++) {
        double de = u[2 * slot[k]] - e;
        double df = u[2 * slot[k] + 1] - f;
        re += g[k] * de - b[k] * df;
        im += g[k] * df + b[k] * de;
      }
      to[2 * i] += re;
      to[2 * i + 1] += im;
    }
  }
}
