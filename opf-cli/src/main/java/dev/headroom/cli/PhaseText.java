package dev.headroom.cli;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.NodeVoltage;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.tables.internal.Extremes;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The voltages of a three-phase network, for people to read. */
final class PhaseText {
  private PhaseText() {}

  /** The lowest and highest voltage of each phase, and the worst unbalance. */
  static void print(PrintWriter out, OperatingPoint point) {
    Network network = point.feeder().network();
    Map<Integer, List<NodeVoltage>> phases = new TreeMap<>();
    for (NodeVoltage node : point.nodes()) {
      if (node.phase() && !Double.isNaN(node.vmPu())) {
        phases.computeIfAbsent(node.node(), number -> new ArrayList<>()).add(node);
      }
    }
    if (phases.isEmpty()) {
      return;
    }
    Comparator<NodeVoltage> byVoltage = Comparator.comparingDouble(NodeVoltage::vmPu);
    TextTable table = new TextTable("").row("Phase", "Lowest voltage", "Highest voltage");
    phases.forEach(
        (number, nodes) ->
            table.row(
                number.toString(),
                voltage(network, Collections.min(nodes, byVoltage)),
                voltage(network, Collections.max(nodes, byVoltage))));
    table.print(out);
  }

  /** The worst voltage unbalance and its place, if any bus has three phases. */
  static Optional<String> unbalance(OperatingPoint point) {
    Network network = point.feeder().network();
    return Extremes.mostUnbalanced(point)
        .map(
            bus ->
                (Format.fixed(point.unbalancePercent(bus), 2) + "% at ")
                    + Labels.of(network, ElementKind.BUS, network.buses().get(bus).id()));
  }

  private static String voltage(Network network, NodeVoltage node) {
    return Format.fixed(node.vmPu(), 4)
        + " p.u. at "
        + Labels.of(network, ElementKind.BUS, node.bus());
  }
}
