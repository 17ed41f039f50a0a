package dev.headroom.internal.opf;

import static dev.headroom.internal.opf.model.ModelBuilder.INFINITY;

import dev.headroom.internal.limits.LimitRow;
import dev.headroom.internal.limits.Range;
import dev.headroom.internal.opf.model.Equations;
import dev.headroom.internal.opf.model.ModelBuilder;
import dev.headroom.internal.solver.Quantities.Namer;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.plugin.LimitType;
import java.util.List;

/** The limits of the buses, and the voltages that sources and generators hold in their place. */
final class VoltageLimits {
  private VoltageLimits() {}

  static void add(ModelBuilder model, Equations state, Study study) {
    Feeder feeder = study.feeder();
    Range[] special = new Range[feeder.size()];
    for (Runaway runaway : Runaway.in(study)) {
      int j = runaway.node();
      special[j] = runaway.stop(special[j] != null ? special[j] : limits(study, j));
    }
    List<Generator> generators = feeder.network().generators();
    // The first generator at a node decides.
    for (int k = generators.size() - 1; k >= 0; k--) {
      if (study.dispatches(k) && study.holdsVoltage(k)) {
        double vm = generators.get(k).vmPu();
        special[feeder.nodeOfGenerator(k)] = new Range(vm, vm);
      }
    }
    Namer namer =
        j -> LimitRow.label(LimitType.VOLTAGE, feeder.bus(j).id(), feeder.voltageBase(j), true);
    // The roots of a network by phase lie inside its sources, and are fixed.
    for (int j = feeder.network().byPhase() ? feeder.roots() : 0; j < feeder.firstTie(); j++) {
      Range range = special[j] != null ? special[j] : limits(study, j);
      if (range.least() <= 0 && range.most() == INFINITY) {
        continue;
      }
      double base = feeder.voltageBase(j);
      double least = range.least() > 0 ? Math.pow(range.least() / base, 2) : -INFINITY;
      double most = Math.pow(range.most() / base, 2);
      if (j < feeder.roots()) {
        model.bound(state.v(j), least, most, namer);
      } else {
        model.limit(state.v(j), least, most, namer);
      }
    }
  }

  private static Range limits(Study study, int j) {
    Range range = study.allowed().voltagePu(j);
    if (range.least() > range.most()) {
      throw new InputException(
          study.network().name()
              + ": closed switches join bus "
              + study.allowed().limitingBus(j, false).id()
              + " to buses whose voltage limits it cannot share");
    }
    return range;
  }
}
