package dev.headroom.internal.solver;

import java.util.Arrays;

/** The primal-dual Newton direction at a point, with inertia correction. It allocates nothing. */
final class NewtonStep {
  /** The first convexification that is tried, summed over the variables. */
  private static final double FIRST_CONVEXIFICATION = 1e-3;

  /** The least that is remembered for the next iteration: any less is rounding. */
  private static final double LEAST_CONVEXIFICATION = 1e-12;

  /** A matrix that needs more is singular. */
  private static final double MOST_CONVEXIFICATION = 1e10;

  /** The growth between tries while the amount needed is unknown. */
  private static final double FIRST_GROWTH = 30;

  /** The growth once an earlier iteration has shown it. */
  private static final double GROWTH = 6;

  /** An iteration starts this many times below the last amount, and above the damping. */
  private static final double RETREAT = 4;

  /** The multipliers of the rows. That of the objective is 1. */
  final double[] y;

  /** The direction. Until that is known, it holds the gradient of the Lagrangian. */
  final double[] dx;

  private final Problem problem;
  private final KktSystem system;
  private final Bounds bounds;
  private final double unit;
  private final Sink sink;

  /** By position, in turn: the diagonal of the bounds, a right-hand side, and its solution. */
  private final double[] vector;

  private double lastConvexification;

  /** What the present factors have added to the Hessian. */
  private double convexification;

  NewtonStep(KktSystem system, Bounds bounds, double[] y, double[] dx) {
    problem = system.problem;
    this.system = system;
    this.bounds = bounds;
    unit = system.unit;
    this.y = y;
    this.dx = dx;
    vector = system.vector;
    sink = Sink.filling(system, y, dx);
  }

  /**
   * Loads the derivatives at x, and gives the largest scaled entry of the Lagrangian's gradient.
   */
  double linearise(double[] x) {
    bounds.setRowMultipliers(y);
    system.load(x, sink);
    bounds.addVariableMultipliers(dx);
    double largest = 0;
    for (int k = 0; k < dx.length; k++) {
      double error = Math.abs(dx[k]) * problem.variables.size[k];
      if (!(error <= largest) && system.variablePosition[k] > 0) {
        largest = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
      }
    }
    return largest / unit;
  }

  /** The largest scaled multiplier of a row. */
  double largestMultiplier() {
    double largest = 0;
    for (int row = 1; row < y.length; row++) {
      double scaled = Math.abs(y[row]) * problem.rows.size[row];
      if (scaled > largest) {
        largest = scaled;
      }
    }
    return largest / unit;
  }

  /**
   * Factors what was loaded at x, adding as little to the Hessian as makes the direction one of
   * descent.
   */
  boolean factor(double[] x, double least) {
    Arrays.fill(vector, 0);
    bounds.addDiagonal(vector);
    convexification = least;
    if (system.factor(vector, least)) {
      return true;
    }
    double growth = lastConvexification == 0 ? FIRST_GROWTH : GROWTH;
    double amount =
        lastConvexification == 0
            ? FIRST_CONVEXIFICATION / dx.length
            : lastConvexification / RETREAT;
    for (amount = Math.max(amount, RETREAT * least);
        amount < MOST_CONVEXIFICATION;
        amount *= growth) {
      linearise(x);
      if (system.factor(vector, amount)) {
        convexification = amount;
        lastConvexification = Math.max(amount, LEAST_CONVEXIFICATION);
        return true;
      }
    }
    return false;
  }

  /** Computes the direction toward the central path at μ. See {@link Bounds#addRightSide}. */
  void solve(double[] rows, double mu, double correction) {
    solveSystem(rows, mu, correction, true);
    for (int k = 0; k < dx.length; k++) {
      dx[k] = vector[system.variablePosition[k]];
    }
  }

  /** Computes it roughly, and only for the bounds and the multipliers. A solve may follow. */
  void predict(double[] rows, double mu) {
    solveSystem(rows, mu, 0, false);
  }

  private void solveSystem(double[] rows, double mu, double correction, boolean refine) {
    for (int k = 0; k < dx.length; k++) {
      vector[system.variablePosition[k]] = -dx[k];
    }
    for (int row = 1; row < y.length; row++) {
      vector[system.rowPosition[row]] =
          problem.rows.fixed(row) ? problem.rows.lower[row] - rows[row] : 0;
    }
    bounds.addRightSide(vector, mu, correction);
    system.solve(vector, refine);
    bounds.recover(vector);
  }

  /**
   * Bends the direction, so that a full step no longer leaves the residuals of these rows. It uses
   * their values up: the multipliers' step waits in their place.
   */
  void correct(double[] rowsAfter) {
    for (int k = 0; k < dx.length; k++) {
      vector[system.variablePosition[k]] = 0;
    }
    bounds.setCurvature(vector, rowsAfter);
    for (int row = 1; row < y.length; row++) {
      if (problem.rows.fixed(row)) {
        double residual = problem.rows.lower[row] - rowsAfter[row];
        rowsAfter[row] = vector[system.rowPosition[row]];
        vector[system.rowPosition[row]] = residual;
      }
    }
    system.solve(vector, false);
    bounds.addCorrection(vector);
    for (int k = 0; k < dx.length; k++) {
      dx[k] += vector[system.variablePosition[k]];
    }
    for (int row = 1; row < y.length; row++) {
      if (problem.rows.fixed(row)) {
        vector[system.rowPosition[row]] += rowsAfter[row];
      }
    }
  }

  /** Whether the direction is within the tolerance, and not for being damped. */
  boolean negligible() {
    return Math.max(1, convexification) * problem.variables.largestScaled(dx)
        <= InteriorPoint.TOLERANCE;
  }

  /** Steps the multipliers of the equations. Those of other rows follow from their bounds. */
  void advanceMultipliers(double step) {
    for (int row = 1; row < y.length; row++) {
      y[row] += step * vector[system.rowPosition[row]];
    }
  }
}
