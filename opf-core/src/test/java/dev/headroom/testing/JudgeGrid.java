package dev.headroom.testing;

import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.Shunt;
import dev.headroom.network.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The passive part of a network for the {@link Judge}: nodes and pi sections, in per unit of 1 MVA.
 * The sources are the last nodes. A vector of phasors holds the real and the imaginary part of each
 * node in turn.
 */
final class JudgeGrid {
  /** Stands for an impedance of zero, in per unit. */
  private static final double LEAST_IMPEDANCE = 1e-10;

  /** The impedance below which the rounding of two voltages shows in the current between them. */
  private static final double TINY_IMPEDANCE = 1e-7;

  record Complex(double re, double im) {
    static Complex polar(double magnitude, double degrees) {
      double angle = Math.toRadians(degrees);
      return new Complex(magnitude * Math.cos(angle), magnitude * Math.sin(angle));
    }

    static Complex at(double[] phasors, int node) {
      return new Complex(phasors[2 * node], phasors[2 * node + 1]);
    }

    Complex plus(Complex other) {
      return new Complex(re + other.re, im + other.im);
    }

    Complex times(Complex other) {
      return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Complex times(double factor) {
      return new Complex(re * factor, im * factor);
    }

    Complex conjugate() {
      return new Complex(re, -im);
    }

    double square() {
      return re * re + im * im;
    }

    void addTo(double[] phasors, int node) {
      phasors[2 * node] += re;
      phasors[2 * node + 1] += im;
    }
  }

  /** A series admittance y behind an ideal transformer that multiplies the from voltage by turn. */
  private record Series(int from, int to, Complex y, Complex turn) {}

  /** A part of an entry of the admittance matrix. */
  record Entry(int row, int column, Complex y) {}

  /** The number of nodes, and of those that are not sources. */
  final int size;

  final int free;
  final List<Entry> entries = new ArrayList<>();
  private final List<Series> series = new ArrayList<>();
  private final List<Series> tiny = new ArrayList<>();
  private final List<Entry> shunts = new ArrayList<>();
  private final Network network;

  /** By terminal: the buses, then both ends of each line, which count where a switch frees them. */
  private final int[] joined;

  private final int[] node;

  JudgeGrid(Network network) {
    this.network = network;
    int buses = network.buses().size();
    joined = new int[buses + 2 * network.lines().size()];
    Arrays.setAll(joined, terminal -> terminal);
    Set<List<String>> open = new HashSet<>();
    for (Switch each : network.switches()) {
      if (each.kind() == Switch.Kind.LINE && !each.closed()) {
        open.add(List.of(each.element(), each.bus()));
      } else if (each.kind() == Switch.Kind.BUS && each.closed()) {
        joinIfLive(each.bus(), network.busIndex(each.element()));
      }
    }
    for (int k = 0; k < network.lines().size(); k++) {
      Line line = network.lines().get(k);
      for (int end = 0; end < 2; end++) {
        String bus = end == 0 ? line.from() : line.to();
        if (!open.contains(List.of(line.id(), bus))) {
          joinIfLive(bus, buses + 2 * k + end);
        }
      }
    }
    List<Integer> reached = new ArrayList<>();
    for (Generator each : network.generators()) {
      int group = group(network.busIndex(each.bus()));
      if (each.inService()
          && each.control() == Generator.Control.SOURCE
          && !reached.contains(group)) {
        reached.add(group);
      }
    }
    int sources = reached.size();
    spread(reached);
    size = reached.size();
    free = size - sources;
    node = new int[joined.length];
    Arrays.fill(node, -1);
    // The farthest first, which keeps the elimination sparse.
    for (int k = 0; k < size; k++) {
      node[reached.get(k)] = size - 1 - k;
    }
    for (int k = 0; k < network.lines().size(); k++) {
      addLine(network.lines().get(k), node[end(k, 0)], node[end(k, 1)]);
    }
    for (Shunt shunt : network.shunts()) {
      if (shunt.inService()) {
        addShunt(node(shunt.bus()), new Complex(shunt.pMw(), -shunt.qMvar()));
      }
    }
  }

  /** The node of a bus, or -1 if it is not supplied. */
  int node(String bus) {
    return node[group(network.busIndex(bus))];
  }

  /** The current that the grid takes at each node; by branch, which a tiny impedance survives. */
  double[] currents(double[] v) {
    double[] currents = new double[2 * size];
    for (Series each : series) {
      Complex drop =
          Complex.at(v, each.from).times(each.turn).plus(Complex.at(v, each.to).times(-1));
      Complex current = each.y.times(drop);
      current.times(each.turn.conjugate()).addTo(currents, each.from);
      current.times(-1).addTo(currents, each.to);
    }
    for (Entry each : shunts) {
      each.y.times(Complex.at(v, each.row)).addTo(currents, each.row);
    }
    return currents;
  }

  /** The nodes that a tiny impedance joins to this one. */
  IntStream twins(int at) {
    return tiny.stream()
        .filter(each -> (each.from == at) != (each.to == at))
        .mapToInt(each -> each.from + each.to - at);
  }

  private void joinIfLive(String bus, int terminal) {
    int index = network.busIndex(bus);
    boolean isBus = terminal < network.buses().size();
    if (network.buses().get(index).inService()
        && (!isBus || network.buses().get(terminal).inService())) {
      joined[group(terminal)] = group(index);
    }
  }

  private int group(int terminal) {
    int top = terminal;
    while (joined[top] != top) {
      top = joined[top];
    }
    return top;
  }

  private int end(int line, int end) {
    return group(network.buses().size() + 2 * line + end);
  }

  /** Appends all that lines connect to these groups, the nearest first. */
  private void spread(List<Integer> reached) {
    Set<Integer> seen = new HashSet<>(reached);
    for (int next = 0; next < reached.size(); next++) {
      int here = reached.get(next);
      for (int k = 0; k < network.lines().size(); k++) {
        for (int end = 0; end < 2 && network.lines().get(k).inService(); end++) {
          if (end(k, end) == here && seen.add(end(k, 1 - end))) {
            reached.add(end(k, 1 - end));
          }
        }
      }
    }
  }

  private void addLine(Line line, int from, int to) {
    if (!line.inService() || from < 0) {
      return;
    }
    double ohms = Math.pow(network.buses().get(network.busIndex(line.to())).baseKv(), 2);
    Complex z = new Complex(line.rOhm() / ohms, line.xOhm() / ohms);
    z = z.square() == 0 ? new Complex(0, LEAST_IMPEDANCE) : z;
    Complex y = z.conjugate().times(1 / z.square());
    Complex turn = Complex.polar(1 / line.ratio(), -line.shiftDeg());
    series.add(new Series(from, to, y, turn));
    if (Math.sqrt(z.square()) < TINY_IMPEDANCE) {
      tiny.add(new Series(from, to, y, turn));
    }
    entries.add(new Entry(from, from, y.times(turn.square())));
    entries.add(new Entry(from, to, y.times(turn.conjugate()).times(-1)));
    entries.add(new Entry(to, from, y.times(turn).times(-1)));
    entries.add(new Entry(to, to, y));
    addShunt(from, leg(line.fromShunt()).times(ohms * turn.square()));
    addShunt(to, leg(line.toShunt()).times(ohms));
  }

  private static Complex leg(Line.Admittance leg) {
    return new Complex(leg.gSiemens(), leg.bSiemens());
  }

  private void addShunt(int at, Complex y) {
    if (at >= 0 && y.square() > 0) {
      shunts.add(new Entry(at, at, y));
      entries.add(new Entry(at, at, y));
    }
  }
}
