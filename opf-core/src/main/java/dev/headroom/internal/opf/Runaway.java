package dev.headroom.internal.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Generators that nothing stops from raising their voltage. A higher voltage carries more load with
 * fewer losses, so an engine would follow it without end. Their nodes get a ceiling instead, and an
 * optimum that reaches it is no answer.
 */
public final class Runaway {
  /** The ceiling, in per unit: far above any voltage at which a network is operated. */
  public static final double CEILING_PU = 2;

  /** An output is as good as unbounded if, times its path's impedance, it is this many per unit. */
  private static final double ENDLESS_PU = 10;

  /** A voltage within this share of the ceiling has reached it. */
  private static final double REACHED = 1e-3;

  private Runaway() {}

  /** The positions of such generators. */
  static List<Integer> generators(Study study) {
    Feeder feeder = study.feeder();
    List<Generator> generators = study.network().generators();
    List<Integer> found = new ArrayList<>();
    double[] impedance = null;
    for (int k = 0; k < generators.size(); k++) {
      int j = feeder.nodeOfGenerator(k);
      if (!study.dispatches(k)
          || study.holdsVoltage(k)
          || Double.isFinite(study.allowed().voltagePu(j).most())) {
        continue;
      }
      impedance = impedance == null ? Sizes.pathImpedances(feeder) : impedance;
      Generator.Capability can = generators.get(k).capability();
      double range = Math.max(can.maxPMw() - can.minPMw(), can.maxQMvar() - can.minQMvar());
      double most = Math.min(range, Math.max(can.maxPMw(), can.maxQMvar()));
      if (generators.get(k).control() == Generator.Control.SOURCE
          || most * impedance[j] > ENDLESS_PU) {
        found.add(k);
      }
    }
    return found;
  }

  /** A generator that has reached the ceiling at a point. */
  public static Optional<Generator> at(Study study, OperatingPoint point) {
    for (int k : generators(study)) {
      if (point.vmPu(study.feeder().nodeOfGenerator(k)) > CEILING_PU * (1 - REACHED)) {
        return Optional.of(study.network().generators().get(k));
      }
    }
    return Optional.empty();
  }
}
