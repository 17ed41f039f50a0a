package dev.headroom.internal.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;
import org.ojalgo.structure.Access1D;

/**
 * Minimises ½ uᵀH u + gᵀu + ρ(e + e²/2) with A u ≤ b + e and e ≥ 0, by ojAlgo's active-set
 * optimiser. The excess e keeps it feasible. Of the many limits of a feeder few bind, so rows are
 * handed over only once a solution violates them.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record DenseQp(double[][] hessian, double[] gradient, double[][] a, double[] b, double penalty) {
  /** The most violated rows that are handed over at once: the optimiser is cubic in them. */
  private static final int ROWS_A_ROUND = 40;

  /** A scaled violation under this is rounding. */
  private static final double ROUNDING = 1e-11;

  /** An active-set solve that takes more iterations for each row and variable is cycling. */
  private static final int ITERATIONS_EACH = 20;

  /** Counted beside those, so that a tiny problem has room too. */
  private static final int SPARE_ROWS = 5;

  /** The step, the rows' multipliers, and the excess. */
  static final class Solution {
    final double[] u;
    final double[] multipliers;
    double excess;

    Solution(int variables, int rows) {
      u = new double[variables];
      multipliers = new double[rows];
    }
  }

  /** The Hessian's eigenvalues are replaced by their magnitudes plus the damping. */
  DenseQp(
      double[][] hessian,
      double damping,
      double[] gradient,
      double[][] a,
      double[] b,
      double penalty) {
    this(convexified(hessian, damping), gradient, a, b, penalty);
  }

  private static double[][] convexified(double[][] hessian, double damping) {
    int n = hessian.length;
    double[][] convex = new double[n][n];
    if (n == 0) {
      return convex;
    }

    Eigenvalue<Double> eigen = Eigenvalue.R064.make(n, true);
    eigen.decompose(R064Store.FACTORY.copy(RawStore.wrap(hessian)));
    double[][] vectors = eigen.getV().transpose().toRawCopy2D();
    for (int k = 0; k < n; k++) {
      double value = Math.abs(eigen.getD().doubleValue(k, k)) + damping;
      for (int i = 0; i < n; i++) {
        Dense.add(convex[i], value * vectors[k][i], vectors[k]);
      }
    }
    return convex;
  }

  /** Solves, starting with the rows that are expected to bind. Null if the optimiser fails. */
  @Nullable Solution solve(boolean[] expected) {
    boolean[] included = expected.clone();
    while (true) {
      Solution solution =
          solveWith(IntStream.range(0, b.length).filter(row -> included[row]).toArray());
      if (solution == null) {
        return null;
      }
      double[] violation = new double[b.length];
      List<Integer> violated = new ArrayList<>();
      for (int row = 0; row < b.length; row++) {
        violation[row] = Dense.dot(a[row], solution.u) - b[row] - solution.excess;
        if (!included[row] && violation[row] > ROUNDING) {
          violated.add(row);
        }
      }
      if (violated.isEmpty()) {
        return solution;
      }
      violated.sort(Comparator.comparingDouble(row -> -violation[row]));
      violated.stream().limit(ROWS_A_ROUND).forEach(row -> included[row] = true);
    }
  }

  private @Nullable Solution solveWith(int[] rows) {
    int n = gradient.length;
    R064Store q = R064Store.FACTORY.make(n + 1, n + 1);
    R064Store c = R064Store.FACTORY.make(n + 1, 1);
    R064Store left = R064Store.FACTORY.make(rows.length + 1, n + 1);
    R064Store right = R064Store.FACTORY.make(rows.length + 1, 1);
    // The optimiser's tolerances are absolute, so the objective is scaled to a curvature of one.
    double scale = 0;
    for (int i = 0; i < n; i++) {
      scale = Math.max(scale, hessian[i][i]);
    }
    scale = scale > 0 ? 1 / scale : 1;
    double excessUnit = 1 / Math.sqrt(penalty * scale);
    for (int i = 0; i < n; i++) {
      c.set(i, 0, -gradient[i] * scale);
      for (int j = 0; j < n; j++) {
        q.set(i, j, (hessian[i][j] + hessian[j][i]) / 2 * scale);
      }
    }
    q.set(n, n, 1.0);
    c.set(n, 0, -penalty * scale * excessUnit);
    double[] start = new double[n + 1];
    for (int k = 0; k < rows.length; k++) {
      for (int j = 0; j < n; j++) {
        left.set(k, j, a[rows[k]][j]);
      }
      left.set(k, n, -excessUnit);
      right.set(k, 0, b[rows[k]]);
      start[n] = Math.max(start[n], -b[rows[k]] / excessUnit);
    }
    left.set(rows.length, n, -1.0);

    Optimisation.Options options = new Optimisation.Options();
    options.sparse = false;
    options.iterations_abort = ITERATIONS_EACH * (n + rows.length + SPARE_ROWS);
    Optimisation.Result result =
        ConvexSolver.newBuilder()
            .objective(q, c)
            .inequalities(left, right)
            .build(options)
            .solve(Optimisation.Result.of(Optimisation.State.FEASIBLE, start));
    Access1D<?> multipliers = result.getDualSolution().map(dual -> dual.get()).orElse(null);
    if (!result.getState().isOptimal() || multipliers == null) {
      return null;
    }
    Solution solution = new Solution(n, b.length);
    for (int j = 0; j < n; j++) {
      solution.u[j] = result.doubleValue(j);
    }
    solution.excess = Math.max(0, result.doubleValue(n) * excessUnit);
    for (int k = 0; k < rows.length; k++) {
      solution.multipliers[rows[k]] = Math.max(0, multipliers.doubleValue(k)) / scale;
    }
    return solution;
  }
}
