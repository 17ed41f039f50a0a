package dev.headroom.internal.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Flows;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.flow.State;
import dev.headroom.internal.limits.LimitRow;
import dev.headroom.internal.limits.Range;
import dev.headroom.internal.solver.Outcome;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.plugin.LimitType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A converged solve, read back as an operating point.
 *
 * <p>The point counts as stable only if Newton's method confirms it as the power flow of its
 * dispatch. An optimum at the nose lies on either side of it by rounding, so there the variable
 * loads are lowered by a hair, which puts it on the stable side.
 */
public final class Optimum {
  /** That hair: a few times the engines' tolerance. */
  private static final double BACK_OFF = 1 - 2e-8;

  /** Two states are the same if no squared voltage differs by more. */
  private static final double SAME = 1e-6;

  /** At the nose a hair of load moves them by its square root. */
  private static final double SAME_AT_NOSE = 1e-3;

  /** Held voltages are the same in two solutions, so flows must agree too, to this share. */
  private static final double SAME_FLOW = 0.01;

  /** And no generator may have passed a reactive bound by this share of its line's flow. */
  private static final double PAST_BOUND = 1e-5;

  /** One that passes it by more than this share is brought back. */
  private static final double ROUNDING = 1e-7;

  /** How far the hair may take a voltage, in per unit, or a loading past its limit. */
  private static final double PAST_LIMIT = 1e-7;

  public final Formulation formulation;
  public final Outcome outcome;
  public final OperatingPoint point;
  List<Generator> generators;

  private final Start reached;
  private double backOff = 1;

  /** Of an unstable optimum: the stable power flow of its dispatch, if there is one. */
  private @Nullable State twin;

  private double @Nullable [] prices;
  private @Nullable Proof proof;

  public Optimum(Formulation formulation, Outcome outcome) {
    this.formulation = formulation;
    this.outcome = outcome;
    reached = formulation.startAt(outcome.x);
    generators = reached.generators();
    point = confirm(reached.state());
  }

  private OperatingPoint confirm(State found) {
    Replay replay = replay(1);
    State polished = replay.from(found);
    if (polished != null && matches(found, replay, polished, SAME)) {
      return withinBounds(replay, polished);
    }
    boolean varies = formulation.study.goal().loads().varies();
    Replay lowered = varies ? replay(BACK_OFF) : replay;
    State inside = lowered.stable();
    if (inside != null
        && varies
        && matches(found, lowered, inside, SAME_AT_NOSE)
        && withinLimits(lowered.point(inside, true))) {
      backOff = BACK_OFF;
      return lowered.point(inside, true);
    }
    twin = inside;
    return replay.point(found, false);
  }

  /**
   * Where reactive power hardly moves a voltage, the engine's rounding of that voltage takes a
   * generator past its bound. It is then set to the voltage that it has at the bound.
   */
  private OperatingPoint withinBounds(Replay replay, State state) {
    OperatingPoint given = replay.point(state, true);
    Feeder feeder = formulation.study.feeder();
    Flows.Point bounded =
        replay.holdsVoltages() && passesBound(replay, state, ROUNDING)
            ? Flows.asModelledWithBounds(feeder, replay.setPoints.held())
                .solve(replay.setPoints.demand(), state)
            : null;
    if (bounded == null || bounded.state().distance(state) >= SAME) {
      return given;
    }
    List<Generator> before = generators;
    generators = new ArrayList<>(before);
    for (int k = 0; k < before.size(); k++) {
      if (replay.holds(k)) {
        Generator each = before.get(k);
        int j = feeder.nodeOfGenerator(k);
        double vmPu = feeder.voltageBase(j) * Math.sqrt(bounded.state().v[j]);
        generators.set(k, each.withSetPoints(each.control(), each.pMw(), each.qMvar(), vmPu));
      }
    }
    Replay reset = replay(1);
    State held = reset.from(bounded.state());
    if (held != null && withinLimits(reset.point(held, true))) {
      return reset.point(held, true);
    }
    generators = before;
    return given;
  }

  private Replay replay(double more) {
    Study study = formulation.study;
    Growth consumption =
        study
            .consumption(generators, k -> more * reached.factor().applyAsDouble(k))
            .plus(formulation.extensions.drawn(outcome.x, true));
    Demand demand = consumption.all();
    formulation
        .extensions
        .drawn(outcome.x, false)
        .forEach(each -> demand.add(each.port(), each.pMw(), each.qMvar()));
    return new Replay(study.feeder(), consumption, generators, demand);
  }

  /** Whether the power flow of the dispatch is the state at which the engine ended. */
  private boolean matches(State found, Replay replay, State state, double voltages) {
    double[] size = formulation.sizes.flow;
    Feeder feeder = formulation.study.feeder();
    boolean same = found.distance(state) < voltages;
    if (!same || !replay.holdsVoltages()) {
      return same;
    }
    for (int j = feeder.roots(); same && j < size.length; j++) {
      double apart = Math.abs(found.p[j] - state.p[j]) + Math.abs(found.q[j] - state.q[j]);
      // A line that a switch bypasses carries only rounding, which moves no voltage or angle.
      same = apart < SAME_FLOW * size[j] || apart * Math.hypot(feeder.r(j), feeder.x(j)) < SAME;
    }
    return same && !passesBound(replay, state, PAST_BOUND);
  }

  /** Whether a voltage is held with more than this share of its line's flow beyond a bound. */
  private boolean passesBound(Replay replay, State state, double share) {
    Feeder feeder = formulation.study.feeder();
    List<Generator> outputs = replay.generatorsAt(state);
    for (int k = 0; k < outputs.size(); k++) {
      Generator each = outputs.get(k);
      Generator.Capability can = each.capability();
      double beyond = Math.max(can.minQMvar() - each.qMvar(), each.qMvar() - can.maxQMvar());
      if (replay.holds(k)
          && !(beyond < share * formulation.sizes.flow[feeder.nodeOfGenerator(k)])) {
        return true;
      }
    }
    return false;
  }

  /** At the nose, a hair of load moves voltages and flows far enough to pass a limit that binds. */
  private boolean withinLimits(OperatingPoint moved) {
    Feeder feeder = formulation.study.feeder();
    for (LimitRow row :
        formulation
            .study
            .allowed()
            .rows(type -> type == LimitType.VOLTAGE || type == LimitType.RATING)) {
      int j = row.index();
      Range range =
          row.type() == LimitType.VOLTAGE
              ? row.range().including(feeder.voltageBase(j) * Math.sqrt(reached.state().v[j]))
              : row.range();
      double value = row.value(moved);
      if (Math.max(range.excess(value, true), range.excess(value, false)) > PAST_LIMIT) {
        return false;
      }
    }
    return true;
  }

  Start asStart() {
    return reached;
  }

  /** Of an unstable optimum: its problem, to start from the stable power flow of its dispatch. */
  public Optional<Formulation> fromStableTwin() {
    if (twin == null) {
      return Optional.empty();
    }
    Formulation again =
        Formulation.of(formulation.study, reached.with(twin, replay(1).generatorsAt(twin)));
    WarmStart.of(this).resume(again);
    return Optional.of(again);
  }

  /** The factor on the loads that the study varies. */
  public double loadScale() {
    return backOff * formulation.loads.scale(outcome.x);
  }

  /** The study's own objective, without the terms of plugins. */
  public double objective() {
    return formulation.study.goal().value(this);
  }

  /** The change of the objective for one more MW of load at each node. */
  public double[] prices() {
    if (prices == null) {
      prices = formulation.equations.prices(outcome);
    }
    return prices;
  }

  /** The values that plugins report. */
  public Map<String, Double> reports() {
    return formulation.extensions.reportsAt(outcome.x);
  }

  /** What the multipliers prove. */
  public Proof proof() {
    if (proof == null) {
      proof = Proof.of(this);
    }
    return proof;
  }

  /** Whether no other start could have given other flows. */
  public boolean unique() {
    Study study = formulation.study;
    return point.stable()
        && (study.hasNoChoice() || (proof().global() && study.goal().pinsFlows(this)));
  }
}
