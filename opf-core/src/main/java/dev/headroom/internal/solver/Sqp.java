package dev.headroom.internal.solver;

import dev.headroom.internal.Deadline;
import dev.headroom.internal.solver.Outcome.End;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sequential quadratic programming engine, with exact Hessians.
 *
 * <p>A step is the shortest one that meets the linearised equations, plus a step along them that
 * solves a {@link DenseQp} with one unknown for each control. Trial points are projected back onto
 * the equations and judged by an exact penalty function. Damping, as in Levenberg and Marquardt,
 * takes the place of a trust region.
 */
public final class Sqp {
  /** Far beyond the tens that a solve takes. */
  private static final int MOST_ITERATIONS = 300;

  /** So many iterations in a row without a step end the solve. */
  private static final int MOST_SETBACKS = 8;

  /** The damping at the start, summed over the variables: steps of about their sizes. */
  private static final double FIRST_DAMPING = 0.3;

  /** The same for a cautious solve: steps of a tenth of that. */
  private static final double CAUTIOUS_DAMPING = 10;

  /** The least damping, likewise summed, which keeps the QP strictly convex. */
  private static final double LEAST_DAMPING = 1e-7;

  /** After a QP has failed, the damping grows by this factor and by {@link #ADDED_DAMPING}. */
  private static final double AFTER_FAILURE = 10;

  /** Lifts a damping that has fallen too low for a factor to help. */
  private static final double ADDED_DAMPING = 1e-6;

  /** A full step divides the damping by this. */
  private static final double AFTER_FULL_STEP = 5;

  /** A step under {@link #FAIR_SHARE} multiplies it by this, and any other doubles it. */
  private static final double AFTER_POOR_STEP = 8;

  /** A step that was halved at most once is over this share. */
  private static final double FAIR_SHARE = 0.3;

  /** A scaled step under this has converged. */
  private static final double NO_STEP = 1e-7;

  /** So has one under this that gains less than {@link #NO_GAIN}: the objective is flat there. */
  private static final double FLAT_STEP = 1e-4;

  /** A gain that is rounding, relative to the objective's size. */
  private static final double NO_GAIN = 1e-11;

  /** So short a step is Newton's: the merit could refuse it only for curvature or rounding. */
  private static final double NEWTON_STEP = 1e-3;

  /** The search gives up under this share of a step. */
  private static final double LEAST_SHARE = 1e-3;

  /** The projections of a trial point onto the equations. */
  private static final int PROJECTIONS = 3;

  /** The violation under which the Lagrangian is a fair judge. */
  private static final double NEARLY_FEASIBLE = 0.05;

  /** An excess of the QP under this is rounding. */
  private static final double NO_EXCESS = 1e-10;

  /** The first penalty on that excess, above the scaled multipliers of most limits. */
  private static final double FIRST_PENALTY = 10;

  /** Its growth while an excess remains. */
  private static final double PENALTY_GROWTH = 3;

  /** An excess that so high a penalty cannot move shows that the limits conflict. */
  private static final double HIGH_PENALTY = 1e4;

  /** A higher one would spoil the conditioning of the QP. */
  private static final double MOST_PENALTY = 1e6;

  /** The merit is exact if its penalties exceed the multipliers: here by this factor. */
  private static final double OVER_MULTIPLIERS = 1.5;

  /** The scaled penalty of a row that has no multiplier. */
  private static final double LEAST_PENALTY = 1e-3;

  /** A bound as sign · (quantity − limit) / size ≤ 0. */
  private record Inequality(boolean onRow, int index, double sign, double limit, double size) {
    double of(double[] variables, double[] rows) {
      return sign * (onRow ? rows[index] : variables[index]) / size;
    }

    double excess(double[] variables, double[] rows) {
      return of(variables, rows) - sign * limit / size;
    }
  }

  private final Problem problem;
  private final Projector projector;
  private final double unit;
  private final List<Inequality> inequalities = new ArrayList<>();
  private final double[] y;
  private final double[] z;
  private final Sink derivatives;
  private final boolean[] active;
  private final double[] rowPenalty;
  private double[] x;
  private double[] rows;
  private double damping;
  private double excessPenalty = FIRST_PENALTY;
  private double boundPenalty;
  private int iterations;

  private Sqp(Problem problem, Workspace workspace, double[] x, double[] rows, boolean cautious) {
    this.problem = problem;
    this.x = x;
    this.rows = rows;
    y = new double[rows.length];
    z = new double[x.length];
    rowPenalty = new double[rows.length];
    y[Problem.OBJECTIVE] = 1;
    KktSystem system = workspace.systemFor(problem, x, y, new double[x.length]);
    unit = system.unit;
    projector = new Projector(system);
    derivatives = Sink.listing(problem, y);
    list(problem.variables, false);
    list(problem.rows, true);
    active = new boolean[inequalities.size()];
    damping = (cautious ? CAUTIOUS_DAMPING : FIRST_DAMPING) / x.length;
  }

  /** Solves a problem from its start values. */
  public static Outcome solve(
      Problem problem, Workspace workspace, boolean cautious, Deadline deadline) {
    OjAlgo.QP.require();
    double[] x = problem.start();
    double[] rows = new double[problem.rows.count];
    if (!problem.evaluate(x, rows)) {
      return Outcome.outsideDomain(x, rows);
    }
    Sqp sqp = new Sqp(problem, workspace, x, rows, cautious);
    End end = sqp.iterate(deadline);
    return new Outcome(end, sqp.iterations, sqp.x, sqp.rows, sqp.y, sqp.z, sqp.unit);
  }

  private void list(Quantities all, boolean onRow) {
    for (int k = 0; k < all.count; k++) {
      if (!all.fixed(k) && Double.isFinite(all.lower[k])) {
        inequalities.add(new Inequality(onRow, k, -1, all.lower[k], all.size[k]));
      }
      if (!all.fixed(k) && Double.isFinite(all.upper[k])) {
        inequalities.add(new Inequality(onRow, k, 1, all.upper[k], all.size[k]));
      }
    }
  }

  private End iterate(Deadline deadline) {
    for (int setbacks = 0; iterations < MOST_ITERATIONS; iterations++) {
      if (deadline.passed()) {
        return End.OUT_OF_TIME;
      } else if (rows[Problem.OBJECTIVE] < -InteriorPoint.ENDLESS * unit) {
        return End.DIVERGED;
      } else if (setbacks > MOST_SETBACKS || !projector.moveTo(x)) {
        return End.STALLED;
      }
      derivatives.reset();
      problem.differentiate(x, derivatives);
      double[] step = projector.restore(rows);
      DenseQp.Solution solution = addTangentialStep(step);
      if (solution == null) {
        damping = AFTER_FAILURE * damping + ADDED_DAMPING;
        setbacks++;
        continue;
      }
      updateMultipliers(step, solution.multipliers);
      double length = problem.variables.largestScaled(step);
      double gain = Math.abs(Dense.dot(derivatives.gradient, step)) / unit;
      double violation = violation(x, rows);
      if (violation <= InteriorPoint.TOLERANCE
          && (length < NO_STEP || (gain < NO_GAIN && length < FLAT_STEP))
          && damping * length < InteriorPoint.TOLERANCE) {
        return End.CONVERGED;
      }
      if (solution.excess > NO_EXCESS) {
        if (length < NO_STEP && excessPenalty > HIGH_PENALTY) {
          return End.STALLED;
        }
        excessPenalty = Math.min(PENALTY_GROWTH * excessPenalty, MOST_PENALTY);
      }
      double taken = move(step, length);
      damping =
          taken == 1
              ? Math.max(damping / AFTER_FULL_STEP, LEAST_DAMPING / x.length)
              : damping * (taken > FAIR_SHARE ? 2 : AFTER_POOR_STEP);
      setbacks = taken == 0 ? setbacks + 1 : 0;
    }
    return End.TOO_MANY_ITERATIONS;
  }

  /** Completes a step that so far only meets the equations. */
  private DenseQp.@Nullable Solution addTangentialStep(double[] step) {
    double[][] basis = projector.basis();
    int n = basis.length;
    double[] slope = timesHessian(step);
    Dense.add(slope, 1, derivatives.gradient);
    double[][] hessian = new double[n][n];
    double[] gradient = new double[n];
    double[][] a = new double[inequalities.size()][n];
    for (int j = 0; j < n; j++) {
      double[] curved = timesHessian(basis[j]);
      for (int i = 0; i <= j; i++) {
        hessian[i][j] = Dense.dot(basis[i], curved) / unit;
        hessian[j][i] = hessian[i][j];
      }
      gradient[j] = Dense.dot(basis[j], slope) / unit;
      double[] rowChange = timesJacobian(basis[j]);
      for (int k = 0; k < a.length; k++) {
        a[k][j] = inequalities.get(k).of(basis[j], rowChange);
      }
    }
    double[] b = new double[a.length];
    double[] rowChange = timesJacobian(step);
    for (int k = 0; k < b.length; k++) {
      b[k] = -inequalities.get(k).excess(x, rows) - inequalities.get(k).of(step, rowChange);
    }
    DenseQp.Solution solution =
        new DenseQp(hessian, damping, gradient, a, b, excessPenalty).solve(active);
    for (int j = 0; solution != null && j < n; j++) {
      Dense.add(step, solution.u[j], basis[j]);
    }
    return solution;
  }

  private void updateMultipliers(double[] step, double[] ofInequalities) {
    double[] gradient = timesHessian(step);
    Dense.add(gradient, 1, derivatives.gradient);
    Arrays.fill(y, 1, y.length, 0);
    Arrays.fill(z, 0);
    double sum = 0;
    for (int k = 0; k < active.length; k++) {
      Inequality bound = inequalities.get(k);
      active[k] = ofInequalities[k] > 0;
      (bound.onRow ? y : z)[bound.index] += bound.sign * ofInequalities[k] * unit / bound.size;
      sum += ofInequalities[k];
    }
    boundPenalty = Math.max(OVER_MULTIPLIERS * sum + LEAST_PENALTY, boundPenalty / 2);
    Dense.add(gradient, 1, z);
    for (int entry = 0; entry < derivatives.count(); entry++) {
      if (derivatives.row(entry) > 0) {
        gradient[derivatives.variable(entry)] +=
            y[derivatives.row(entry)] * derivatives.value(entry);
      }
    }
    double[] ofEquations = projector.multipliers(gradient);
    for (int row = 1; row < y.length; row++) {
      if (problem.rows.fixed(row)) {
        y[row] = ofEquations[row];
        double least = LEAST_PENALTY * unit * problem.rows.weight[row] / problem.rows.size[row];
        rowPenalty[row] =
            Math.max(OVER_MULTIPLIERS * Math.abs(y[row]) + least, rowPenalty[row] / 2);
      }
    }
  }

  /** Searches along a step, and gives the share of it that was taken. */
  private double move(double[] step, double length) {
    double before = merit(x, rows);
    double[] trialRows = new double[rows.length];
    for (double share = problem.safeStep(x, step); share > LEAST_SHARE; share /= 2) {
      double[] trial = x.clone();
      Dense.add(trial, share, step);
      for (int round = 0; round < PROJECTIONS && problem.evaluate(trial, trialRows); round++) {
        if (merit(trial, trialRows) < before
            || length < NEWTON_STEP
            || lowersLagrangian(trial, trialRows)) {
          x = trial;
          rows = trialRows;
          return share;
        }
        Dense.add(trial, 1, projector.restore(trialRows));
      }
    }
    return 0;
  }

  /** Near feasibility the Lagrangian judges too, as it is not misled by the curvature of limits. */
  private boolean lowersLagrangian(double[] at, double[] values) {
    double change = Dense.dot(y, values) - Dense.dot(y, rows) + Dense.dot(z, at) - Dense.dot(z, x);
    return change < 0 && violation(at, values) < NEARLY_FEASIBLE;
  }

  private double merit(double[] at, double[] values) {
    double merit = values[Problem.OBJECTIVE] + boundPenalty * unit * largestExcess(at, values);
    for (int row = 1; row < values.length; row++) {
      if (problem.rows.fixed(row)) {
        merit += rowPenalty[row] * Math.abs(values[row] - problem.rows.lower[row]);
      }
    }
    return merit;
  }

  private double largestExcess(double[] at, double[] values) {
    double largest = 0;
    for (Inequality bound : inequalities) {
      largest = Math.max(largest, bound.excess(at, values));
    }
    return largest;
  }

  private double violation(double[] at, double[] values) {
    Norms norms = new Norms();
    norms.addEquations(problem.rows, values);
    return Math.max(norms.largest, largestExcess(at, values));
  }

  private double[] timesHessian(double[] vector) {
    double[] product = new double[vector.length];
    for (int entry = 0; entry < derivatives.count(); entry++) {
      if (derivatives.row(entry) < 0) {
        int i = derivatives.variable(entry);
        int j = derivatives.other(entry);
        product[i] += derivatives.value(entry) * vector[j];
        product[j] += i == j ? 0 : derivatives.value(entry) * vector[i];
      }
    }
    return product;
  }

  private double[] timesJacobian(double[] vector) {
    double[] product = new double[rows.length];
    for (int entry = 0; entry < derivatives.count(); entry++) {
      if (derivatives.row(entry) > 0) {
        product[derivatives.row(entry)] +=
            derivatives.value(entry) * vector[derivatives.variable(entry)];
      }
    }
    return product;
  }
}
