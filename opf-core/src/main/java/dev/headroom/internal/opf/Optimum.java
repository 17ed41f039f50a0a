package dev.headroom.internal.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.flow.Homotopy;
import dev.headroom.internal.flow.Newton;
import dev.headroom.internal.flow.SetPoints;
import dev.headroom.internal.flow.Solution;
import dev.headroom.internal.flow.State;
import dev.headroom.internal.solver.Outcome;
import dev.headroom.internal.solver.Problem;
import dev.headroom.internal.solver.Sink;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.plugin.Term;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A converged solve, read back as an operating point.
 *
 * <p>The point counts as stable only if Newton's method confirms it as the power flow of its
 * dispatch. An optimum at the nose lies on either side of it by rounding, so there the variable
 * loads are lowered by a hair, which puts it on the stable side.
 */
public final class Optimum {
  private static final double BACK_OFF = 1 - 2e-8;

  public final Formulation formulation;
  public final Outcome outcome;
  public final OperatingPoint point;
  private final Feeder feeder;
  private final List<Generator> generators;
  private double backOff = 1;
  private @Nullable State twin;

  public Optimum(Formulation formulation, Outcome outcome) {
    this.formulation = formulation;
    this.outcome = outcome;
    feeder = formulation.study.feeder();
    generators = formulation.generators.dispatched(outcome.x);
    point = new OperatingPoint(solution());
  }

  private Solution solution() {
    State found = formulation.equations.state(outcome.x);
    Growth growth = formulation.loads.at(outcome.x, 1);
    SetPoints setPoints = setPoints(growth);
    Newton newton = new Newton(feeder, setPoints.held());
    State polished = found.copy();
    if (newton.solve(polished, setPoints.demand(), 0, setPoints.demand())
        && distance(found, polished) < 1e-6) {
      return new Solution(feeder, polished, setPoints, generators, growth, true);
    }
    Study.Goal goal = formulation.study.goal();
    Growth lower = formulation.loads.at(outcome.x, BACK_OFF);
    SetPoints lowered = setPoints(lower);
    State inside = Homotopy.solve(newton, lowered.demand());
    if (inside != null
        && goal != Study.Goal.COST
        && goal != Study.Goal.LOSSES
        && distance(found, inside) < 1e-3) {
      backOff = BACK_OFF;
      return new Solution(feeder, inside, lowered, generators, lower, true);
    }
    twin = inside;
    return new Solution(feeder, found, setPoints, generators, growth, false);
  }

  private SetPoints setPoints(Growth growth) {
    Demand demand = growth.all();
    double[] rows = new double[BranchFlow.drop(feeder.size())];
    formulation.model.pluginDemand.evaluate(outcome.x, rows);
    for (int j = 0; j < feeder.size(); j++) {
      demand.add(j, -rows[BranchFlow.active(j)], -rows[BranchFlow.reactive(j)]);
    }
    return SetPoints.of(feeder, demand, generators);
  }

  private static double distance(State a, State b) {
    double largest = 0;
    for (int j = 0; j < a.v.length; j++) {
      largest = Math.max(largest, Math.abs(a.v[j] - b.v[j]));
    }
    return largest;
  }

  /** Of an unstable optimum: its variables with the stable power flow of that dispatch, if any. */
  public double @Nullable [] stableTwin() {
    if (twin == null) {
      return null;
    }
    double[] x = outcome.x.clone();
    formulation.equations.store(twin, x);
    return x;
  }

  /** The factor on the loads that the study varies. */
  public double loadScale() {
    return backOff * formulation.loads.scale(outcome.x);
  }

  /** The study's own objective, without the terms of plugins. */
  public double objective() {
    Study.Goal goal = formulation.study.goal();
    double sum = goal == Study.Goal.SHEDDING ? (1 - loadScale()) * formulation.loads.variedMw() : 0;
    for (int k = 0; k < generators.size(); k++) {
      Generator generator = generators.get(k);
      if (formulation.generators.has(k) && goal == Study.Goal.COST) {
        sum +=
            generator.cost().at(generator.pMw()) + generator.reactiveCost().at(generator.qMvar());
      } else if (formulation.generators.has(k) && generator.capability().constantPowerFactor()) {
        sum += generator.pMw() - generator.capability().minPMw();
      }
    }
    return switch (goal) {
      case SCALE, FREE -> -loadScale();
      case LOSSES -> point.lossesMw();
      case COST, SHEDDING -> sum;
    };
  }

  /** The change of the objective for one more MW of load at each node. */
  public double[] prices() {
    double[] prices = new double[feeder.size()];
    for (int j = 0; j < prices.length; j++) {
      prices[j] = -outcome.y[BranchFlow.active(j)];
    }
    return prices;
  }

  public boolean maximisedLoad() {
    return formulation.study.goal().growsLoad();
  }

  /** Whether the objective leaves no choice of flows. */
  public boolean pinned() {
    return switch (formulation.study.goal()) {
      case SCALE -> !Start.movable(formulation.study);
      case COST ->
          Arrays.stream(prices()).min().orElse(0)
              > 1e-3
                  * Math.max(
                      Arrays.stream(prices()).max().orElse(0),
                      generators.stream()
                          .mapToDouble(g -> Math.abs(g.cost().at(1e-3) - g.cost().at(0)) * 1e3)
                          .max()
                          .orElse(0));
      case LOSSES -> true;
      case FREE, SHEDDING -> false;
    };
  }

  /** The values that plugins report. */
  public Map<String, Double> reports() {
    Map<String, Double> values = new LinkedHashMap<>();
    formulation.model.reports.forEach((name, of) -> values.put(name, of.applyAsDouble(outcome.x)));
    return values;
  }

  /**
   * Whether this is also a KKT point of the convex relaxation v_i ℓ ≥ p² + q², and so a global
   * optimum. The multipliers of those equations must have the sign of a lower bound, and a term
   * that is not convex may enter only limits that do not bind.
   */
  public boolean provenGlobal() {
    Problem problem = formulation.problem;
    double noise = 1e-9 * outcome.objectiveSize;
    double wrongSign = 0;
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      int row = BranchFlow.current(j);
      wrongSign += Math.max(0, outcome.y[row]) * problem.rows.size[row];
    }
    if (wrongSign > noise) {
      return false;
    }
    Sink touched = null;
    for (Term term : problem.terms) {
      if (!term.convex() && !term.equals(formulation.equations)) {
        touched = touched == null ? Sink.listing(problem, outcome.y) : touched;
        term.differentiate(outcome.x, touched);
      }
    }
    for (int k = 0; touched != null && k < touched.count(); k++) {
      int row = touched.row(k);
      if (row >= 0 && Math.abs(outcome.y[row]) * problem.rows.size[row] > noise) {
        return false;
      }
    }
    return touched == null || !touched.reachedObjective();
  }
}
