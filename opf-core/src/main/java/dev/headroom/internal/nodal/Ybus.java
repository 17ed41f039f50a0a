package dev.headroom.internal.nodal;

import dev.headroom.internal.MinimumDegree;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.internal.grid.Trees;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The admittance matrix of a feeder, in the per unit of its nodes. Immutable.
 *
 * <p>Voltages are held by slot, real and imaginary parts alternating: first the free nodes in the
 * order of their elimination, then the feeder's roots, and last ground.
 */
public final class Ybus {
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

  /** By free slot: its bus, where that has several. */
  private final int[] block;

  /** Found on first use. Threads that race find the same. */
  private volatile @Nullable Ungrounded ungrounded;

  /** Writes a network as a matrix. Vertices are its own numbers. */
  interface Assembler {
    int vertices();

    /** About how many entries it writes into the matrix. */
    default int entries() {
      return 4 * vertices();
    }

    int[] roots();

    void write(Parts parts);

    /** Tells which vertices are unknowns, and may widen the pattern that was written. */
    boolean[] complete(Forms.Builder admittance);

    /** The number of a vertex's bus, whose vertices are eliminated together. */
    default int block(int vertex) {
      return vertex;
    }
  }

  /** Takes the entries of a matrix. Those at one place add up. */
  @FunctionalInterface
  interface Sink {
    void add(int row, int column, double re, double im);
  }

  /** What an assembler writes into: see the fields of these names. The arrays are by vertex. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Parts(Sink admittance, Sink currents, Sink voltages, double[] rowSum, double[] kv) {}

  /** With {@code like}, of the same pattern, its order serves again. */
  Ybus(Assembler assembler, int feederNodes, @Nullable Ybus like) {
    kv = new double[assembler.vertices()];
    Forms.Builder matrix = new Forms.Builder(assembler.entries());
    Forms.Builder series = new Forms.Builder(assembler.entries() / 2);
    Forms.Builder nodes = new Forms.Builder(feederNodes);
    double[] sums = new double[2 * kv.length];
    assembler.write(new Parts(matrix::add, series::add, nodes::add, sums, kv));
    boolean[] unknown = assembler.complete(matrix);
    slotOfVertex = like != null ? like.slotOfVertex.clone() : order(matrix, unknown, assembler);
    free = (int) IntStream.range(0, unknown.length).filter(vertex -> unknown[vertex]).count();
    int[] roots = assembler.roots();
    ground = free + roots.length;
    for (int root = 0; root < roots.length; root++) {
      slotOfVertex[roots[root]] = free + root;
    }
    IntUnaryOperator slot = vertex -> slotOfVertex[vertex];
    admittance = matrix.build(free, ground, this::rowOf, slot);
    currents = series.build(feederNodes, ground, j -> j, slot);
    voltages = nodes.build(feederNodes, ground, j -> j, slot);
    pattern = like != null ? like.pattern : new BlockPattern(admittance, free);
    rowSum = new double[2 * free];
    block = new int[free];
    for (int vertex = 0; vertex < kv.length; vertex++) {
      if (rowOf(vertex) >= 0) {
        block[slotOfVertex[vertex]] = assembler.block(vertex);
      }
    }
    addSums(sums);
  }

  /** A copy whose values may be changed. */
  private Ybus(Ybus like) {
    free = like.free;
    ground = like.ground;
    pattern = like.pattern;
    slotOfVertex = like.slotOfVertex;
    admittance = like.admittance.copy();
    currents = like.currents.copy();
    voltages = like.voltages;
    rowSum = like.rowSum.clone();
    kv = like.kv.clone();
    block = like.block;
  }

  /** Orders the nodes of some trees, and finds the pattern of their factors. */
  public static Ybus of(Trees trees) {
    Conductors on = trees.conductors;
    return new Ybus(
        on == null ? new FromLines(trees) : new FromCircuit(on.circuit, trees), trees.size(), null);
  }

  /** The matrix at other taps and steps, in this order and pattern, given the trees of both. */
  public Ybus restamped(Trees own, Trees other) {
    if (own.conductors == null || other.conductors == null) {
      return new Ybus(new FromLines(other), other.size(), this);
    }
    Ybus next = new Ybus(this);
    double[] sums = new double[2 * kv.length];
    FromCircuit.writeChange(
        new Parts(
            (row, column, g, b) -> next.admittance.add(rowOf(row), slotOfVertex[column], g, b),
            (j, column, g, b) -> next.currents.add(j, slotOfVertex[column], g, b),
            (j, column, g, b) -> {},
            sums,
            kv),
        own.conductors,
        other.conductors);
    next.addSums(sums);
    next.rebase(own, other, own.conductors);
    return next;
  }

  /**
   * Follows the bases below a tap, which keeps a regulator of next to no impedance as well
   * conditioned as a switch. With the rises d, the sum of row i becomes d_i (d_i sum + Σ Y_ik (d_k
   * − d_i)), in which nothing large cancels.
   */
  private void rebase(Trees from, Trees to, Conductors on) {
    double[] rise = new double[ground];
    Arrays.fill(rise, 1);
    for (int j = from.roots; j < from.size(); j++) {
      rise[slotOfNode(j)] = to.voltageBase[j] / from.voltageBase[j];
      kv[on.circuitNode(j)] *= rise[slotOfNode(j)];
    }
    for (int j = from.roots; j < from.size(); j++) {
      currents.scale(j, rise[slotOfNode(on.forward(j) ? j : from.parent[j])], rise);
    }
    for (int i = 0; i < free; i++) {
      double re = rise[i] * rowSum[2 * i];
      double im = rise[i] * rowSum[2 * i + 1];
      for (int k = admittance.start[i]; k < admittance.start[i + 1]; k++) {
        re += admittance.g[k] * (rise[admittance.slot[k]] - rise[i]);
        im += admittance.b[k] * (rise[admittance.slot[k]] - rise[i]);
      }
      rowSum[2 * i] = rise[i] * re;
      rowSum[2 * i + 1] = rise[i] * im;
      admittance.scale(i, rise[i], rise);
    }
  }

  private int rowOf(int vertex) {
    return slotOfVertex[vertex] < free ? slotOfVertex[vertex] : -1;
  }

  private void addSums(double[] byVertex) {
    for (int vertex = 0; vertex < slotOfVertex.length; vertex++) {
      if (rowOf(vertex) >= 0) {
        rowSum[2 * slotOfVertex[vertex]] += byVertex[2 * vertex];
        rowSum[2 * slotOfVertex[vertex] + 1] += byVertex[2 * vertex + 1];
      }
    }
  }

  /** Numbers the free vertices by the minimum degree of their blocks, and the others -1. */
  private static int[] order(Forms.Builder matrix, boolean[] free, Assembler of) {
    int[] from = matrix.rows();
    int[] to = matrix.columns();
    int edges = 0;
    for (int k = 0; k < from.length; k++) {
      int first = of.block(from[k]);
      int second = of.block(to[k]);
      if (first < second && free[from[k]] && free[to[k]]) {
        from[edges] = first;
        to[edges++] = second;
      }
    }
    int[] next = new int[free.length];
    for (int vertex = 0; vertex < free.length; vertex++) {
      next[of.block(vertex)] += free[vertex] ? 1 : 0;
    }
    int taken = 0;
    for (int block :
        MinimumDegree.order(free.length, Arrays.copyOf(from, edges), Arrays.copyOf(to, edges))) {
      taken += next[block];
      next[block] = taken - next[block];
    }
    int[] slots = new int[free.length];
    Arrays.setAll(slots, vertex -> free[vertex] ? next[of.block(vertex)]++ : -1);
    return slots;
  }

  /** Whether a free slot is the last of its bus. */
  public boolean endsBlock(int slot) {
    return slot + 1 == free || block[slot + 1] != block[slot];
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
  public int[] nodesOfSlots(Trees trees) {
    Conductors conductors = Objects.requireNonNull(trees.conductors);
    int[] node = new int[ground];
    for (int k = 0; k < slotOfVertex.length; k++) {
      int own = conductors.feederNode(k);
      int ofBus = trees.nodeOfBus[conductors.circuit.nodes().get(k).bus()];
      if (slotOfVertex[k] >= 0) {
        node[slotOfVertex[k]] = own >= 0 ? own : Math.max(ofBus, 0);
      }
    }
    return node;
  }

  /** The ungrounded sections, given the trees by phase whose matrix this is. */
  public Ungrounded ungrounded(Trees trees) {
    Ungrounded known = ungrounded;
    if (known == null) {
      known = new Ungrounded(this, trees);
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
