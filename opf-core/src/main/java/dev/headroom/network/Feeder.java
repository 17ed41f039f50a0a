package dev.headroom.network;

import dev.headroom.internal.Internal;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.grid.Trees;
import dev.headroom.internal.nodal.Ybus;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A network compiled for the kernels: immutable, in per unit of 1 MVA, so that powers are in MW and
 * Mvar.
 *
 * <p>Nodes 0 to {@code roots() - 1} are the sources. Every other node j is fed by line j from
 * {@code parent(j) < j}. Buses joined by closed switches are one node, and identical parallel lines
 * are one line. Off-nominal ratios are absorbed into the voltage base of all that lies below them,
 * so the kernels see none: a bus's own per-unit voltage is {@code voltageBase(j)} times the node's.
 *
 * <p>With loops, the trees are those of the shortest paths by impedance. Each other line is a tie:
 * it hangs from its from end and feeds a leaf, which stands for the node that it {@link #joins}.
 *
 * <p>A network {@link Network#byPhase by phase} has a node for each phase of each bus, and its
 * roots lie inside the sources. Its trees carry the barrier, but not its equations.
 */
public final class Feeder {
  /**
   * The shunt admittances of a line at its two ends, in per unit of the nodes there. A leg with
   * conductance g and susceptance b draws g·v MW and −b·v Mvar at the squared voltage v.
   */
  public record Legs(double gFrom, double bFrom, double gTo, double bTo) {}

  private final Network network;
  private final CompiledGrid.Stamped grid;
  private final Trees trees;

  // The kernels read these in their inner loops.
  private final int[] parent;
  private final double[] r;
  private final double[] x;
  private final double[] g;
  private final double[] b;

  /** Made on first use. Threads that race make equal ones. */
  private volatile @Nullable Ports ports;

  private Feeder(Network network, CompiledGrid.Stamped grid) {
    this.network = network;
    this.grid = grid;
    trees = grid.trees;
    parent = trees.parent;
    r = trees.r;
    x = trees.x;
    g = trees.g;
    b = trees.b;
  }

  /**
   * Compiles a network, a radial one in O(n). Networks that differ only in their loads, generators,
   * taps and capacitor steps share that work.
   *
   * @throws InputException if it has no source
   */
  public static Feeder of(Network network) {
    return new Feeder(network, CompiledGrid.of(network));
  }

  /** The network that was compiled. */
  public Network network() {
    return network;
  }

  /** The number of nodes. */
  public int size() {
    return parent.length;
  }

  /** The number of sources, which is also the index of the first line. */
  public int roots() {
    return trees.roots;
  }

  /** The number of lines, ties included. */
  public int lineCount() {
    return size() - roots();
  }

  /** The first tie, or {@link #size} if there is none. The stability indices end before it. */
  public int firstTie() {
    return trees.firstTie;
  }

  /** The number of ties. */
  public int loops() {
    return trees.joins.length;
  }

  /** Whether the trees are the whole network: it is balanced and has no loop. */
  public boolean radial() {
    return loops() == 0 && trees.conductors == null;
  }

  /**
   * The node that the leaf j of a tie stands for, or -1 for any other node. The two have one
   * voltage, though their bases and shifts may differ, and what reaches the leaf goes to that node.
   */
  public int joins(int j) {
    return j < trees.firstTie ? -1 : trees.joins[j - trees.firstTie];
  }

  /** The node that feeds node j, or -1 at a source. */
  public int parent(int j) {
    return parent[j];
  }

  /** The resistance of line j. */
  public double r(int j) {
    return r[j];
  }

  /** The reactance of line j. */
  public double x(int j) {
    return x[j];
  }

  /** The shunt conductance at node j, with the legs of its lines. */
  public double g(int j) {
    return g[j];
  }

  /** The shunt susceptance at node j, with the legs of its lines. */
  public double b(int j) {
    return b[j];
  }

  /** The part of {@link #g} that belongs to lines, and so counts as loss. */
  public double lossConductance(int j) {
    return trees.lineG[j];
  }

  /** The per-unit voltage of the buses at node j when the node's is 1. */
  public double voltageBase(int j) {
    return trees.voltageBase[j];
  }

  /** The angle of node j against its source when no current flows. */
  public double shiftDeg(int j) {
    return trees.shiftDeg[j];
  }

  /** The first bus of node j. */
  public Bus bus(int j) {
    return network.buses().get(trees.bus[j]);
  }

  /** The position of that bus in the network. */
  public int busOfNode(int j) {
    return trees.bus[j];
  }

  /** The first of the network's lines that make up line j, or a stand-in if there is none. */
  public Line line(int j) {
    return trees.line[j] >= 0
        ? network.lines().get(trees.line[j])
        : Line.of("source:" + bus(j).id(), bus(j).id(), bus(j).id(), 0, 0);
  }

  /** The position of that line in the network; -1 at a source, and for a source's own impedance. */
  public int lineOfNode(int j) {
    return trees.line[j];
  }

  /** How many identical parallel lines make up line j. */
  public int copies(int j) {
    return trees.copies[j];
  }

  /** The (first) node of the bus at this position in the network, or -1 if it is not supplied. */
  public int nodeOfBus(int bus) {
    return trees.nodeOfBus[bus];
  }

  /**
   * The nodes of the bus at this position: one for each supplied phase, or one if it is balanced.
   */
  public List<Integer> nodesOfBus(int bus) {
    Conductors on = trees.conductors;
    return IntStream.iterate(nodeOfBus(bus), j -> j >= 0, j -> on == null ? -1 : on.nextOfBus(j))
        .boxed()
        .toList();
  }

  /** The number that node j has at its bus, as in {@code house.2}; 0 if the network is balanced. */
  public int phase(int j) {
    Conductors on = trees.conductors;
    return on == null ? 0 : Math.abs(on.circuit.nodes().get(on.circuitNode(j)).label());
  }

  /** The node of the load at this position, or -1 if it is out of service or not supplied. */
  public int nodeOfLoad(int load) {
    return network.loads().get(load).inService() ? nodeOfBus(network.placement.loadBus[load]) : -1;
  }

  /**
   * The node of the generator at this position, or -1 if it is out of service or not supplied. That
   * of a source is a root.
   */
  public int nodeOfGenerator(int generator) {
    boolean inService = network.generators().get(generator).inService();
    int root = trees.conductors == null ? -1 : trees.conductors.rootOf(generator);
    return !inService
        ? -1
        : root >= 0 ? root : nodeOfBus(network.placement.generatorBus[generator]);
  }

  /** The (first) node that the line at this position feeds, or -1 if it feeds none. */
  public int nodeOfLine(int line) {
    return trees.nodeOfLine[line];
  }

  /** The node at the from end of the line at this position, or -1 if that end is open or dead. */
  public int fromNode(int line) {
    return trees.fromNode[line];
  }

  /** The same for the to end, which for a tie is its leaf. */
  public int toNode(int line) {
    return trees.toNode[line];
  }

  /** The legs of the line at this position. A line open at one end is one leg at the other. */
  public Legs legs(int line) {
    return BalancedCompiler.legs(network, trees, line);
  }

  /** The active power of the loads in service that have no path to a source. */
  public double unsuppliedMw() {
    double sum = 0;
    Ports all = ports();
    for (int k = 0; k < network.loads().size(); k++) {
      Load load = network.loads().get(k);
      Ports.Span span = all.ofLoad(k);
      sum += load.inService() ? load.pMw() * (1 - span.count() * span.share()) : 0;
    }
    for (int k = 0; k < network.generators().size(); k++) {
      Generator load = network.generators().get(k);
      sum -= load.inService() && nodeOfGenerator(k) < 0 && network.consumes(k) ? load.pMw() : 0;
    }
    return sum;
  }

  /** The network's notices, and those about unsupplied buses and implausible data. */
  public List<Notice> notices() {
    return FeederNotices.of(this);
  }

  /** The texts of the {@link #notices}. */
  public List<String> warnings() {
    return Notice.texts(notices());
  }

  /** The arrays behind this feeder. */
  @Internal
  public Trees trees() {
    return trees;
  }

  /** Its conductors; null if it is balanced. */
  @Internal
  public @Nullable Conductors conductors() {
    return trees.conductors;
  }

  /** Its admittance matrix. */
  @Internal
  public Ybus ybus() {
    return grid.ybus();
  }

  /** Where its power is drawn. */
  @Internal
  public Ports ports() {
    Ports known = ports;
    if (known == null) {
      known = grid.ports(this);
      ports = known;
    }
    return known;
  }

  /** This feeder with {@link Ports#spares spare ports}, which take a while to find. */
  @Internal
  public Feeder withSparePorts() {
    Feeder spared = new Feeder(network, grid);
    spared.ports = network.byPhase() ? grid.portsWithSpares(this) : ports();
    return spared;
  }
}
