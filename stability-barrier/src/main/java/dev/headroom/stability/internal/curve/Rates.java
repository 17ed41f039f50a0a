package dev.headroom.stability.internal.curve;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.flow.Growth;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A direction of growth. At the scale s, the loads of a bus with the rate r are 1 + r (s − 1) times
 * the network's.
 *
 * @param byBus by id; if it is empty, every load has the rate 1
 */
public record Rates(Map<String, Double> byBus) {
  /**
   * Where to look for a first point if the loads as given have none, as shares of the way there.
   */
  private static final double[] LIGHTER = {0.5, 0.1, 1e-3, 1e-6};

  /** The scale below which a growing load would be negative. */
  public double leastScale() {
    double fastest = byBus.values().stream().reduce(1.0, Math::max);
    return 1 - 1 / fastest;
  }

  /** The ray through the first lighter load that has a power flow, if any has. */
  public @Nullable Ray fromLighterLoad(Network network) {
    Growth given = Growth.ofRates(Feeder.of(network), byBus);
    for (double share : LIGHTER) {
      double scale = leastScale() + share * (1 - leastScale());
      Growth growth = given.times(scale);
      Network lighter =
          network.withLoads(growth.loads()).withGenerators(growth.generators(network.generators()));
      Map<String, Double> ofLighter = new LinkedHashMap<>();
      byBus.forEach((bus, rate) -> ofLighter.put(bus, scale * rate / (1 + rate * (scale - 1))));
      OperatingPoint point = PowerFlow.solveWithRates(lighter, ofLighter).point().orElse(null);
      if (point != null) {
        return new Ray(point, scale, leastScale());
      }
    }
    return null;
  }
}
