package dev.headroom.internal.solver;

import java.util.Arrays;

/**
 * The Newton system [H Jᵀ; J 0] + diagonal. A {@link Substitution} takes out the defined variables
 * that it can, and ojAlgo's {@link Factorisation} does the rest.
 */
final class KktSystem {
  /** Keeps the pivot of a variable that nothing else curves away from zero. */
  private static final double PRIMAL_FLOOR = 1e-10;

  /** Keeps the pivot of an equation away from zero, which it reaches at the nose. */
  private static final double DUAL_FLOOR = 1e-12;

  final int[] variablePosition;
  final int[] rowPosition;
  final int dimension;
  final long fingerprint;

  /** The place in the values of each recorded entry. Place 0 is a sink. */
  final int[] slots;

  final double[] values;

  /** Room for a value at each position, for whoever the system is bound to. */
  final double[] vector;

  private final KktOrder order;
  private final Substitution substitution;
  private final Factorisation factorisation;

  /** The place of the diagonal at each position. */
  private final int[] diagonal;

  // The problem that it is bound to, and the size of that one's objective.
  Problem problem;
  double unit = 1;

  /** Makes the matrices for an analysis, whose working lists are garbage by now. */
  KktSystem(Problem problem, SymbolicAnalysis analysis, long fingerprint) {
    this.problem = problem;
    this.fingerprint = fingerprint;
    values = new double[analysis.length];
    order = analysis.order;
    variablePosition = order.variablePosition;
    rowPosition = order.rowPosition;
    dimension = order.dimension();
    slots = analysis.slots;
    diagonal = analysis.diagonal;
    vector = new double[dimension];
    substitution = analysis.substitution;
    factorisation = new Factorisation(order, analysis.pattern, values);
  }

  /** The number of unknowns that ojAlgo factors. */
  int factoredUnknowns() {
    return factorisation.unknowns();
  }

  /** Serves a problem of this pattern, whose objective has that size. */
  void bind(Problem next, double objectiveSize) {
    problem = next;
    unit = objectiveSize;
    for (int k = 0; k < variablePosition.length; k++) {
      vector[variablePosition[k]] = unit / next.variables.size[k];
    }
    for (int row = 0; row < rowPosition.length; row++) {
      vector[rowPosition[row]] = next.rows.size[row];
    }
    factorisation.scaleBy(vector);
  }

  /** Fills in the derivatives at x, through a sink made for this system. */
  void load(double[] x, Sink sink) {
    Arrays.fill(values, 0);
    sink.reset();
    problem.differentiate(x, sink);
  }

  /**
   * Factors the loaded matrix plus a diagonal, given by position, with {@code convexify} times the
   * sizes' metric added to the Hessian. That uses the loaded matrix up.
   *
   * @return whether the Hessian is positive definite along the equations
   */
  boolean factor(double[] extra, double convexify) {
    addDiagonal(extra, convexify / unit);
    substitution.eliminate(values);
    return factorisation.factor();
  }

  private void addDiagonal(double[] extra, double shift) {
    double primalFloor = PRIMAL_FLOOR / unit;
    double dualFloor = -DUAL_FLOOR / unit;
    for (int k = 0; k < variablePosition.length; k++) {
      int at = variablePosition[k];
      double loaded = values[diagonal[at]];
      boolean flat = extra[at] > 0 || (order.role[at] == KktOrder.CONTROL && loaded == 0);
      double weight = flat ? shift + primalFloor : shift;
      double size = weight == 0 ? 0 : unit / problem.variables.size[k];
      values[diagonal[at]] = loaded + extra[at] + weight * size * size;
    }
    for (int row = 0; row < rowPosition.length; row++) {
      int at = rowPosition[row];
      int place = diagonal[at];
      if (place != 0) {
        double size = problem.rows.size[row];
        values[place] = values[place] + extra[at] + dualFloor * size * size;
      }
    }
  }

  /** Replaces a right-hand side by the solution, whose position 0 is zero. */
  void solve(double[] rightSide, boolean refine) {
    substitution.forward(values, rightSide);
    factorisation.solve(rightSide, refine);
    substitution.backward(values, rightSide);
    rightSide[0] = 0;
  }
}
