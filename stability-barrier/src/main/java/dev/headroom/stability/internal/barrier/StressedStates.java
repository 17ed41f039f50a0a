package dev.headroom.stability.internal.barrier;

import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Plugin;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The barrier that needs no index: a second copy of the power flow equations, under more power and
 * with the same dispatch, must have a solution too.
 */
public final class StressedStates {
  private static final Label ORDER =
      Label.of("fall of the voltages under more load", "", "", "").withType(LimitType.STABILITY);

  private static final Label HELD =
      Label.of("fall of a controlled voltage", "", "", "").withType(LimitType.STABILITY);

  /** The state already keeps v′ ≤ v there, and an interior point needs some room between. */
  private static final double HELD_WITHIN = 1e-6;

  private StressedStates() {}

  /**
   * A state at this factor on the consumption. Points beyond the nose have one too, but at higher
   * voltages than their own, so Σ v ≥ Σ v′ is required.
   */
  public static Plugin ofLoad(double factor, boolean holding) {
    return model -> {
      Model stressed = add(model, factor, 1, holding);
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
  public static Plugin ofGeneration(double factor, boolean holding) {
    return model -> add(model, 1, factor, holding);
  }

  /** The nodes, other than sources, at which a generator controls the voltage. */
  public static int[] controlledNodes(Feeder feeder) {
    List<Generator> generators = feeder.network().generators();
    return IntStream.range(0, generators.size())
        .filter(k -> generators.get(k).control() == Generator.Control.VOLTAGE)
        .map(feeder::nodeOfGenerator)
        .filter(j -> j >= feeder.roots())
        .distinct()
        .toArray();
  }

  /**
   * By itself the state may let a controlled voltage fall. Where lines are mostly resistance that
   * carries more load than a regulator would, and {@code holding} rules it out.
   */
  private static Model add(Model model, double load, double generation, boolean holding) {
    Model stressed = model.stressed(load, generation);
    for (int j : holding ? controlledNodes(model.feeder()) : new int[0]) {
      int row = model.addLimit(j, 1, Double.NEGATIVE_INFINITY, HELD_WITHIN, HELD);
      model.addLinear(row, model.v(j), 1);
      model.addLinear(row, stressed.v(j), -1);
    }
    return stressed;
  }
}
