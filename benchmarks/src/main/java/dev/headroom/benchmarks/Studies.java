package dev.headroom.benchmarks;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.io.Cases;
import dev.headroom.network.Generator;
import dev.headroom.network.Network;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Stability;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/**
 * The studies of a case by name, each of which gives one number of its answer. This class is also
 * loaded with the {@link Release}, so it uses only what that offers.
 */
public final class Studies implements Function<Path, Map<String, DoubleSupplier>> {
  @Override
  public Map<String, DoubleSupplier> apply(Path file) {
    Network network = Cases.read(file);
    Map<String, DoubleSupplier> studies = new LinkedHashMap<>();
    if (hasDispatch(network)) {
      studies.put("cost", () -> cost(network).solve().objective());
      studies.put("cost with barrier", () -> Barrier.vsia().solve(cost(network)).objective());
      return studies;
    }
    OperatingPoint point = flow(network);
    Barrier exact = Barrier.exact().withWeight(1.0 / network.lines().size());
    studies.put("reading", () -> Cases.read(file).buses().size());
    studies.put("flow", () -> flow(network).lossesMw());
    studies.put("flow with margin", () -> flow(network).loadMarginPercent());
    studies.put("indices", () -> Stability.of(point).vsia());
    studies.put("loadability", () -> loadability(network).solve().loadScale());
    studies.put("default barrier", () -> Barrier.vsia().solve(loadability(network)).loadScale());
    studies.put("exact barrier", () -> exact.solve(loadability(network)).loadScale());
    return studies;
  }

  private static boolean hasDispatch(Network network) {
    return network.generators().stream()
        .filter(each -> each.control() != Generator.Control.SOURCE)
        .anyMatch(each -> each.capability().minPMw() < each.capability().maxPMw());
  }

  private static OperatingPoint flow(Network network) {
    return PowerFlow.solve(network).point().orElseThrow();
  }

  private static Opf cost(Network network) {
    return Opf.dispatch(network, Objective.COST);
  }

  private static Opf loadability(Network network) {
    return Opf.loadability(network).withoutLimits();
  }
}
