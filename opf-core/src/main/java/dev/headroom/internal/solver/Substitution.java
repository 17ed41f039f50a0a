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
 *
 * @param steps of each step: its position and its neighbours, those in r first
 * @param lengths of each step: the lengths of r and c
 * @param targets a step's {@link Targets}: for each neighbour in r, with it and each later one
 * @param firstBlock where the blocks start in the values v, after what is factored
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Substitution(
    byte[] role, int[] steps, byte[] lengths, int[] targets, int[] firstTargets, int firstBlock) {

  /** Changes the rest of the matrix. A pivot of zero leaves NaN there. */
  void eliminate(double[] v) {
    int block = firstBlock;
    for (int index = 0, step = 0; index < lengths.length; index += 2) {
      int at = steps[step];
      int inRow = lengths[index];
      int width = lengths[index + 1];
      step += 1 + width;
      if (role[at] == KktOrder.DETERMINED) {
        eliminateDefinition(v, block, inRow, width, firstTargets[index / 2]);
        block += 2 + inRow + width;
      } else {
        eliminateInequality(v, block, inRow, firstTargets[index / 2]);
        block += 1 + inRow;
      }
    }
  }

  private void eliminateDefinition(double[] v, int block, int inRow, int width, int target) {

    double h = v[block];
    double inverse = 1 / v[block + 1];
    v[block + 1] = inverse;
    int r = block + 2;
    int c = r + inRow;

    int origin = Targets.origin(block);
    for (int m = 0; m < inRow; m++) {
      double s = v[r + m] * inverse;
      double e = (v[c + m] - h * s) * inverse;
      for (int k = m; k < width; k++) {
        v[Targets.place(targets[target++], origin)] -=
            s * v[c + k] + (k < inRow ? e * v[r + k] : 0);
      }
      v[r + m] = s;
    }
  }

  private void eliminateInequality(double[] v, int block, int inRow, int target) {

    double inverse = 1 / v[block];
    v[block] = inverse;
    int r = block + 1;

    int origin = Targets.origin(block);
    for (int m = 0; m < inRow; m++) {
      double s = v[r + m] * inverse;
      for (int k = m; k < inRow; k++) {
        v[Targets.place(targets[target++], origin)] -= s * v[r + k];
      }
      v[r + m] = s;
    }
  }

  /** Carries the substitutions into the rest of a right-hand side. */
  void forward(double[] v, double[] u) {

    int block = firstBlock;
    for (int index = 0, step = 0; index < lengths.length; index += 2) {
      int at = steps[step];
      int inRow = lengths[index];
      int width = lengths[index + 1];
      int neighbour = step + 1;
      step = neighbour + width;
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
  void backward(double[] v, double[] u) {

    int block = v.length;
    for (int index = lengths.length - 2, step = steps.length; index >= 0; index -= 2) {
      int inRow = lengths[index];
      int width = lengths[index + 1];
      int neighbour = step - width;
      step = neighbour - 1;
      int at = steps[step];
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
