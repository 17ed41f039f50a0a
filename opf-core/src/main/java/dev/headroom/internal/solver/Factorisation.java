package dev.headroom.internal.solver;

import java.util.Arrays;

/**
 * What stays of the Newton system, factored by ojAlgo's {@link SparseLdl}.
 *
 * <p>A variable and the equation that determines it form the block [h 1; 1 0], and h is often zero.
 * Regularising h would bend the step, the more the deeper the tree. Instead the multiplier is
 * substituted by y + σx. That congruence makes the first pivot h + 2σ and changes neither the
 * solution nor the inertia.
 */
final class Factorisation {
  /** σ, relative to the sizes: pivots of this order cost three digits at most. */
  private static final double CONGRUENCE = 1e-3;

  /** A residual is refined away if it exceeds this share of the right-hand side. */
  private static final double RELATIVE_RESIDUAL = 1e-7;

  /** A scaled residual that is rounding, however small the right-hand side. */
  private static final double ABSOLUTE_RESIDUAL = 1e-11;

  /** Refinement that has not converged in so many rounds does not converge. */
  private static final int MOST_REFINEMENTS = 3;

  private final byte[] role;
  private final int[] positions;
  private final KeptPattern pattern;
  private final double[] values;
  private final SparseLdl ldl;
  private final int variables;

  /** σ of each defining equation, and zero elsewhere. */
  private final double[] congruence;

  /** The reciprocal of the size of each right-hand side. */
  private final double[] scale;

  private final double[] rightSide;
  private final double[] solution;
  private final double[] residual;

  /** Works on the head of an array of values. */
  Factorisation(KktOrder order, KeptPattern pattern, double[] values) {
    role = order.role;
    positions = pattern.positions;
    this.pattern = pattern;
    this.values = values;
    ldl = new SparseLdl(pattern.pointers, pattern.indices, values);
    variables = (int) Arrays.stream(positions).filter(order::isVariable).count();
    congruence = new double[positions.length];
    scale = new double[positions.length];
    rightSide = new double[positions.length];
    solution = new double[positions.length];
    residual = new double[positions.length];
  }

  int unknowns() {
    return positions.length - 1;
  }

  /** Takes the size of the right-hand side at each position. */
  void scaleBy(double[] size) {
    for (int k = 1; k < positions.length; k++) {
      int at = positions[k];
      scale[k] = 1 / size[at];
      congruence[k] = role[at] == KktOrder.DEFINITION ? CONGRUENCE * size[at - 1] * scale[k] : 0;
    }
  }

  /** Factors, and tells whether each variable has a positive pivot and each row a negative one. */
  boolean factor() {
    for (int k = 0; k < pattern.sources.length; k++) {
      values[pattern.images[k]] += congruence[pattern.equations[k]] * values[pattern.sources[k]];
    }
    return ldl.factor() == variables;
  }

  /** Replaces the right-hand side by the solution, at the positions that stayed. */
  void solve(double[] vector, boolean refine) {
    for (int k = 1; k < positions.length; k++) {
      rightSide[k] = vector[positions[k]];
      rightSide[k - 1] += congruence[k] * rightSide[k];
    }
    System.arraycopy(rightSide, 0, solution, 0, solution.length);
    ldl.solve(solution);
    for (int round = 0; refine && round < MOST_REFINEMENTS && inaccurate(); round++) {
      ldl.solve(residual);
      Dense.add(solution, 1, residual);
    }
    solution[0] = 0;
    for (int k = 1; k < positions.length; k++) {
      vector[positions[k]] = solution[k] + congruence[k] * solution[k - 1];
    }
  }

  /** Computes the residual, and tells whether it is large beside the right-hand side. */
  private boolean inaccurate() {
    int[] pointers = pattern.pointers;
    int[] indices = pattern.indices;
    for (int column = 1; column < positions.length; column++) {
      int first = pointers[column];
      double own = solution[column];
      double sum = values[first] * own;
      for (int k = first + 1, end = pointers[column + 1]; k < end; k++) {
        sum += values[k] * solution[indices[k]];
        residual[indices[k]] -= values[k] * own;
      }
      residual[column] = rightSide[column] - sum;
    }
    double error = 0;
    double total = 0;
    for (int k = 1; k < positions.length; k++) {
      double wanted = Math.abs(rightSide[k]) * scale[k];
      error += Math.abs(residual[k]) * scale[k];
      total += wanted < 1 ? wanted : 1;
    }
    return error > RELATIVE_RESIDUAL * total + ABSOLUTE_RESIDUAL;
  }
}
