package dev.headroom.unbalanced;

import dev.headroom.unbalanced.internal.Check;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Where a device's conductors meet a bus. Node 0 is ground, and other numbers are labels.
 *
 * @param nodes the node of each conductor. If the list is short, phase conductor k is on node k and
 *     a neutral is on ground
 * @param open the conductors, counted from 1, that a switch has opened here
 */
public record Terminal(String bus, List<Integer> nodes, Set<Integer> open) {
  /** Refuses an empty bus and a negative node. */
  public Terminal {
    nodes = List.copyOf(nodes);
    open = Set.copyOf(open);
    Check.that(!bus.isEmpty(), "a terminal", "it names no bus");
    for (int node : nodes) {
      Check.that(node >= 0, bus, "a node's number cannot be negative");
    }
  }

  /** A closed terminal on these nodes of a bus. */
  public static Terminal of(String bus, Integer... nodes) {
    return new Terminal(bus, List.of(nodes), Set.of());
  }

  /** This terminal with just these conductors open. */
  public Terminal withOpen(Set<Integer> conductors) {
    return new Terminal(bus, nodes, conductors);
  }

  /** The node of a conductor, counted from 1, of a device with so many phases. */
  public int node(int conductor, int phases) {
    return conductor <= nodes.size()
        ? nodes.get(conductor - 1)
        : conductor <= phases ? conductor : 0;
  }

  /** The other ends of the branches that start at this terminal's phases. */
  public Terminal farEnds(Connection connection, int phases) {
    List<Integer> ends = new ArrayList<>();
    for (int k = 1; k <= phases; k++) {
      int next = phases > 2 ? k % phases + 1 : k + 1;
      ends.add(node(connection == Connection.WYE ? phases + 1 : next, phases));
    }
    return new Terminal(bus, ends, Set.of());
  }
}
