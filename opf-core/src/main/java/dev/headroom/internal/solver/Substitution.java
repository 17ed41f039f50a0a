package dev.headroom.internal.solver;

/**
 * Substitutes defined variables and inequalities out of the Newton system, exactly.
 *
 * <p>With w for the unknowns that remain, a variable x and the multiplier y of its equation obey
 *
 * <pre>
 * h x + a y + cᵀw = f
 * a x       + rᵀw = g
 * </pre>
 *
 * <p>So x = g/a − sᵀw with s = r/a, and the rest of the matrix changes by h s sᵀ − c sᵀ − s cᵀ. An
 * inequality's multiplier obeys d y + rᵀw = g, and with s = r/d the change is −s rᵀ.
 *
 * <p>Each step has a block of values: h, a, r, c, or else d, r. The elimination leaves 1/a, 1/d and
 * s in place of a, d and r.
 */
final class Substitution {
  /** The ints of a step before its neighbours. */
  private static final int HEADER = 3;

  private final byte[] role;

  /** Of each step: its position, the lengths of r and c, and the neighbours, those in r first. */
  private final int[] steps;

  /** The places that each step changes: for each neighbour in r, with it and each later one. */
  private final int[] targets;

  private final double[] values;
  private final int firstBlock;

  /** Where each step starts, for the way back. */
  private final int[] starts;

  /** Works on the tail of an array of values, from the first block on. */
  Substitution(KktOrder order, int[] steps, int[] targets, double[] values, int firstBlock) {
    role = order.role;
    this.steps = steps;
    this.targets = targets;
    this.values = values;
    this.firstBlock = firstBlock;
    Ints found = new Ints(steps.length / (2 * HEADER));
    for (int step = 0; step < steps.length; step += HEADER + steps[step + 2]) {
      found.add(step);
    }
    starts = found.toArray();
  }

  /** Changes the rest of the matrix. A pivot of zero leaves NaN there. */
  void eliminate() {
    int block = firstBlock;
    int target = 0;
    for (int step : starts) {
      int inRow = steps[step + 1];
      if (role[steps[step]] == KktOrder.DETERMINED) {
        int width = steps[step + 2];
        target = eliminateDefinition(block, inRow, width, target);
        block += 2 + inRow + width;
      } else {
        target = eliminateInequality(block, inRow, target);
        block += 1 + inRow;
      }
    }
  }

  private int eliminateDefinition(int block, int inRow, int width, int firstTarget) {
    double[] v = values;
    double h = v[block];
    double inverse = 1 / v[block + 1];
    v[block + 1] = inverse;
    int r = block + 2;
    int c = r + inRow;
    int target = firstTarget;
    for (int m = 0; m < inRow; m++) {
      double s = v[r + m] * inverse;
      double e = (v[c + m] - h * s) * inverse;
      for (int k = m; k < width; k++) {
        v[targets[target++]] -= s * v[c + k] + (k < inRow ? e * v[r + k] : 0);
      }
      v[r + m] = s;
    }
    return target;
  }

  private int eliminateInequality(int block, int inRow, int firstTarget) {
    double[] v = values;
    double inverse = 1 / v[block];
    v[block] = inverse;
    int r = block + 1;
    int target = firstTarget;
    for (int m = 0; m < inRow; m++) {
      double s = v[r + m] * inverse;
      for (int k = m; k < inRow; k++) {
        v[targets[target++]] -= s * v[r + k];
      }
      v[r + m] = s;
    }
    return target;
  }

  /** Carries the substitutions into the rest of a right-hand side. */
  void forward(double[] u) {
    double[] v = values;
    int block = firstBlock;
    for (int step : starts) {
      int at = steps[step];
      int inRow = steps[step + 1];
      int width = steps[step + 2];
      int neighbour = step + HEADER;
      if (role[at] == KktOrder.DETERMINED) {
        double t = u[at + 1] * v[block + 1];
        double f = u[at] - v[block] * t;
        int s = block + 2;
        int c = s + inRow;
        for (int k = 0; k < width; k++) {
          u[steps[neighbour + k]] -= t * v[c + k] + (k < inRow ? f * v[s + k] : 0);
        }
        block = c + width;
      } else {
        double g = u[at];
        for (int k = 0; k < inRow; k++) {
          u[steps[neighbour + k]] -= g * v[block + 1 + k];
        }
        block += 1 + inRow;
      }
    }
  }

  /** Completes a solution in which the unknowns that remained are known. */
  void backward(double[] u) {
    double[] v = values;
    int block = v.length;
    for (int index = starts.length - 1; index >= 0; index--) {
      int step = starts[index];
      int at = steps[step];
      int inRow = steps[step + 1];
      int width = steps[step + 2];
      int neighbour = step + HEADER;
      if (role[at] == KktOrder.DETERMINED) {
        int c = block - width;
        int s = c - inRow;
        block = s - 2;
        double x = u[at + 1] * v[block + 1];
        double f = u[at];
        for (int k = 0; k < width; k++) {
          double w = u[steps[neighbour + k]];
          f -= v[c + k] * w;
          x -= k < inRow ? v[s + k] * w : 0;
        }
        u[at] = x;
        u[at + 1] = (f - v[block] * x) * v[block + 1];
      } else {
        block -= 1 + inRow;
        double y = u[at] * v[block];
        for (int k = 0; k < inRow; k++) {
          y -= v[block + 1 + k] * u[steps[neighbour + k]];
        }
        u[at] = y;
      }
    }
  }
}
