package dev.headroom.internal.solver;

/**
 * The finite bounds of an interior-point solve, those of variables first.
 *
 * <p>A bound on the quantity u is sign·(u − limit) − t = r, with a slack t &gt; 0, a multiplier z
 * &gt; 0 and a residual r that Newton's method drives to zero. So the start may violate bounds and
 * still be a power flow. The linearisation of t z = μ gives z + dz = ẑ − sign·(z/t) du, with ẑ = (μ
 * − z r)/t.
 */
final class Bounds {
  /** A running product beyond this, or its reciprocal, is folded into a sum of logarithms. */
  private static final double LARGE_PRODUCT = 1e100;

  /** The least t z, as a share of μ, so that a bound can come to bind again. */
  private static final double LEAST_CENTRALITY = 1e-6;

  final int count;
  private final int onVariables;
  private final int[] index;
  private final int[] position;
  private final byte[] sign;
  private final double[] limit;
  private final double[] size;
  private final double[] t;
  private final double[] z;
  private final double[] r;
  private final double[] dt;
  private final double[] dz;

  /** For each bound of a row, the diagonal of that row. */
  private final double[] rowDiagonal;

  Bounds(Problem problem, KktSystem system) {
    onVariables = countIn(problem.variables);
    count = onVariables + countIn(problem.rows);
    index = new int[count];
    position = new int[count];
    sign = new byte[count];
    limit = new double[count];
    size = new double[count];
    t = new double[count];
    z = new double[count];
    r = new double[count];
    dt = new double[count];
    dz = new double[count];
    rowDiagonal = new double[count - onVariables];
    list(problem.variables, system.variablePosition, 0);
    list(problem.rows, system.rowPosition, onVariables);
  }

  private static int countIn(Quantities quantities) {
    int count = 0;
    for (int k = 0; k < quantities.count; k++) {
      if (!quantities.fixed(k)) {
        count += Double.isFinite(quantities.lower[k]) ? 1 : 0;
        count += Double.isFinite(quantities.upper[k]) ? 1 : 0;
      }
    }
    return count;
  }

  private void list(Quantities quantities, int[] positions, int first) {
    int b = first;
    for (int k = 0; k < quantities.count; k++) {
      for (int side = 1; side >= -1 && !quantities.fixed(k); side -= 2) {
        double bound = side > 0 ? quantities.lower[k] : quantities.upper[k];
        if (Double.isFinite(bound)) {
          index[b] = k;
          position[b] = positions[k];
          sign[b] = (byte) side;
          limit[b] = bound;
          size[b] = Math.min(quantities.size[k], quantities.upper[k] - quantities.lower[k]);
          b++;
        }
      }
    }
  }

  private double gap(int b, double[] x, double[] rows) {
    return sign[b] * ((b < onVariables ? x[index[b]] : rows[index[b]]) - limit[b]);
  }

  /** Starts on the central path for μ, with no slack under a share of its size. */
  void startCold(double[] x, double[] rows, double mu, double share) {
    for (int b = 0; b < count; b++) {
      double gap = gap(b, x, rows);
      t[b] = Math.max(Math.abs(gap), share * size[b]);
      z[b] = mu / t[b];
      r[b] = gap - t[b];
    }
  }

  /** Starts from earlier multipliers, raising the smaller of t and z until t z is at least μ. */
  void startWarm(double[] x, double[] rows, Multipliers earlier, double mu, double unit) {
    for (int b = 0; b < count; b++) {
      double[] known = b < onVariables ? earlier.z() : earlier.y();
      double before = index[b] < known.length ? Math.max(0, -sign[b] * known[index[b]]) : 0;
      double gap = gap(b, x, rows);
      double balanced = Math.sqrt(mu * size[b] * size[b] / unit * count);
      t[b] = Math.max(gap, Math.min(balanced, mu / before));
      z[b] = Math.max(before, mu / t[b]);
      r[b] = gap - t[b];
    }
  }

  /** Adds each bound's signed multiplier to that of its variable. */
  void addVariableMultipliers(double[] ofVariables) {
    for (int b = 0; b < onVariables; b++) {
      ofVariables[index[b]] -= sign[b] * z[b];
    }
  }

  /** Sets the multiplier of each bounded row to the signed sum of its bounds'. */
  void setRowMultipliers(double[] ofRows) {
    for (int b = onVariables; b < count; b++) {
      ofRows[index[b]] = 0;
    }
    for (int b = onVariables; b < count; b++) {
      ofRows[index[b]] -= sign[b] * z[b];
    }
  }

  /** Fills in a diagonal of zeros: Σ z/t for a variable, and −1 / Σ z/t for a row. */
  void addDiagonal(double[] diagonal) {
    for (int b = 0; b < count; b++) {
      diagonal[position[b]] += z[b] / t[b];
    }
    for (int b = onVariables; b < count; b++) {
      if (diagonal[position[b]] > 0) {
        diagonal[position[b]] = -1 / diagonal[position[b]];
      }
      rowDiagonal[b - onVariables] = diagonal[position[b]];
    }
  }

  /**
   * Adds the bounds' part to a right-hand side that holds minus the Lagrangian's gradient.
   *
   * @param correction how much of the last direction's product dt · dz to take off μ
   */
  void addRightSide(double[] rightSide, double mu, double correction) {
    for (int b = 0; b < count; b++) {
      // Until the direction is known, dz holds ẑ − z.
      dz[b] = (mu - correction * dt[b] * dz[b] - z[b] * r[b]) / t[b] - z[b];
      double scale = b < onVariables ? 1 : -rowDiagonal[b - onVariables];
      rightSide[position[b]] += sign[b] * dz[b] * scale;
    }
    for (int b = onVariables; b < count; b++) {
      // And dt holds the right-hand side of a row.
      dt[b] = rightSide[position[b]];
    }
  }

  /** Completes a direction from the solution of the Newton system. */
  void recover(double[] solution) {
    for (int b = 0; b < count; b++) {
      double du = b < onVariables ? change(b, solution) : dt[b] + change(b, solution);
      dt[b] = sign[b] * du + r[b];
      dz[b] -= sign[b] * du * z[b] / t[b];
    }
  }

  /** What a solution changes a bound's quantity by, apart from a row's own right-hand side. */
  private double change(int b, double[] solution) {
    double solved = solution[position[b]];
    return b < onVariables ? solved : -rowDiagonal[b - onVariables] * solved;
  }

  /** Sets, for each bounded row, by how much its value after a full step misses the linear one. */
  void setCurvature(double[] rightSide, double[] rowsAfter) {
    for (int b = onVariables; b < count; b++) {
      rightSide[position[b]] = limit[b] + sign[b] * (t[b] + dt[b]) - rowsAfter[index[b]];
    }
  }

  /** Adds the solution for such a right-hand side to the direction. */
  void addCorrection(double[] solution) {
    for (int b = 0; b < count; b++) {
      double change = sign[b] * change(b, solution);
      dt[b] += change;
      dz[b] -= change * z[b] / t[b];
    }
  }

  /** The longest step, up to 1, that takes at most this share off any slack. */
  double primalStep(double share) {
    return longest(t, dt, share);
  }

  double dualStep(double share) {
    return longest(z, dz, share);
  }

  private static double longest(double[] value, double[] change, double share) {
    double step = 1;
    for (int b = 0; b < value.length; b++) {
      if (step * change[b] < -share * value[b]) {
        step = -share * value[b] / change[b];
      }
    }
    return step;
  }

  /** The sum of t z after steps of these lengths. */
  double complementarity(double primal, double dual) {
    double sum = 0;
    for (int b = 0; b < count; b++) {
      sum += (t[b] + primal * dt[b]) * (z[b] + dual * dz[b]);
    }
    return sum;
  }

  /** The largest distance of a product t z from μ after a step. */
  double offCentre(double mu, double step) {
    double largest = 0;
    for (int b = 0; b < count; b++) {
      largest = Math.max(largest, Math.abs((t[b] + step * dt[b]) * (z[b] + step * dz[b]) - mu));
    }
    return largest;
  }

  /** The change of Σ ln t after a step. */
  double logChange(double step) {
    double sum = 0;
    double product = 1;
    for (int b = 0; b < count; b++) {
      product *= 1 + step * dt[b] / t[b];
      if (product < 1 / LARGE_PRODUCT || product > LARGE_PRODUCT) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  /** Adds the residuals that a step leaves at a trial point. */
  void addResiduals(double[] x, double[] rows, double step, Norms norms) {
    for (int b = 0; b < count; b++) {
      double slack = t[b] + step * dt[b];
      double residual = gap(b, x, rows) - slack;
      if (residual < 0) {
        norms.add(-residual / (size[b] + slack), 1);
      }
    }
  }

  /** Steps to an accepted point. A slack takes all of its gap, and z stays within reach of μ/t. */
  void advance(double[] x, double[] rows, double primal, double dual, double mu) {
    for (int b = 0; b < count; b++) {
      double gap = gap(b, x, rows);
      t[b] = Math.max(t[b] + primal * dt[b], gap);
      r[b] = gap - t[b];
      z[b] = Math.max(z[b] + dual * dz[b], LEAST_CENTRALITY * mu / t[b]);
    }
  }
}
