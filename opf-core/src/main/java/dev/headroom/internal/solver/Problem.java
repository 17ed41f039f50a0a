package dev.headroom.internal.solver;

import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Minimise row 0, a sum of terms like every row, with the variables and other rows in bounds. */
public final class Problem {
  public static final int OBJECTIVE = 0;

  /** The share of the way to the edge of a domain that a step may go. */
  private static final double SAFE_SHARE = 0.8;

  public final Quantities variables;
  public final Quantities rows;
  public final List<Term> terms = new ArrayList<>();

  /** The number of nodes. On a tree, parents come before their children. */
  final int nodes;

  public Problem(int nodes, int variableCapacity, int rowCapacity) {
    this.nodes = nodes;
    variables = new Quantities(variableCapacity, false);
    rows = new Quantities(rowCapacity, true);
    addRow(-1, 1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, -1);
  }

  public int addVariable(int node, double start, double size, double lower, double upper) {
    int k = variables.add(checked(node), size, lower, upper);
    variables.start[k] = lower == upper ? lower : start;
    return k;
  }

  /** Adds a row. Its partner is the variable that it determines, or -1. */
  public int addRow(int node, double size, double lower, double upper, int partner) {
    int k = rows.add(checked(node), size, lower, upper);
    rows.weight[k] = 1;
    rows.partner[k] = partner >= 0 && !variables.fixed(partner) ? partner : -1;
    return k;
  }

  public double[] start() {
    return Arrays.copyOf(variables.start, variables.count);
  }

  /** Fills in the rows, and tells whether x is in the domain of every term. */
  public boolean evaluate(double[] x, double[] values) {
    Arrays.fill(values, 0);
    for (int k = 0; k < terms.size(); k++) {
      terms.get(k).evaluate(x, values);
    }
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  public void differentiate(double[] x, Derivatives out) {
    for (int k = 0; k < terms.size(); k++) {
      terms.get(k).differentiate(x, out);
    }
  }

  /** The longest step, up to 1, that stays well inside the domain of every term. */
  double safeStep(double[] x, double[] dx) {
    double step = 1;
    for (int k = 0; k < terms.size(); k++) {
      step = Math.min(step, SAFE_SHARE * terms.get(k).maxStep(x, dx));
    }
    return step;
  }

  /** How much the objective changes when every variable moves by its size. */
  public double objectiveSize(double[] gradient) {
    double sum = 0;
    for (int k = 0; k < variables.count; k++) {
      sum += variables.fixed(k) ? 0 : Math.abs(gradient[k]) * variables.size[k];
    }
    return sum > 0 && Double.isFinite(sum) ? sum : 1;
  }

  private int checked(int node) {
    if (node < -1 || node >= nodes) {
      throw new IllegalArgumentException("there is no node " + node);
    }
    return node;
  }
}
