package dev.headroom.stability.internal.hosting;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.LineFlow;
import dev.headroom.internal.DisjointSets;
import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A balanced network, split into feeders that meet only at ideal sources. Nothing in one changes a
 * flow or a voltage in another, so each is a network of its own, in which the others are a fixed
 * load at the source. A feeder is known by its first node; a source by itself is one too.
 */
final class FeederSplit {
  /** Begins the id of a load that stands for other feeders. No file's id holds this character. */
  private static final String OTHERS = "\0other feeders at ";

  private final OperatingPoint base;
  private final Feeder feeder;
  private final Network network;

  /** By node: its feeder. */
  private final int[] head;

  FeederSplit(OperatingPoint base) {
    this.base = base;
    feeder = base.feeder();
    network = feeder.network();
    DisjointSets feeders = new DisjointSets(feeder.size());
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      for (int other : new int[] {feeder.parent(j), feeder.joins(j)}) {
        feeders.join(j, other < feeder.roots() ? j : other);
      }
    }
    head = feeders.leastMembers();
  }

  int feederOf(int node) {
    return head[node];
  }

  /** The lowest voltage of the network outside a feeder. */
  double minVoltageOutside(int of) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int j = 0; j < head.length; j++) {
      lowest = head[j] == of ? lowest : Math.min(lowest, base.vmPu(j));
    }
    return lowest;
  }

  /** One feeder with its sources. */
  Network network(int of) {
    BitSet nodes = nodesWithSources(of);
    BitSet live = new BitSet();
    for (int k = 0; k < network.buses().size(); k++) {
      live.set(k, feeder.nodeOfBus(k) >= 0 && nodes.get(feeder.nodeOfBus(k)));
    }
    BitSet kept = (BitSet) live.clone();
    Set<String> own = new HashSet<>();
    Map<String, Load> others = new LinkedHashMap<>();
    for (int k = 0; k < network.lines().size(); k++) {
      int from = feeder.fromNode(k);
      int to = feeder.toNode(k);
      Line line = network.lines().get(k);
      if (belongs(from, of) || belongs(to, of)) {
        own.add(line.id());
        // A line that is open at its far end still draws its charging, and needs a bus there.
        kept.set(network.busIndex(line.from()));
        kept.set(network.busIndex(line.to()));
        continue;
      }
      if (from >= 0 && nodes.get(from)) {
        LineFlow flow = base.lines().get(k);
        draw(others, line.from(), flow.pMw(), flow.qMvar());
      }
      if (to >= 0 && nodes.get(feeder.joins(to) < 0 ? to : feeder.joins(to))) {
        LineFlow flow = base.lines().get(k);
        draw(others, line.to(), flow.pToMw(), flow.qToMvar());
      }
    }
    Network part = network.part(kept);
    if (!kept.equals(live)) {
      part = part.withBuses(kept.stream().mapToObj(k -> bus(k, live.get(k))).toList());
    }
    if (part.lines().size() > own.size()) {
      part =
          part.withLines(
              part.lines().stream()
                  .map(each -> each.withInService(own.contains(each.id())))
                  .toList());
    }
    List<Load> loads = new ArrayList<>(part.loads());
    loads.addAll(others.values());
    return part.withLoads(loads);
  }

  /** Adds to the load that stands for the other feeders at a source's bus. */
  private static void draw(Map<String, Load> others, String bus, double pMw, double qMvar) {
    others.merge(
        bus,
        Load.of(OTHERS + bus, bus, pMw, qMvar),
        (a, b) -> Load.of(a.id(), bus, a.pMw() + b.pMw(), a.qMvar() + b.qMvar()));
  }

  private boolean belongs(int node, int of) {
    return node >= feeder.roots() && head[node] == of;
  }

  private BitSet nodesWithSources(int of) {
    BitSet nodes = new BitSet();
    nodes.set(of);
    for (int j = feeder.roots(); j < head.length; j++) {
      if (head[j] == of) {
        nodes.set(j);
        nodes.set(feeder.parent(j));
        nodes.set(feeder.joins(j) < 0 ? j : feeder.joins(j));
      }
    }
    return nodes;
  }

  private Bus bus(int k, boolean inService) {
    Bus bus = network.buses().get(k);
    return new Bus(bus.id(), bus.baseKv(), bus.minVmPu(), bus.maxVmPu(), inService);
  }
}
