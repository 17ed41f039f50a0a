package dev.headroom.outages;

import dev.headroom.network.ElementKind;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.Switch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An open link between two buses, given by their positions, and the one element that closes it.
 * That is a switch if nothing else is open, and otherwise the line, which closes its switches too.
 */
record Tie(ElementKind kind, String id, int firstBus, int secondBus) {
  /** The ties of a network: those along lines first, each kind in the network's order. */
  static List<Tie> of(Network network) {
    Map<String, List<Switch>> openOnLine = new HashMap<>();
    List<Tie> betweenBuses = new ArrayList<>();
    for (Switch each : network.switches()) {
      if (!each.closed() && each.kind() == Switch.Kind.LINE) {
        openOnLine.computeIfAbsent(each.element(), line -> new ArrayList<>()).add(each);
      } else if (!each.closed()) {
        betweenBuses.add(of(network, ElementKind.SWITCH, each.id(), each.bus(), each.element()));
      }
    }
    List<Tie> ties = new ArrayList<>();
    for (Line line : network.lines()) {
      List<Switch> open = openOnLine.getOrDefault(line.id(), List.of());
      if (!line.inService() || open.size() > 1) {
        ties.add(of(network, ElementKind.LINE, line.id(), line.from(), line.to()));
      } else if (open.size() == 1) {
        ties.add(of(network, ElementKind.SWITCH, open.get(0).id(), line.from(), line.to()));
      }
    }
    ties.addAll(betweenBuses);
    return List.copyOf(ties);
  }

  private static Tie of(Network network, ElementKind kind, String id, String first, String second) {
    return new Tie(kind, id, network.busIndex(first), network.busIndex(second));
  }
}
