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

  /** The entries with their fill are about this many times the derivatives. */
  private static final int FILL = 2;

  final int[] variablePosition;
  final int[] rowPosition;
  final int dimension;
  final long fingerprint;

  /** The place in the values of each recorded entry. Place 0 is a sink. */
  final int[] slots;

  final double[] values;

  private final KktOrder order;
  private final Substitution substitution;
  private final Factorisation factorisation;

  /** The place of the diagonal at each position. */
  private final int[] diagonal;

  /** The size of the right-hand side at each position. */
  private final double[] size;

  private Problem problem;
  private double unit = 1;

  /** Analyses the entries that a sink has recorded. */
  KktSystem(Problem problem, Sink recorded, long fingerprint) {
    this.problem = problem;
    this.fingerprint = fingerprint;
    order = new KktOrder(problem, recorded);
    variablePosition = order.variablePosition;
    rowPosition = order.rowPosition;
    dimension = order.dimension();
    Entries entries = new Entries(dimension, FILL * recorded.count());
    Ints numbers = number(recorded, entries);
    SubstitutionPlan.Lists plan = SubstitutionPlan.of(order, entries);
    KeptPattern pattern = new KeptPattern(order, entries, plan.kept());
    int[] place = pattern.place;
    int firstBlock = pattern.indices.length;
    int length = plan.blocks().numberInto(place, firstBlock);
    int[] steps = plan.steps();
    int[] targets = plan.targets().lookUp(place);
    slots = numbers.lookUp(place);
    diagonal = Arrays.copyOf(place, dimension);
    // Last, when a large network's plan is garbage.
    values = new double[length];
    substitution = new Substitution(order, steps, targets, values, firstBlock);
    factorisation = new Factorisation(order, pattern, values);
    size = new double[dimension];
  }

  private Ints number(Sink recorded, Entries entries) {
    Ints numbers = new Ints(recorded.count());
    for (int k = 0; k < recorded.count(); k++) {
      int row = recorded.row(k);
      int first = row < 0 ? variablePosition[recorded.other(k)] : rowPosition[row];
      numbers.add(entries.at(first, variablePosition[recorded.variable(k)]));
    }
    return numbers;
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
      size[variablePosition[k]] = unit / next.variables.size[k];
    }
    for (int row = 0; row < rowPosition.length; row++) {
      size[rowPosition[row]] = next.rows.size[row];
    }
    factorisation.scaleBy(size);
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
    substitution.eliminate();
    return factorisation.factor();
  }

  private void addDiagonal(double[] extra, double shift) {
    double primalFloor = PRIMAL_FLOOR / unit;
    double dualFloor = -DUAL_FLOOR / unit;
    for (int k = 1; k < dimension; k++) {
      double loaded = values[diagonal[k]];
      boolean flat = extra[k] > 0 || (order.role[k] == KktOrder.CONTROL && loaded == 0);
      double weight = !order.isVariable(k) ? dualFloor : flat ? shift + primalFloor : shift;
      values[diagonal[k]] = loaded + extra[k] + weight * size[k] * size[k];
    }
  }

  /** Solves for a right-hand side. Position 0 of the solution is zero. */
  void solve(double[] rightSide, double[] solution, boolean refine) {
    System.arraycopy(rightSide, 0, solution, 0, dimension);
    substitution.forward(solution);
    factorisation.solve(solution, refine);
    substitution.backward(solution);
    solution[0] = 0;
  }
}
