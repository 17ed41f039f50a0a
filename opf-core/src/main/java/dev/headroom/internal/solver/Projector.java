package dev.headroom.internal.solver;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The geometry of the linearised equations, in the metric Σ (dx / size)²: the shortest step that
 * meets them, a basis of the steps that keep them, and least-squares multipliers. It uses no choice
 * of independent variables, so it works at the nose too.
 */
final class Projector {
  /** The diagonal that takes an inequality out of the system. */
  private static final double ABSENT = -1e40;

  private final Problem problem;
  private final KktSystem system;
  private final double unit;
  private final Sink sink;
  private final double[] diagonal;

  /** A right-hand side, and then its solution. */
  private final double[] work;

  private final int freedom;

  Projector(KktSystem system) {
    problem = system.problem;
    this.system = system;
    unit = system.unit;
    int variables = problem.variables.count;
    double[] noWeights = new double[problem.rows.count];
    sink = Sink.filling(system, noWeights, new double[variables]);
    diagonal = new double[system.dimension];
    work = system.vector;
    int count = 0;
    for (int k = 0; k < variables; k++) {
      count += problem.variables.fixed(k) ? 0 : 1;
    }
    for (int row = 1; row < problem.rows.count; row++) {
      if (problem.rows.fixed(row)) {
        count--;
      } else {
        diagonal[system.rowPosition[row]] =
            ABSENT * problem.rows.size[row] * problem.rows.size[row] / unit;
      }
    }
    freedom = Math.max(0, count);
  }

  /** Linearises at x, and tells whether that succeeded. */
  boolean moveTo(double[] x) {
    system.load(x, sink);
    return system.factor(diagonal, 1);
  }

  /** The shortest step that takes the equations from these values to their bounds. */
  double[] restore(double[] rows) {
    Arrays.fill(work, 0);
    for (int row = 1; row < rows.length; row++) {
      if (problem.rows.fixed(row)) {
        work[system.rowPosition[row]] = problem.rows.lower[row] - rows[row];
      }
    }
    system.solve(work, true);
    return gather(system.variablePosition);
  }

  /** The multipliers of the equations that best cancel this gradient. */
  double[] multipliers(double[] gradient) {
    Arrays.fill(work, 0);
    for (int k = 0; k < gradient.length; k++) {
      work[system.variablePosition[k]] = -gradient[k];
    }
    system.solve(work, true);
    return gather(system.rowPosition);
  }

  /** An orthonormal basis of the null space, from the projections of seeded random vectors. */
  double[][] basis() {
    SplittableRandom random = new SplittableRandom(1);
    double[] size = problem.variables.size;
    double[][] basis = new double[freedom][];
    for (int b = 0; b < freedom; b++) {
      double[] vector = new double[problem.variables.count];
      Arrays.setAll(vector, k -> random.nextDouble(-1, 1) * size[k]);
      // The second round removes what rounding left in the first.
      for (int round = 0; round < 2; round++) {
        Arrays.fill(work, 0);
        for (int k = 0; k < vector.length; k++) {
          work[system.variablePosition[k]] = vector[k] * unit / (size[k] * size[k]);
        }
        system.solve(work, false);
        vector = gather(system.variablePosition);
        for (int earlier = 0; earlier < b; earlier++) {
          Dense.add(vector, -dot(vector, basis[earlier]), basis[earlier]);
        }
        Dense.scale(vector, 1 / Math.sqrt(dot(vector, vector)));
      }
      basis[b] = vector;
    }
    return basis;
  }

  private double dot(double[] a, double[] b) {
    double[] size = problem.variables.size;
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k] / (size[k] * size[k]);
    }
    return sum;
  }

  private double[] gather(int[] positions) {
    double[] values = new double[positions.length];
    Arrays.setAll(values, k -> work[positions[k]]);
    return values;
  }
}
