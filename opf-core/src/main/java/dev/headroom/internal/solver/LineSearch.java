package dev.headroom.internal.solver;

import java.util.Arrays;

/**
 * A backtracking filter line search (Wächter and Biegler). A step is taken if it lowers either the
 * infeasibility θ or the barrier objective, against the current point and against those that the
 * filter remembers.
 */
final class LineSearch {
  /** The least gain that counts, as a share of the infeasibility: Ipopt's value. */
  private static final double MARGIN = 1e-5;

  /** A shorter step is no step. */
  private static final double SHORTEST = 1e-9;

  /** The rounding of the objective, relative to its size. */
  private static final double ROUNDING = 1e-13;

  /** No step raises a scaled residual beyond this. */
  private static final double MOST_RESIDUAL = 100;

  private final Problem problem;
  private final Bounds bounds;
  private final double unit;
  private final Norms trial = new Norms();

  /** The infeasibility of the current point. */
  final Norms current = new Norms();

  double[] x;
  private double[] trialX;

  /** The rows at x. A probe overwrites them, until the next move. */
  final double[] rows;

  /** The problem's objective at x. */
  private double value;

  /** Pairs of θ and the barrier objective, which counts from where the filter was cleared. */
  private double[] filter = new double[16];

  private int filled;
  private double objective;

  LineSearch(Problem problem, Bounds bounds, double unit, double[] x, double[] rows) {
    this.problem = problem;
    this.bounds = bounds;
    this.unit = unit;
    this.x = x;
    this.rows = rows;
    trialX = new double[x.length];
    value = rows[Problem.OBJECTIVE];
    current.addEquations(problem.rows, rows);
    bounds.addResiduals(x, rows, 0, current);
  }

  /** Forgets earlier points, as is needed when μ changes. */
  void clear() {
    filled = 0;
    objective = 0;
  }

  /** Moves along dx by at most {@code longest}, and gives the step taken: zero if there is none. */
  double move(double[] dx, double longest, double mu, double tolerated) {
    double theta = current.sum;
    double noise = ROUNDING * (1 + Math.abs(value) / unit);
    for (double step = longest; step > SHORTEST; step /= 2) {
      if (probe(dx, step) > Math.max(current.largest, MOST_RESIDUAL)) {
        continue;
      }
      double change = (rows[Problem.OBJECTIVE] - value - mu * bounds.logChange(step)) / unit;
      boolean better =
          trial.sum <= (1 - MARGIN) * theta || change <= noise - MARGIN * current.largest;
      // Close to feasibility, rounding and curvature alone can spoil both measures.
      if ((better && passesFilter(trial.sum, objective + change))
          || trial.largest < InteriorPoint.TOLERANCE
          || trial.sum < tolerated) {
        if (change > -current.largest) {
          remember(theta, objective);
        }
        objective += change;
        accept();
        return step;
      }
    }
    problem.evaluate(x, rows);
    return 0;
  }

  /** Tries a step, and gives the largest scaled residual there: infinite outside the domain. */
  double probe(double[] dx, double step) {
    for (int k = 0; k < x.length; k++) {
      trialX[k] = x[k] + step * dx[k];
    }
    if (!problem.evaluate(trialX, rows)) {
      return Double.POSITIVE_INFINITY;
    }
    trial.clear();
    trial.addEquations(problem.rows, rows);
    bounds.addResiduals(trialX, rows, step, trial);
    return trial.largest;
  }

  private boolean passesFilter(double theta, double barrier) {
    for (int k = 0; k < filled; k += 2) {
      if (theta >= filter[k] && barrier >= filter[k + 1]) {
        return false;
      }
    }
    return true;
  }

  private void remember(double theta, double barrier) {
    if (filled == filter.length) {
      filter = Arrays.copyOf(filter, 2 * filled);
    }
    filter[filled++] = (1 - MARGIN) * theta;
    filter[filled++] = barrier;
  }

  private void accept() {
    double[] swap = x;
    x = trialX;
    trialX = swap;
    value = rows[Problem.OBJECTIVE];
    current.sum = trial.sum;
    current.largest = trial.largest;
  }
}
