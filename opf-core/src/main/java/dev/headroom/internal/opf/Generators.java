package dev.headroom.internal.opf;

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
  final List<Unit> units;

  /** The variable for each generator's active power, or -1. The reactive one follows it. */
  private final int[] variable;

  /** Whether each generator balances its node, as the first source there does. */
  private final boolean[] balances;

  /** Adds the variables, as yet without bounds. */
  Generators(ModelBuilder model, Study study, Start start, Sizes sizes) {
    this.model = model;
    this.study = study;
    feeder = study.feeder();
    units = study.units();
    variable = new int[feeder.network().generators().size()];
    balances = new boolean[variable.length];
    Arrays.fill(variable, -1);
    boolean[] balanced = new boolean[feeder.roots()];
    for (Unit unit : units) {
      int k = unit.index();
      int j = unit.node();
      if (unit.source() && !balanced[j]) {
        balanced[j] = true;
        balances[k] = true;
      }
      double pSize = sizes.of(unit, true);
      double qSize = sizes.of(unit, false);
      Generator at = start.generators().get(k);
      variable[k] =
          model.addVariable(
              j, at.pMw(), pSize > 0 ? Math.max(pSize, Math.abs(at.pMw())) : sizes.flow[j]);
      model.addVariable(j, at.qMvar(), qSize > 0 ? qSize : sizes.flow[j]);
    }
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
    for (Unit unit : units) {
      int k = unit.index();
      if (balances[k]) {
        state.addSource(k, p(k), q(k));
      } else {
        feed(state, k, p(k), 1, 0);
        feed(state, k, q(k), 0, 1);
      }
    }
  }

  /** Feeds this power for each unit of a variable into a state, where a generator stands. */
  void feed(Equations state, int generator, int of, double pMw, double qMvar) {
    state.draw(feeder.ports().ofGenerator(generator), of, -pMw, -qMvar);
  }

  /** Bounds the outputs. Those of the balancing sources are limits of the study. */
  void addBounds() {
    for (Unit unit : units) {
      bound(unit, true);
      if (unit.can().constantPowerFactor()) {
        int k = unit.index();
        model.addProportion(q(k), Dispatches.reactiveRatio(feeder, unit.generator()), p(k));
      } else {
        bound(unit, false);
      }
    }
  }

  private void bound(Unit unit, boolean active) {
    int k = unit.index();
    int output = active ? p(k) : q(k);
    Range range = balances[k] ? study.output(unit, active) : unit.bounds(active);
    Namer namer = node -> label(unit, active);
    if (balances[k]) {
      model.limit(output, range.least(), range.most(), namer);
    } else {
      model.bound(output, range.least(), range.most(), namer);
    }
  }

  private Label label(Unit unit, boolean active) {
    LimitType ofSource = active ? LimitType.SOURCE_ACTIVE_POWER : LimitType.SOURCE_REACTIVE_POWER;
    LimitType own = active ? LimitType.ACTIVE_POWER : LimitType.REACTIVE_POWER;
    Label label = LimitRow.label(unit.source() ? ofSource : own, unit.generator().id(), 1, false);
    return study.network().consumes(unit.index())
        ? Label.of(label.quantity(), "dispatchable load", label.id(), label.unit())
        : label;
  }

  /** The generators with the set-points of a solution. One that controls voltage holds it there. */
  List<Generator> dispatched(double[] x, Equations state) {
    List<Generator> dispatched = new ArrayList<>(feeder.network().generators());
    for (Unit unit : units) {
      int k = unit.index();
      double vm = feeder.voltageBase(unit.node()) * Math.sqrt(x[state.v(unit.node())]);
      dispatched.set(k, Dispatches.set(unit.generator(), x[p(k)], x[q(k)], vm));
    }
    return dispatched;
  }
}
