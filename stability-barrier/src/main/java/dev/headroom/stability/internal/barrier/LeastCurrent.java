package dev.headroom.stability.internal.barrier;

import dev.headroom.network.Feeder;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Plugin;

/**
 * A slight penalty on Σ |z| ℓ. Under a cap on the load every dispatch that reaches the cap is
 * optimal, however near collapse; this chooses the one that strains the lines least.
 */
public final class LeastCurrent implements Plugin {
  /** What losses as large as the network's own load cost, in units of the objective. */
  private static final double WORTH = 1e-3;

  @Override
  public void extend(Model model) {
    Feeder feeder = model.feeder();
    double loadMva =
        feeder.network().loads().stream()
            .mapToDouble(load -> Math.hypot(load.pMw(), load.qMvar()))
            .sum();
    for (int j = feeder.roots(); j < feeder.size() && loadMva > 0; j++) {
      double impedance = Math.hypot(feeder.r(j), feeder.x(j));
      model.addLinear(model.objective(), model.l(j), WORTH * impedance / loadMva);
    }
  }
}
