package dev.headroom.report.internal.map;

import dev.headroom.network.Feeder;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.Switch;
import java.util.ArrayList;
import java.util.List;

/**
 * A network's own buses and branches, with a forest that spans them. Unlike a feeder it has every
 * bus once, whatever its phases, and it has what is open or not supplied.
 */
public final class Graph {
  /** What a branch does. The forest takes branches in this order. */
  public enum Role {
    FEEDS,
    CLOSES_LOOP,
    OPEN
  }

  /**
   * A line, or a switch between two buses.
   *
   * @param line its position among the network's lines, or -1 for a switch
   */
  public record Branch(String id, int line, int from, int to, Role role) {
    int other(int bus) {
      return bus == from ? to : from;
    }
  }

  final Network network;
  final List<Branch> branches = new ArrayList<>();

  /** The buses, parents first. */
  final int[] order;

  /** For each bus, the branch to its parent; or -1. */
  final int[] feeding;

  private final Feeder feeder;
  private final boolean[] source;
  private final boolean[] reached;
  private final List<List<Integer>> touching = new ArrayList<>();
  private int count;

  public Graph(Feeder feeder) {
    this.feeder = feeder;
    network = feeder.network();
    int size = network.buses().size();
    order = new int[size];
    feeding = new int[size];
    source = new boolean[size];
    reached = new boolean[size];
    network.buses().forEach(bus -> touching.add(new ArrayList<>()));
    addBranches();
    for (int j = 0; j < feeder.roots(); j++) {
      int bus = feeder.busOfNode(j);
      source[bus] = true;
      reach(bus, -1);
    }
    for (Role role : Role.values()) {
      spread(0, role);
    }
    for (int bus = 0; bus < size; bus++) {
      int first = count;
      reach(bus, -1);
      spread(first, Role.OPEN);
    }
  }

  /** For each bus, the lines between it and its source. */
  public int[] depths() {
    int[] depths = new int[size()];
    for (int bus : order) {
      if (feeding[bus] >= 0) {
        depths[bus] = depths[parent(bus)] + (branches.get(feeding[bus]).line() < 0 ? 0 : 1);
      }
    }
    return depths;
  }

  /** The lines that close a loop. */
  public List<Branch> ties() {
    return branches.stream().filter(branch -> branch.role() == Role.CLOSES_LOOP).toList();
  }

  int size() {
    return order.length;
  }

  int parent(int bus) {
    return feeding[bus] < 0 ? -1 : branches.get(feeding[bus]).other(bus);
  }

  boolean source(int bus) {
    return source[bus];
  }

  boolean supplied(int bus) {
    return feeder.nodeOfBus(bus) >= 0;
  }

  boolean transformer(Branch branch) {
    return branch.line() >= 0
        && (network.buses().get(branch.from()).baseKv() != network.buses().get(branch.to()).baseKv()
            || network.lines().get(branch.line()).ratio() != 1
            || network.isTransformer(branch.line()));
  }

  private void addBranches() {
    for (int k = 0; k < network.lines().size(); k++) {
      Line line = network.lines().get(k);
      int node = feeder.nodeOfLine(k);
      Role role =
          feeder.fromNode(k) < 0 || feeder.toNode(k) < 0
              ? Role.OPEN
              : node >= 0 && feeder.joins(node) >= 0 ? Role.CLOSES_LOOP : Role.FEEDS;
      add(line.id(), k, line.from(), line.to(), role);
    }
    for (Switch each : network.switches()) {
      if (each.kind() == Switch.Kind.BUS) {
        add(each.id(), -1, each.bus(), each.element(), each.closed() ? Role.FEEDS : Role.OPEN);
      }
    }
  }

  private void add(String id, int line, String from, String to, Role role) {
    Branch branch = new Branch(id, line, network.busIndex(from), network.busIndex(to), role);
    touching.get(branch.from()).add(branches.size());
    touching.get(branch.to()).add(branches.size());
    branches.add(branch);
  }

  /** Reaches all that it can from this place in the order on, by branches up to a role. */
  private void spread(int first, Role last) {
    for (int k = first; k < count; k++) {
      for (int branch : touching.get(order[k])) {
        if (branches.get(branch).role().compareTo(last) <= 0) {
          reach(branches.get(branch).other(order[k]), branch);
        }
      }
    }
  }

  private void reach(int bus, int branch) {
    if (!reached[bus]) {
      reached[bus] = true;
      feeding[bus] = branch;
      order[count++] = bus;
    }
  }
}
