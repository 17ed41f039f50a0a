package dev.headroom.stability.internal.barrier;

import dev.headroom.network.Feeder;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Plugin;

/**
 * The barrier that needs no index: a second copy of the power flow equations, under more power and
 * with the same dispatch, must have a solution too.
 */
public final class StressedStates {
  private static final Label ORDER =
      Label.of("fall of the voltages under more load", "", "", "").withType(LimitType.STABILITY);

  private StressedStates() {}

  /**
   * A state at this factor on the consumption. Points beyond the nose have one too, but at higher
   * voltages than their own, so Σ v ≥ Σ v′ is required.
   */
  public static Plugin ofLoad(double factor) {
    return model -> {
      Model stressed = model.stressed(factor, 1);
      Feeder feeder = model.feeder();
      int row = model.addLimit(Model.GLOBAL, 1, 0, Double.POSITIVE_INFINITY, ORDER);
      double share = 1.0 / feeder.size();
      for (int j = feeder.roots(); j < feeder.size(); j++) {
        model.addLinear(row, model.v(j), share);
        model.addLinear(row, stressed.v(j), -share);
      }
    };
  }

  /** A state at this factor on the generators' power, which may move the voltages either way. */
  public static Plugin ofGeneration(double factor) {
    return model -> model.stressed(1, factor);
  }
}
