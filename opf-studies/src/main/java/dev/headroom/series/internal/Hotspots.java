package dev.headroom.series.internal;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a point is under most strain. A place is null if there is no point, or no rated line.
 *
 * @param broken the number of broken limits
 * @param breaches those limits, worst first; of a row that was read back, at most those it listed
 */
public record Hotspots(
    @Nullable Asset lowestBus,
    @Nullable Asset highestBus,
    @Nullable Asset busiestLine,
    int broken,
    List<Breach> breaches) {

  static final Hotspots NONE = new Hotspots(null, null, null, 0, List.of());

  public static Hotspots of(OperatingPoint point) {
    Network network = point.feeder().network();
    List<Breach> breaches = Breach.of(network, Limit.brokenAt(point));
    return new Hotspots(
        Asset.of(network, ElementKind.BUS, point.minVoltageBus()),
        Asset.of(network, ElementKind.BUS, highestBus(point)),
        busiestLine(point),
        breaches.size(),
        breaches);
  }

  private static String highestBus(OperatingPoint point) {
    double highest = point.maxVoltagePu();
    int node = 0;
    while (node + 1 < point.feeder().size() && point.vmPu(node) != highest) {
      node++;
    }
    return point.feeder().bus(node).id();
  }

  /** The line with the highest loading; null if none has a rating. */
  public static @Nullable Asset busiestLine(OperatingPoint point) {
    Network network = point.feeder().network();
    List<OperatingPoint.LineFlow> flows = point.lines();
    String busiest = null;
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < flows.size(); k++) {
      if (Double.isFinite(network.rating(k).leastMva())) {
        OperatingPoint.LineFlow flow = flows.get(k);
        if (flow.loadingPercent() > highest) {
          highest = flow.loadingPercent();
          busiest = flow.id();
        }
      }
    }
    return busiest == null ? null : Asset.of(network, ElementKind.LINE, busiest);
  }
}
