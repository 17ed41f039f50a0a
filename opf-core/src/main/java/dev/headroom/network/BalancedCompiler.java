package dev.headroom.network;

/** Lays a balanced network out: its trees, then a leaf for each line that closes a loop. */
final class BalancedCompiler {
  private final Network network;
  private final Topology topology;
  private final Layout layout;

  private BalancedCompiler(Network network) {
    this.network = network;
    topology = new Topology(network);
    int size = topology.nodes + topology.ties.size();
    layout = new Layout(network, topology.roots, topology.nodes, size);
  }

  static Layout compile(Network network) {
    BalancedCompiler compiler = new BalancedCompiler(network);
    compiler.addNodes();
    compiler.addLines();
    compiler.addTies();
    compiler.absorbRatios();
    compiler.addLegs();
    compiler.addShunts();
    return compiler.layout;
  }

  private void addNodes() {
    for (int bus = 0; bus < layout.nodeOfBus.length; bus++) {
      layout.nodeOfBus[bus] = topology.nodeOfGroup[topology.groupOfBus[bus]];
    }
    System.arraycopy(topology.groupOfNode, 0, layout.bus, 0, topology.nodes);
  }

  // The elements are read in the network's order, and only arrays in the tree's: on a large
  // network, objects fetched out of order cost more than the power flow.
  private void addLines() {
    for (int k = 0; k < layout.nodeOfLine.length; k++) {
      addLine(k);
    }
  }

  private void addLine(int k) {
    int from = topology.nodeOfGroup[topology.fromGroup(k)];
    int to = topology.nodeOfGroup[topology.toGroup(k)];
    layout.fromNode[k] = topology.fromOpen[k] ? -1 : from;
    layout.toNode[k] = topology.toOpen[k] ? -1 : to;
    int group = topology.groupOfLine[k];
    if (group >= 0) {
      int j = topology.nodeOfGroup[group];
      layout.line[j] = topology.feedingLine[group];
      layout.copies[j] = topology.copies[group];
      addSeriesBranch(k, j);
    }
  }

  private void addTies() {
    for (int tie = 0; tie < layout.joins.length; tie++) {
      int k = topology.ties.get(tie);
      int j = layout.firstTie + tie;
      layout.joins[tie] = layout.toNode[k];
      layout.bus[j] = layout.bus[layout.toNode[k]];
      layout.toNode[k] = j;
      layout.line[j] = k;
      layout.copies[j] = 1;
      addSeriesBranch(k, j);
    }
  }

  /** Enters line k at the node that it feeds, with all values as yet relative to the parent's. */
  private void addSeriesBranch(int k, int j) {
    Line line = network.lines().get(k);
    boolean forward = layout.toNode[k] == j;
    layout.nodeOfLine[k] = j;
    layout.parent[j] = forward ? layout.fromNode[k] : layout.toNode[k];
    layout.voltageBase[j] = forward ? 1 / line.ratio() : line.ratio();
    layout.shiftDeg[j] = forward ? -line.shiftDeg() : line.shiftDeg();
    double kv = topology.toKv(k) * (forward ? layout.voltageBase[j] : 1);
    double ohms = kv * kv * layout.copies[j];
    layout.r[j] = line.rOhm() / ohms;
    layout.x[j] = line.xOhm() / ohms;
  }

  private void absorbRatios() {
    for (int j = layout.roots; j < layout.parent.length; j++) {
      double above = layout.voltageBase[layout.parent[j]];
      layout.voltageBase[j] *= above;
      layout.shiftDeg[j] += layout.shiftDeg[layout.parent[j]];
      layout.r[j] /= above * above;
      layout.x[j] /= above * above;
    }
  }

  private void addLegs() {
    for (int k = 0; k < layout.nodeOfLine.length; k++) {
      if (hasLegs(network.lines().get(k))) {
        Feeder.Legs legs = legs(network, layout, k);
        addShunt(layout.fromNode[k], legs.gFrom(), legs.bFrom());
        addShunt(layout.toNode[k], legs.gTo(), legs.bTo());
      }
    }
    System.arraycopy(layout.g, 0, layout.lineG, 0, layout.g.length);
  }

  private void addShunts() {
    for (int k = 0; k < network.shunts().size(); k++) {
      Shunt shunt = network.shunts().get(k);
      int j = layout.nodeOfBus[network.placement.shuntBus[k]];
      if (shunt.inService() && j >= 0) {
        double square = layout.voltageBase[j] * layout.voltageBase[j];
        addShunt(j, shunt.pMw() * square, -shunt.qMvar() * square);
      }
    }
  }

  private void addShunt(int j, double conductance, double susceptance) {
    if (j >= 0) {
      layout.g[j] += conductance;
      layout.b[j] += susceptance;
    }
  }

  private static boolean hasLegs(Line line) {
    return line.fromShunt().gSiemens() != 0
        || line.fromShunt().bSiemens() != 0
        || line.toShunt().gSiemens() != 0
        || line.toShunt().bSiemens() != 0;
  }

  /** See {@link Feeder#legs}. */
  static Feeder.Legs legs(Network network, Layout layout, int line) {
    Line element = network.lines().get(line);
    int from = layout.fromNode[line];
    int to = layout.toNode[line];
    Line.Admittance atFrom = element.fromShunt();
    Line.Admittance atTo = element.toShunt();
    if ((from < 0 && to < 0) || layout.conductors != null) {
      return new Feeder.Legs(0, 0, 0, 0);
    } else if (to < 0) {
      atFrom = seenThrough(element, atFrom, atTo);
      atTo = Line.Admittance.ZERO;
    } else if (from < 0) {
      atTo = seenThrough(element, atTo, atFrom);
      atFrom = Line.Admittance.ZERO;
    }
    double base = to < 0 ? layout.voltageBase[from] / element.ratio() : layout.voltageBase[to];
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
