package dev.headroom.internal.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.flow.State;
import dev.headroom.internal.solver.Outcome;
import dev.headroom.network.Generator;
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

  public final Formulation formulation;
  public final Outcome outcome;
  public final OperatingPoint point;
  final List<Generator> generators;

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
    if (polished != null && distance(found, polished) < SAME) {
      return replay.point(polished, true);
    }
    boolean varies = formulation.study.goal().loads().varies();
    Replay lowered = varies ? replay(BACK_OFF) : replay;
    State inside = lowered.stable();
    if (inside != null && varies && distance(found, inside) < SAME_AT_NOSE) {
      backOff = BACK_OFF;
      return lowered.point(inside, true);
    }
    twin = inside;
    return replay.point(found, false);
  }

  private Replay replay(double more) {
    Study study = formulation.study;
    Growth consumption =
        study.consumption(generators, k -> more * reached.factor().applyAsDouble(k));
    Demand demand = consumption.all();
    formulation.extensions.addDemandTo(demand, outcome.x);
    return new Replay(study.feeder(), consumption, generators, demand);
  }

  private static double distance(State a, State b) {
    double largest = 0;
    for (int j = 0; j < a.v.length; j++) {
      largest = Math.max(largest, Math.abs(a.v[j] - b.v[j]));
    }
    return largest;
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
