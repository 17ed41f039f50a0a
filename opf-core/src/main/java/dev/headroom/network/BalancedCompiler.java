package dev.headroom.network;

import dev.headroom.internal.grid.Trees;

/** Lays a balanced network out: its trees, then a leaf for each line that closes a loop. */
final class BalancedCompiler {
  private final Network network;
  private final Topology topology;
  private final Trees trees;

  private BalancedCompiler(Network network, Topology topology) {
    this.network = network;
    this.topology = topology;
    int size = topology.nodes + topology.ties.size();
    trees =
        new Trees(
            network.buses().size(),
            network.lines().size(),
            topology.roots,
            topology.nodes,
            size,
            null);
  }

  static CompiledGrid.Compiler of(Network given) {
    Topology topology = new Topology(given);
    return network -> topology.holdsFor(network) ? compile(network, topology) : null;
  }

  private static Trees compile(Network network, Topology topology) {
    BalancedCompiler compiler = new BalancedCompiler(network, topology);
    compiler.addNodes();
    compiler.addLines();
    compiler.addTies();
    compiler.absorbRatios();
    compiler.addLegs();
    compiler.addShunts();
    return compiler.trees;
  }

  private void addNodes() {
    for (int bus = 0; bus < trees.nodeOfBus.length; bus++) {
      trees.nodeOfBus[bus] = topology.nodeOfGroup[topology.groupOfBus[bus]];
    }
    System.arraycopy(topology.groupOfNode, 0, trees.bus, 0, topology.nodes);
  }

  // The elements are read in the network's order, and only arrays in the tree's: on a large
  // network, objects fetched out of order cost more than the power flow.
  private void addLines() {
    for (int k = 0; k < trees.nodeOfLine.length; k++) {
      addLine(k);
    }
  }

  private void addLine(int k) {
    int from = topology.nodeOfGroup[topology.fromGroup(k)];
    int to = topology.nodeOfGroup[topology.toGroup(k)];
    trees.fromNode[k] = topology.fromOpen[k] ? -1 : from;
    trees.toNode[k] = topology.toOpen[k] ? -1 : to;
    int group = topology.groupOfLine[k];
    if (group >= 0) {
      int j = topology.nodeOfGroup[group];
      trees.line[j] = topology.feedingLine[group];
      trees.copies[j] = topology.copies[group];
      addSeriesBranch(k, j);
    }
  }

  private void addTies() {
    for (int tie = 0; tie < trees.joins.length; tie++) {
      int k = topology.ties.get(tie);
      int j = trees.firstTie + tie;
      trees.joins[tie] = trees.toNode[k];
      trees.bus[j] = trees.bus[trees.toNode[k]];
      trees.toNode[k] = j;
      trees.line[j] = k;
      trees.copies[j] = 1;
      addSeriesBranch(k, j);
    }
  }

  /** Enters line k at the node that it feeds, with all values as yet relative to the parent's. */
  private void addSeriesBranch(int k, int j) {
    Line line = network.lines().get(k);
    boolean forward = trees.toNode[k] == j;
    trees.nodeOfLine[k] = j;
    trees.parent[j] = forward ? trees.fromNode[k] : trees.toNode[k];
    trees.voltageBase[j] = forward ? 1 / line.ratio() : line.ratio();
    trees.shiftDeg[j] = forward ? -line.shiftDeg() : line.shiftDeg();
    double kv = topology.toKv(k) * (forward ? trees.voltageBase[j] : 1);
    double ohms = kv * kv * trees.copies[j];
    trees.r[j] = line.rOhm() / ohms;
    trees.x[j] = line.xOhm() / ohms;
  }

  private void absorbRatios() {
    for (int j = trees.roots; j < trees.parent.length; j++) {
      double above = trees.voltageBase[trees.parent[j]];
      trees.voltageBase[j] *= above;
      trees.shiftDeg[j] += trees.shiftDeg[trees.parent[j]];
      trees.r[j] /= above * above;
      trees.x[j] /= above * above;
    }
  }

  private void addLegs() {
    for (int k = 0; k < trees.nodeOfLine.length; k++) {
      if (hasLegs(network.lines().get(k))) {
        Feeder.Legs legs = legs(network, trees, k);
        addShunt(trees.fromNode[k], legs.gFrom(), legs.bFrom());
        addShunt(trees.toNode[k], legs.gTo(), legs.bTo());
      }
    }
    System.arraycopy(trees.g, 0, trees.lineG, 0, trees.g.length);
  }

  private void addShunts() {
    for (int k = 0; k < network.shunts().size(); k++) {
      Shunt shunt = network.shunts().get(k);
      int j = trees.nodeOfBus[network.placement.shuntBus[k]];
      if (shunt.inService() && j >= 0) {
        double square = trees.voltageBase[j] * trees.voltageBase[j];
        addShunt(j, shunt.pMw() * square, -shunt.qMvar() * square);
      }
    }
  }

  private void addShunt(int j, double conductance, double susceptance) {
    if (j >= 0) {
      trees.g[j] += conductance;
      trees.b[j] += susceptance;
    }
  }

  private static boolean hasLegs(Line line) {
    return line.fromShunt().gSiemens() != 0
        || line.fromShunt().bSiemens() != 0
        || line.toShunt().gSiemens() != 0
        || line.toShunt().bSiemens() != 0;
  }

  /** See {@link Feeder#legs}. */
  static Feeder.Legs legs(Network network, Trees trees, int line) {
    Line element = network.lines().get(line);
    int from = trees.fromNode[line];
    int to = trees.toNode[line];
    Line.Admittance atFrom = element.fromShunt();
    Line.Admittance atTo = element.toShunt();
    if ((from < 0 && to < 0) || trees.conductors != null || !hasLegs(element)) {
      return new Feeder.Legs(0, 0, 0, 0);
    } else if (to < 0) {
      atFrom = seenThrough(element, atFrom, atTo);
      atTo = Line.Admittance.ZERO;
    } else if (from < 0) {
      atTo = seenThrough(element, atTo, atFrom);
      atFrom = Line.Admittance.ZERO;
    }
    double base = to < 0 ? trees.voltageBase[from] / element.ratio() : trees.voltageBase[to];
    double kv = network.buses().get(network.placement.lineTo[line]).baseKv() * base;
    double ohms = kv * kv;
    return new Feeder.Legs(
        atFrom.gSiemens() * ohms,
        atFrom.bSiemens() * ohms,
        atTo.gSiemens() * ohms,
        atTo.bSiemens() * ohms);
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
