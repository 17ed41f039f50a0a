package dev.headroom.network;

import java.util.List;

/**
 * A radial network compiled for the kernels: immutable, in per unit of 1 MVA, so that powers are in
 * MW and Mvar.
 *
 * <p>Nodes 0 to {@code roots() - 1} are the sources. Every other node j is fed by line j from
 * {@code parent(j) < j}. Buses joined by closed switches are one node, and identical parallel lines
 * are one line. Off-nominal ratios are absorbed into the voltage base of all that lies below them,
 * so the kernels see none: a bus's own per-unit voltage is {@code voltageBase(j)} times the node's.
 */
public final class Feeder {
  /**
   * The shunt admittances of a line at its two ends, in per unit of the nodes there. A leg with
   * conductance g and susceptance b draws g·v MW and −b·v Mvar at the squared voltage v.
   */
  public record Legs(double gFrom, double bFrom, double gTo, double bTo) {}

  private final Network network;
  private final Topology topology;
  private final int[] parent;
  private final double[] r;
  private final double[] x;
  private final double[] g;
  private final double[] b;
  private final double[] lineG;
  private final double[] voltageBase;
  private final double[] shiftDeg;

  private Feeder(Network network) {
    this.network = network;
    topology = new Topology(network);
    int size = topology.nodes;
    parent = new int[size];
    r = new double[size];
    x = new double[size];
    g = new double[size];
    b = new double[size];
    voltageBase = new double[size];
    shiftDeg = new double[size];
    // The elements are read in the network's order, and only arrays in the tree's: on a large
    // network, objects fetched out of order cost more than the power flow.
    for (int k = 0; k < network.lines().size(); k++) {
      if (nodeOfLine(k) >= 0) {
        addSeriesBranch(k);
      }
    }
    for (int j = 0; j < size; j++) {
      if (j < topology.roots) {
        parent[j] = -1;
        voltageBase[j] = 1;
      } else {
        absorbRatio(j);
      }
    }
    for (int k = 0; k < network.lines().size(); k++) {
      if (hasLegs(network.lines().get(k))) {
        Legs legs = legs(k);
        addShunt(fromNode(k), legs.gFrom(), legs.bFrom());
        addShunt(toNode(k), legs.gTo(), legs.bTo());
      }
    }
    lineG = g.clone();
    for (int k = 0; k < network.shunts().size(); k++) {
      Shunt shunt = network.shunts().get(k);
      int j = topology.nodeOfBus(network.placement.shuntBus[k]);
      if (shunt.inService() && j >= 0) {
        double square = voltageBase[j] * voltageBase[j];
        addShunt(j, shunt.pMw() * square, -shunt.qMvar() * square);
      }
    }
  }

  /**
   * Compiles a network in O(n).
   *
   * @throws InputException if it has no source, or a loop
   */
  public static Feeder of(Network network) {
    return new Feeder(network);
  }

  public Network network() {
    return network;
  }

  /** The number of nodes. */
  public int size() {
    return parent.length;
  }

  /** The number of sources, which is also the index of the first line. */
  public int roots() {
    return topology.roots;
  }

  /** The number of lines in all trees: the n of the stability indices. */
  public int lineCount() {
    return size() - roots();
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
    return lineG[j];
  }

  /** The per-unit voltage of the buses at node j when the node's is 1. */
  public double voltageBase(int j) {
    return voltageBase[j];
  }

  /** The angle of node j against its source when no current flows. */
  public double shiftDeg(int j) {
    return shiftDeg[j];
  }

  /** The first bus of node j. */
  public Bus bus(int j) {
    return network.buses().get(topology.groupOfNode[j]);
  }

  /** The first of the network's lines that make up line j. */
  public Line line(int j) {
    return network.lines().get(topology.feedingLine[topology.groupOfNode[j]]);
  }

  /** How many identical parallel lines make up line j. */
  public int copies(int j) {
    return topology.copies[topology.groupOfNode[j]];
  }

  /** The node of the bus at this position in the network, or -1 if it is not supplied. */
  public int nodeOfBus(int bus) {
    return topology.nodeOfBus(bus);
  }

  /** The node of the load at this position, or -1 if it is out of service or not supplied. */
  public int nodeOfLoad(int load) {
    return network.loads().get(load).inService() ? nodeOfBus(network.placement.loadBus[load]) : -1;
  }

  /** The node of the generator at this position, or -1 if it is out of service or not supplied. */
  public int nodeOfGenerator(int generator) {
    boolean inService = network.generators().get(generator).inService();
    return inService ? nodeOfBus(network.placement.generatorBus[generator]) : -1;
  }

  /** The node that the line at this position feeds, or -1 if it feeds none. */
  public int nodeOfLine(int line) {
    int group = topology.groupOfLine[line];
    return group < 0 ? -1 : topology.nodeOfGroup[group];
  }

  /** The node at the from end of the line at this position, or -1 if that end is open or dead. */
  public int fromNode(int line) {
    return topology.fromOpen[line] ? -1 : nodeOfBus(network.placement.lineFrom[line]);
  }

  /** The node at the to end of the line at this position, or -1 if that end is open or dead. */
  public int toNode(int line) {
    return topology.toOpen[line] ? -1 : nodeOfBus(network.placement.lineTo[line]);
  }

  /** The legs of the line at this position. A line open at one end is one leg at the other. */
  public Legs legs(int line) {
    Line element = network.lines().get(line);
    int from = fromNode(line);
    int to = toNode(line);
    Line.Admittance atFrom = element.fromShunt();
    Line.Admittance atTo = element.toShunt();
    if (from < 0 && to < 0) {
      return new Legs(0, 0, 0, 0);
    } else if (to < 0) {
      atFrom = seenThrough(element, atFrom, atTo);
      atTo = Line.Admittance.ZERO;
    } else if (from < 0) {
      atTo = seenThrough(element, atTo, atFrom);
      atFrom = Line.Admittance.ZERO;
    }
    double kv =
        topology.toKv(line) * (to < 0 ? voltageBase[from] / element.ratio() : voltageBase[to]);
    double ohms = kv * kv;
    return new Legs(
        atFrom.gSiemens() * ohms,
        atFrom.bSiemens() * ohms,
        atTo.gSiemens() * ohms,
        atTo.bSiemens() * ohms);
  }

  /** The active power of the loads in service that have no path to a source. */
  public double unsuppliedMw() {
    double sum = 0;
    for (int k = 0; k < network.loads().size(); k++) {
      Load load = network.loads().get(k);
      sum += load.inService() && nodeOfLoad(k) < 0 ? load.pMw() : 0;
    }
    return sum;
  }

  /** The network's warnings, and those about unsupplied buses and implausible data. */
  public List<String> warnings() {
    return FeederWarnings.of(this);
  }

  /** Enters line k at the node that it feeds, with all values as yet relative to the parent's. */
  private void addSeriesBranch(int k) {
    int group = topology.groupOfLine[k];
    int j = topology.nodeOfGroup[group];
    Line line = network.lines().get(k);
    boolean forward = topology.toGroup(k) == group;
    parent[j] = topology.nodeOfGroup[topology.parentGroup[group]];
    voltageBase[j] = forward ? 1 / line.ratio() : line.ratio();
    shiftDeg[j] = forward ? -line.shiftDeg() : line.shiftDeg();
    double kv = topology.toKv(k) * (forward ? voltageBase[j] : 1);
    double ohms = kv * kv * topology.copies[group];
    r[j] = line.rOhm() / ohms;
    x[j] = line.xOhm() / ohms;
  }

  private void absorbRatio(int j) {
    double above = voltageBase[parent[j]];
    voltageBase[j] *= above;
    shiftDeg[j] += shiftDeg[parent[j]];
    r[j] /= above * above;
    x[j] /= above * above;
  }

  private void addShunt(int j, double conductance, double susceptance) {
    if (j >= 0) {
      g[j] += conductance;
      b[j] += susceptance;
    }
  }

  private static boolean hasLegs(Line line) {
    return line.fromShunt().gSiemens() != 0
        || line.fromShunt().bSiemens() != 0
        || line.toShunt().gSiemens() != 0
        || line.toShunt().bSiemens() != 0;
  }

  /** The admittance of a line whose far end is open: near + far / (1 + z·far). */
  private static Line.Admittance seenThrough(Line line, Line.Admittance near, Line.Admittance far) {
    double re = 1 + line.rOhm() * far.gSiemens() - line.xOhm() * far.bSiemens();
    double im = line.rOhm() * far.bSiemens() + line.xOhm() * far.gSiemens();
    double norm = re * re + im * im;
    return new Line.Admittance(
        near.gSiemens() + (far.gSiemens() * re + far.bSiemens() * im) / norm,
        near.bSiemens() + (far.bSiemens() * re - far.gSiemens() * im) / norm);
  }
}
