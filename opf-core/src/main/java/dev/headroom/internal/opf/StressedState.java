package dev.headroom.internal.opf;

import static dev.headroom.internal.opf.model.ModelBuilder.INFINITY;

import dev.headroom.internal.flow.Continuation;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.opf.model.Equations;
import dev.headroom.internal.opf.model.ModelBuilder;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.ReactiveLimits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A second state of the network under the same dispatch, with more load or more generation: see
 * {@link dev.headroom.plugin.Model#stressed}.
 */
final class StressedState {
  /** Where no such state exists yet, it starts once the nose is within this share of the way. */
  private static final double NEAR_NOSE = 0.05;

  /** The generators that control the voltage of one node, as one. */
  private record Support(int generator, double start, double least, double most, double size) {
    Support plus(Support other) {
      return new Support(
          generator,
          start + other.start,
          least + other.least,
          most + other.most,
          size + other.size);
    }
  }

  private final Formulation first;
  private final ModelBuilder model;
  private final Study study;
  private final Feeder feeder;
  private final double loadFactor;
  private final double generationFactor;
  private final Start start;
  private final Equations state;

  private StressedState(Formulation first, double loadFactor, double generationFactor) {
    this.first = first;
    this.loadFactor = loadFactor;
    this.generationFactor = generationFactor;
    model = first.model;
    study = first.study;
    feeder = study.feeder();
    start = stressedStart();
    state = study.form().write(model, start.state(), first.sizes.flow, true);
  }

  static Equations add(Formulation first, double loadFactor, double generationFactor) {
    StressedState second = new StressedState(first, loadFactor, generationFactor);
    second.holdSources();
    second.addGenerators();
    first.loads.draw(second.state, loadFactor);
    second.state.balanceSources();
    return second.state;
  }

  /** The power flow under the stress, or as much of it as there is a power flow for. */
  private Start stressedStart() {
    Start from = first.start;
    List<Generator> generators = from.generators().stream().map(Dispatches::released).toList();
    Growth consumption = study.consumption(generators, from.factor());
    Replay replay = new Replay(feeder, consumption, generators);
    Demand demand = replay.setPoints.demand();
    Demand generation = demand.plus(-1, consumption.all());
    Demand stressed = consumption.times(loadFactor).all().plus(generationFactor, generation);
    Continuation path = replay.path(from.state(), stressed.plus(-1, demand));
    if (path == null) {
      return from;
    }
    path.approach(1, NEAR_NOSE);
    return from.with(path.state(), replay.generatorsAt(path.state()));
  }

  private void holdSources() {
    for (int j = 0; j < feeder.roots() && !model.problem.variables.fixed(state.v(j)); j++) {
      model.addProportion(state.v(j), 1, first.equations.v(j));
    }
  }

  private void addGenerators() {
    Generators shared = first.generators;
    Map<Integer, Support> supports = new LinkedHashMap<>();
    for (Unit unit : shared.units) {
      int k = unit.index();
      int j = unit.node();
      if (shared.balances(k)) {
        state.addSource(k, copy(j, shared.p(k)), copy(j, shared.q(k)));
        continue;
      }
      double factor = study.network().consumes(k) ? loadFactor : generationFactor;
      shared.feed(state, k, shared.p(k), factor, 0);
      if (unit.generator().control() == Generator.Control.VOLTAGE && j >= feeder.roots()) {
        double mvar = start.generators().get(k).qMvar();
        double size = model.size(shared.q(k));
        Support own = new Support(k, mvar, unit.can().minQMvar(), unit.can().maxQMvar(), size);
        supports.merge(j, own, Support::plus);
      } else {
        shared.feed(state, k, shared.q(k), 0, factor);
      }
    }
    supports.forEach(this::addSupport);
  }

  /** Less reactive power than holding the voltage takes is allowed: it only costs margin. */
  private void addSupport(int j, Support support) {
    boolean bounded = study.network().reactiveLimits() != ReactiveLimits.NEVER;
    double least = bounded ? support.least : -INFINITY;
    double most = bounded ? support.most : INFINITY;
    int mvar = model.addVariable(j, support.start, support.size, least, most);
    first.generators.feed(state, support.generator, mvar, 0, 1);
    if (least < most) {
      boolean endless = least == -INFINITY && most == INFINITY;
      int row = model.addConstraint(j, model.size(state.v(j)), endless ? 0 : -INFINITY, 0);
      model.addLinear(row, state.v(j), 1);
      model.addLinear(row, first.equations.v(j), -1);
    }
  }

  private int copy(int j, int variable) {
    return model.addVariable(j, model.start(variable), model.size(variable));
  }
}
