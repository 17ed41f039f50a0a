package dev.headroom.internal.opf.model;

import dev.headroom.internal.solver.Problem;
import dev.headroom.internal.solver.Quantities;
import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Term;

/**
 * The objective of an elastic problem: Σ (e + c e²) over the violations e, each relative to its
 * size. The linear part makes a violation exactly zero where it can be. The square keeps the solve
 * from curing many small violations by one huge one, such as a collapse.
 *
 * @param first the violations are the variables from this one on
 */
public record Violations(Quantities variables, int first) implements Term {
  /** c: the square takes over at a violation of a twentieth of the size. */
  private static final double CURVATURE = 20;

  /** A violation's size includes this many times its start, so a gross one does not rule alone. */
  private static final double OWN_WEIGHT = 3;

  /** A violation starts this share of its size beyond what its limit needs. */
  private static final double START_SLACK = 0.05;

  /** Gives every limit of a model its violations, as variables that start feasible. */
  public static void add(ModelBuilder model) {
    Problem problem = model.problem;
    Violations objective = new Violations(problem.variables, problem.variables.count);
    Quantities rows = problem.rows;
    double[] values = new double[rows.count];
    boolean defined = problem.evaluate(problem.start(), values);
    for (int row = 0; defined && row < values.length; row++) {
      for (int side = 1; side >= -1 && rows.named(row); side -= 2) {
        double bound = side > 0 ? rows.lower[row] : rows.upper[row];
        if (Double.isFinite(bound)) {
          double excess = Math.max(0, side * (bound - values[row]));
          double size = rows.size[row] + OWN_WEIGHT * excess;
          double start = excess + START_SLACK * size;
          int violation = model.addVariable(rows.node[row], start, size, 0, ModelBuilder.INFINITY);
          model.addLinear(row, violation, side);
        }
      }
    }
    model.add(objective);
  }

  @Override
  public void evaluate(double[] x, double[] rows) {
    for (int k = first; k < x.length; k++) {
      double e = x[k] / variables.size[k];
      rows[Problem.OBJECTIVE] += e + CURVATURE * e * e;
    }
  }

  @Override
  public void differentiate(double[] x, Derivatives out) {
    double weight = out.weight(Problem.OBJECTIVE);
    for (int k = first; k < x.length; k++) {
      double inverse = 1 / variables.size[k];
      out.first(Problem.OBJECTIVE, k, (1 + 2 * CURVATURE * x[k] * inverse) * inverse);
      out.second(k, k, weight * 2 * CURVATURE * inverse * inverse);
    }
  }
}
