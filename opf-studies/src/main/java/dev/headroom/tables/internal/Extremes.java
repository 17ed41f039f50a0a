package dev.headroom.tables.internal;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.series.data.Asset;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Where a point is under most strain, by position in its network. Of equals, the first counts. */
public final class Extremes {
  private Extremes() {}

  /** The most loaded line, if any has a rating. */
  public static Optional<Integer> mostLoaded(OperatingPoint point) {
    List<OperatingPoint.LineFlow> lines = point.lines();
    return highest(lines.size(), k -> lines.get(k).loadingPercent());
  }

  /** The same as an asset. */
  public static Optional<Asset> mostLoadedLine(OperatingPoint point) {
    return mostLoaded(point)
        .map(k -> Asset.of(point.feeder().network(), ElementKind.LINE, point.lines().get(k).id()));
  }

  /** The id of the bus with the highest voltage. */
  public static String highestBus(OperatingPoint point) {
    double highest = point.maxVoltagePu();
    int node = 0;
    while (node + 1 < point.feeder().size() && point.vmPu(node) != highest) {
      node++;
    }
    return point.feeder().bus(node).id();
  }

  /** The bus with the most unbalance, if any has three phases. */
  public static Optional<Integer> mostUnbalanced(OperatingPoint point) {
    Network network = point.feeder().network();
    return highest(network.byPhase() ? network.buses().size() : 0, point::unbalancePercent);
  }

  /** The position of the highest of some values, unless all are NaN. */
  public static Optional<Integer> highest(int count, IntToDoubleFunction value) {
    int best = -1;
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      double here = value.applyAsDouble(k);
      if (here > highest) {
        highest = here;
        best = k;
      }
    }
    return best < 0 ? Optional.empty() : Optional.of(best);
  }
}
