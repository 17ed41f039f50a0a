package dev.headroom.unbalanced.internal;

import dev.headroom.internal.grid.Circuit;
import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.PhaseLoad;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.Transformer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Numbers the buses and their nodes in the order in which terminals name them. */
final class Nodes {
  private record Site(int index, Map<Integer, Integer> nodes) {}

  private final Map<String, Site> sites = new HashMap<>();
  private final List<String> buses = new ArrayList<>();
  private final List<Integer> busOf = new ArrayList<>();
  private final List<Integer> labels = new ArrayList<>();

  /**
   * The node of each conductor of a device, terminal after terminal. A source's inner nodes come
   * first. A load or a generator has the starts of its branches, and then their ends.
   */
  int[] wire(Device device) {
    int phases = device.phases();
    if (device instanceof Source source) {
      int[] nodes = new int[2 * phases];
      wire(source.terminal(), phases, nodes, phases, phases);
      for (int k = 0; k < phases; k++) {
        nodes[k] = add(bus(source.terminal().bus()), -1 - k);
      }
      return nodes;
    }
    List<Terminal> terminals = device.terminals();
    if (terminals.size() == 1) {
      Terminal starts = terminals.get(0);
      Check.that(starts.open().isEmpty(), device.id(), "its conductors cannot be opened");
      terminals = List.of(starts, starts.farEnds(connection(device), phases));
    }
    int width = device instanceof Transformer ? phases + 1 : phases;
    int[] nodes = new int[width * terminals.size()];
    for (int t = 0; t < terminals.size(); t++) {
      wire(terminals.get(t), phases, nodes, t * width, width);
    }
    return nodes;
  }

  private static Connection connection(Device device) {
    return device instanceof PhaseLoad load
        ? load.connection()
        : ((PhaseGenerator) device).connection();
  }

  private void wire(Terminal terminal, int phases, int[] nodes, int first, int width) {
    Site site = sites.get(terminal.bus());
    if (site == null) {
      site = new Site(buses.size(), new HashMap<>(4));
      sites.put(terminal.bus(), site);
      buses.add(terminal.bus());
    }
    for (int k = 0; k < width; k++) {
      int label = terminal.node(k + 1, phases);
      Integer node = label == 0 ? Integer.valueOf(Circuit.GROUND) : site.nodes().get(label);
      if (node == null) {
        node = add(site.index(), label);
        site.nodes().put(label, node);
      }
      nodes[first + k] = node;
    }
  }

  private int add(int bus, int label) {
    busOf.add(bus);
    labels.add(label);
    return labels.size() - 1;
  }

  /** The node of a conductor, counted from 1, of a terminal that only measures. */
  int find(Terminal terminal, int conductor, int phases, String device) {
    int label = terminal.node(conductor, phases);
    Site site = sites.get(terminal.bus());
    Integer node = site == null ? null : site.nodes().get(label);
    if (node == null && label != 0) {
      throw Check.fault(device, "there is no node " + label + " at bus " + terminal.bus());
    }
    return node == null ? Circuit.GROUND : node;
  }

  int count() {
    return labels.size();
  }

  List<String> buses() {
    return buses;
  }

  int bus(String id) {
    return Objects.requireNonNull(sites.get(id)).index();
  }

  int bus(int node) {
    return busOf.get(node);
  }

  int label(int node) {
    return labels.get(node);
  }
}
