package dev.headroom.internal.solver;

import org.ojalgo.matrix.decomposition.SparseQDLDL;
import org.ojalgo.matrix.store.DiagonalStore;
import org.ojalgo.matrix.store.R064CSC;
import org.ojalgo.structure.Access1D;

/**
 * ojAlgo's sparse LDL without pivoting, for matrices whose first row and column are not in use.
 *
 * <p>ojAlgo refuses a pivot that is small beside the largest so far. Near an active bound pivots
 * span twenty orders of magnitude without harm, as LDL without pivoting is blind to diagonal
 * scaling. A first, uncoupled pivot of NaN turns that comparison off, and the pivots are judged
 * here. That is not documented behaviour, so {@link OjAlgo} tests it before the first solve.
 */
final class SparseLdl {
  /** The answer of {@link #factor} if a pivot is zero or not finite. */
  static final int SINGULAR = -1;

  private final int dimension;
  private final double[] values;
  private final R064CSC matrix;
  private final SparseQDLDL ldl = new SparseQDLDL();
  private final SparseQDLDL.EliminationTree tree;
  private final Access1D<?> pivots;

  /** Analyses an upper triangle by columns, whose values are at the head of that array. */
  SparseLdl(int[] pointers, int[] indices, double[] values) {
    dimension = pointers.length - 1;
    this.values = values;
    matrix = new R064CSC(dimension, dimension, values, indices, pointers);
    tree = ldl.computeEliminationTree(matrix);
    pivots = ((DiagonalStore<?, ?>) ldl.getD()).getMainDiagonal().orElseThrow();
  }

  /** Factors the values as they now are, and gives the number of positive pivots. */
  int factor() {
    values[0] = Double.NaN;
    if (!ldl.factor(matrix, tree)) {
      return SINGULAR;
    }
    int positive = 0;
    int negative = 0;
    for (int k = 1; k < dimension; k++) {
      double pivot = pivots.doubleValue(k);
      positive += pivot > 0 && pivot < Double.POSITIVE_INFINITY ? 1 : 0;
      negative += pivot < 0 ? 1 : 0;
    }
    return positive + negative == dimension - 1 ? positive : SINGULAR;
  }

  /** Replaces a right-hand side by the solution, whose first element is NaN. */
  void solve(double[] vector) {
    ldl.ftran(vector);
  }
}
