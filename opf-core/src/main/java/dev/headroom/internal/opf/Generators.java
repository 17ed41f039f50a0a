package dev.headroom.internal.opf;

import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.limits.LimitRow;
import dev.headroom.internal.limits.Range;
import dev.headroom.internal.opf.model.Equations;
import dev.headroom.internal.opf.model.ModelBuilder;
import dev.headroom.internal.solver.Quantities.Namer;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The output of each generator that a study dispatches, as two variables within its bounds. */
final class Generators {
  private final ModelBuilder model;
  private final Study study;
  private final Feeder feeder;
  private final Ports ports;
  private final List<Generator> generators;

  /** The variable for each generator's active power, or -1. The reactive one follows it. */
  private final int[] variable;

  /** Whether each generator balances its node, as the first source there does. */
  private final boolean[] balances;

  /** Adds the variables, as yet without bounds. */
  Generators(ModelBuilder model, Study study, Start start, Sizes sizes) {
    this.model = model;
    this.study = study;
    feeder = study.feeder();
    ports = feeder.ports();
    generators = feeder.network().generators();
    variable = new int[generators.size()];
    balances = new boolean[generators.size()];
    Arrays.fill(variable, -1);
    boolean[] balanced = new boolean[feeder.roots()];
    for (int k = 0; k < variable.length; k++) {
      if (!study.dispatches(k)) {
        continue;
      }
      int j = feeder.nodeOfGenerator(k);
      Generator.Capability can = generators.get(k).capability();
      boolean source = generators.get(k).control() == Generator.Control.SOURCE;
      if (source && !balanced[j]) {
        balanced[j] = true;
        balances[k] = true;
      }
      double pSize = source ? 0 : sizes.of(j, can.minPMw(), can.maxPMw());
      double qSize = source ? 0 : sizes.of(j, can.minQMvar(), can.maxQMvar());
      Generator at = start.generators().get(k);
      variable[k] =
          model.addVariable(
              j, at.pMw(), pSize > 0 ? Math.max(pSize, Math.abs(at.pMw())) : sizes.flow[j]);
      model.addVariable(j, at.qMvar(), qSize > 0 ? qSize : sizes.flow[j]);
    }
  }

  boolean has(int generator) {
    return variable[generator] >= 0;
  }

  int p(int generator) {
    return variable[generator];
  }

  int q(int generator) {
    return variable[generator] + 1;
  }

  boolean balances(int generator) {
    return balances[generator];
  }

  /** Feeds every output into a state. */
  void supply(Equations state) {
    for (int k = 0; k < variable.length; k++) {
      if (balances[k]) {
        state.addSource(k, p(k), q(k));
      } else if (has(k)) {
        feed(state, k, p(k), 1, 0);
        feed(state, k, q(k), 0, 1);
      }
    }
  }

  /** Feeds this power for each unit of a variable into a state, where a generator stands. */
  void feed(Equations state, int generator, int of, double pMw, double qMvar) {
    state.draw(ports.ofGenerator(generator), of, -pMw, -qMvar);
  }

  /** Bounds the outputs. Those of the balancing sources are limits of the study. */
  void addBounds() {
    for (int k = 0; k < variable.length; k++) {
      if (balances[k]) {
        Range active = study.allowed().sourcePower(k, true);
        Range reactive = study.allowed().sourcePower(k, false);
        model.limit(p(k), active.least(), active.most(), namer(k, true));
        model.limit(q(k), reactive.least(), reactive.most(), namer(k, false));
      } else if (has(k)) {
        bound(k);
      }
    }
  }

  private void bound(int k) {
    Generator.Capability can = generators.get(k).capability();
    model.bound(p(k), can.minPMw(), can.maxPMw(), namer(k, true));
    if (can.constantPowerFactor()) {
      int row = model.addDefinition(q(k));
      model.addLinear(row, q(k), 1);
      model.addLinear(row, p(k), -Dispatches.reactiveRatio(feeder, generators.get(k)));
    } else {
      model.bound(q(k), can.minQMvar(), can.maxQMvar(), namer(k, false));
    }
  }

  private Namer namer(int k, boolean active) {
    return node -> label(k, active);
  }

  private Label label(int k, boolean active) {
    boolean source = generators.get(k).control() == Generator.Control.SOURCE;
    LimitType ofSource = active ? LimitType.SOURCE_ACTIVE_POWER : LimitType.SOURCE_REACTIVE_POWER;
    LimitType own = active ? LimitType.ACTIVE_POWER : LimitType.REACTIVE_POWER;
    Label label = LimitRow.label(source ? ofSource : own, generators.get(k).id(), 1, false);
    return study.network().consumes(k)
        ? Label.of(label.quantity(), "dispatchable load", label.id(), label.unit())
        : label;
  }

  /** The generators with the set-points of a solution. One that controls voltage holds it there. */
  List<Generator> dispatched(double[] x, Equations state) {
    List<Generator> dispatched = new ArrayList<>(generators);
    for (int k = 0; k < variable.length; k++) {
      if (has(k)) {
        int j = feeder.nodeOfGenerator(k);
        double vm = feeder.voltageBase(j) * Math.sqrt(x[state.v(j)]);
        dispatched.set(k, Dispatches.set(generators.get(k), x[p(k)], x[q(k)], vm));
      }
    }
    return dispatched;
  }
}
