package dev.headroom.report.internal.pages;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.NodeVoltage;
import dev.headroom.network.Network;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** The voltages of a point by phase and by the position of the bus. A balanced point has none. */
public final class Phases {
  private final OperatingPoint point;
  private final Map<Integer, double[]> byNumber = new TreeMap<>();

  Phases(OperatingPoint point) {
    this.point = point;
    Network network = point.feeder().network();
    for (NodeVoltage node : point.nodes()) {
      if (node.phase()) {
        byNumber
                .computeIfAbsent(node.node(), number -> blank(network.buses().size()))[
                network.busIndex(node.bus())] =
            node.vmPu();
      }
    }
  }

  /** The numbers that the file gives to the phases, in order. */
  public Set<Integer> numbers() {
    return byNumber.keySet();
  }

  /** NaN where a bus lacks that phase, or is not supplied. */
  public double vmPu(int number, int bus) {
    return Objects.requireNonNull(byNumber.get(number))[bus];
  }

  long count(int bus) {
    return numbers().stream().filter(number -> !Double.isNaN(vmPu(number, bus))).count();
  }

  double lowest(int bus) {
    return point.buses().get(bus).vmPu();
  }

  double highest(int bus) {
    return numbers().stream()
        .mapToDouble(number -> vmPu(number, bus))
        .filter(Double::isFinite)
        .max()
        .orElseGet(() -> lowest(bus));
  }

  static String name(int number) {
    return "Phase " + number;
  }

  private static double[] blank(int size) {
    double[] values = new double[size];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
