package dev.headroom.network;

import dev.headroom.internal.DisjointSets;
import dev.headroom.internal.grid.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The trees of a network, found by a depth-first search from its sources. If that leaves a loop,
 * the search is repeated along the shortest paths by impedance, and the other lines are ties.
 *
 * <p>Buses joined by closed switches form a group, named by its first bus. Each supplied group
 * becomes a node: the sources first, then the rest with every subtree contiguous.
 */
final class Topology {
  final Network network;
  final int[] groupOfBus;
  final boolean[] fromOpen;
  final boolean[] toOpen;

  // By group.
  final int[] parentGroup;
  final int[] feedingLine;
  final int[] copies;
  final int[] nodeOfGroup;

  /** The group that each line feeds, or -1. */
  final int[] groupOfLine;

  final int[] groupOfNode;
  int nodes;
  final int roots;

  /** The lines that close loops. */
  final List<Integer> ties = new ArrayList<>();

  /** Those, and the lines that are identical and parallel to one of the trees. */
  private final List<Integer> left = new ArrayList<>();

  private final boolean[] reached;

  Topology(Network network) {
    this.network = network;
    int buses = network.buses().size();
    int lines = network.lines().size();

    fromOpen = new boolean[lines];
    toOpen = new boolean[lines];
    parentGroup = Trees.none(buses);
    feedingLine = Trees.none(buses);
    copies = new int[buses];
    nodeOfGroup = Trees.none(buses);
    groupOfLine = Trees.none(lines);
    groupOfNode = new int[buses];
    reached = new boolean[buses];
    groupOfBus = applySwitches();
    addSources();
    roots = nodes;
    Graph graph =
        new Graph(
            buses, lines, k -> conducts(k, network.lines()) ? fromGroup(k) : -1, this::toGroup);
    search(graph, null);
    if (!ties.isEmpty()) {
      forgetTrees();
      search(
          graph, new ShortestPaths(graph, Arrays.copyOf(groupOfNode, roots), this::impedance).edge);
    }
  }

  int fromGroup(int line) {
    return groupOfBus[network.placement.lineFrom[line]];
  }

  int toGroup(int line) {
    return groupOfBus[network.placement.lineTo[line]];
  }

  /** Whether a line joins two groups. One that closed switches bypass carries only its charging. */
  private boolean conducts(int k, List<Line> lines) {
    return !fromOpen[k] && !toOpen[k] && (fromGroup(k) != toGroup(k) || hasTap(lines.get(k)));
  }

  /** Whether these are the trees of the same network at other taps too. */
  boolean holdsFor(Network tapped) {
    List<Line> lines = tapped.lines();
    return left.stream().allMatch(k -> copied(k, lines) == groupOfLine[k])
        && tapped.tapChangers().stream()
            .map(changer -> tapped.lineIndex(changer.line()))
            .allMatch(k -> conducts(k, lines) == conducts(k, network.lines()));
  }

  private static boolean hasTap(Line line) {
    return line.ratio() != 1 || line.shiftDeg() != 0;
  }

  /** Opens the ends of lines, and gives the group of each bus. */
  private int[] applySwitches() {
    List<Bus> buses = network.buses();
    DisjointSets groups = new DisjointSets(buses.size());
    for (int k = 0; k < fromOpen.length; k++) {
      boolean inService = network.lines().get(k).inService();
      fromOpen[k] = !inService || !buses.get(network.placement.lineFrom[k]).inService();
      toOpen[k] = !inService || !buses.get(network.placement.lineTo[k]).inService();
    }
    for (int k = 0; k < network.switches().size(); k++) {
      Switch s = network.switches().get(k);
      int bus = network.placement.switchBus[k];
      int other = network.placement.switchElement[k];
      if (s.kind() == Switch.Kind.LINE) {
        boolean[] end = network.placement.lineFrom[other] == bus ? fromOpen : toOpen;
        end[other] |= !s.closed();
      } else if (s.closed() && buses.get(bus).inService() && buses.get(other).inService()) {
        groups.join(bus, other);
      }
    }
    return groups.leastMembers();
  }

  private void addSources() {
    for (int k = 0; k < network.generators().size(); k++) {
      Generator generator = network.generators().get(k);
      int bus = network.placement.generatorBus[k];
      if (generator.inService()
          && generator.control() == Generator.Control.SOURCE
          && network.buses().get(bus).inService()
          && !reached[groupOfBus[bus]]) {
        reached[groupOfBus[bus]] = true;
        number(groupOfBus[bus]);
      }
    }
    if (nodes == 0) {
      throw CompiledGrid.noSource(network);
    }
  }

  private void number(int group) {
    nodeOfGroup[group] = nodes;
    groupOfNode[nodes++] = group;
  }

  /** Numbers the groups. With {@code feeding}, a group is entered only by its line there. */
  private void search(Graph graph, int @Nullable [] feeding) {
    boolean[] seen = new boolean[fromOpen.length];
    int[] stack = new int[groupOfBus.length];
    int top = 0;
    for (int root = roots - 1; root >= 0; root--) {
      stack[top++] = groupOfNode[root];
    }
    left.clear();
    while (top > 0) {
      int group = stack[--top];
      if (nodeOfGroup[group] < 0) {
        number(group);
      }
      for (int end = graph.firstEnd(group); end >= 0; end = graph.nextEnd(end)) {
        int k = Graph.edgeOf(end);
        int other = graph.across(end);
        if (!reached[other] && (feeding == null || feeding[other] == k)) {
          reached[other] = true;
          parentGroup[other] = group;
          feedingLine[other] = k;
          groupOfLine[k] = other;
          copies[other] = 1;
          stack[top++] = other;
        } else if (!seen[k]) {
          left.add(k);
        }
        seen[k] = true;
      }
    }
    Collections.sort(left);
    for (int k : left) {
      addAsCopyOrTie(k);
    }
  }

  private void addAsCopyOrTie(int k) {
    groupOfLine[k] = copied(k, network.lines());
    if (groupOfLine[k] >= 0) {
      copies[groupOfLine[k]]++;
    } else {
      ties.add(k);
    }
  }

  /** The group that a line feeds beside an identical one, or -1. */
  private int copied(int k, List<Line> lines) {
    boolean forward = parentGroup[toGroup(k)] == fromGroup(k);
    int child = forward ? toGroup(k) : fromGroup(k);
    boolean parallel = forward || parentGroup[child] == toGroup(k);
    return parallel && identical(feedingLine[child], k, lines) ? child : -1;
  }

  private void forgetTrees() {
    for (; nodes > roots; nodes--) {
      nodeOfGroup[groupOfNode[nodes - 1]] = -1;
      reached[groupOfNode[nodes - 1]] = false;
    }
    Arrays.fill(groupOfLine, -1);
    ties.clear();
  }

  private double impedance(int k) {
    Line line = network.lines().get(k);
    return Math.sqrt(line.rOhm() * line.rOhm() + line.xOhm() * line.xOhm()) / (toKv(k) * toKv(k));
  }

  /** Whether two lines between the same groups share every flow equally. */
  private boolean identical(int first, int second, List<Line> lines) {
    Line a = lines.get(first);
    Line b = lines.get(second);
    if (a.rOhm() != b.rOhm() || a.xOhm() != b.xOhm() || toKv(first) != toKv(second)) {
      return false;
    }
    if (fromGroup(first) == fromGroup(second)) {
      return a.ratio() == b.ratio()
          && a.shiftDeg() == b.shiftDeg()
          && a.fromShunt().equals(b.fromShunt())
          && a.toShunt().equals(b.toShunt());
    }
    return !hasTap(a)
        && !hasTap(b)
        && a.fromShunt().equals(b.toShunt())
        && a.toShunt().equals(b.fromShunt());
  }

  double toKv(int line) {
    return network.buses().get(network.placement.lineTo[line]).baseKv();
  }
}
