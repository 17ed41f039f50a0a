package dev.headroom.internal.solver;

import java.util.Arrays;

/**
 * The order and the sparsity of the Newton matrix of a problem.
 *
 * <p>Nodes are eliminated in their {@link NodeOrder}, so on a tree the fill is a constant a node.
 * Within a node the inequalities come first, then the variables that no equation determines, then
 * each determined variable with its equation, then the other equations.
 *
 * <p>Position 0 and place 0 of the matrix are a sink for what is not in the system: fixed variables
 * and free rows.
 */
final class KktPattern {
  private static final int RANKS = 4;

  final int[] variablePosition;
  final int[] rowPosition;

  /** The upper triangle by columns. The diagonal is first in each column. */
  final int[] pointers;

  final int[] indices;

  /** The places of the recorded entries, as {@link Sink} reads them. */
  final int[] slots;

  int unknowns;
  private final int[] turn;
  private int dimension = 1;

  /** Analyses the entries that a sink has recorded, and overwrites them. */
  KktPattern(Problem problem, Sink recorded) {
    variablePosition = new int[problem.variables.count];
    rowPosition = new int[problem.rows.count];
    turn = NodeOrder.turns(problem, recorded);
    order(problem);
    int[] entries = recorded.entries();
    int end = 2 * recorded.count();

    // A first derivative in a determining row has an image in the row of the determined variable.
    int[] partner = problem.rows.partner;
    int[] next = new int[dimension + 1];
    for (int k = 0; k < end; k += 2) {
      int a = entries[k];
      int b = variablePosition[entries[k + 1]];
      next[column(a < 0 ? rowPosition[-1 - a] : variablePosition[a], b) + 1]++;
      if (a < 0 && partner[-1 - a] >= 0) {
        next[column(rowPosition[-1 - a] - 1, b) + 1]++;
      }
    }
    next[1] = 0;
    for (int column = 0; column < dimension; column++) {
      next[column + 1] += next[column];
    }
    int[] rows = new int[next[dimension]];
    int count = 0;
    for (int k = 0; k < end; k += 2) {
      int a = entries[k];
      int b = variablePosition[entries[k + 1]];
      entries[count++] = place(a < 0 ? rowPosition[-1 - a] : variablePosition[a], b, next, rows);
      if (a < 0) {
        entries[count++] = place(partner[-1 - a] < 0 ? 0 : rowPosition[-1 - a] - 1, b, next, rows);
      }
    }

    pointers = new int[dimension + 1];
    indices = merge(next, rows);
    slots = new int[count];
    for (int k = 0; k < count; k++) {
      slots[k] = entries[k] < 0 ? 0 : rows[entries[k]];
    }
  }

  private static int column(int a, int b) {
    return a == 0 || b == 0 ? 0 : Math.max(a, b);
  }

  private static int place(int a, int b, int[] next, int[] rows) {
    if (a == 0 || b == 0) {
      return -1;
    }
    int at = next[Math.max(a, b)]++;
    rows[at] = Math.min(a, b);
    return at;
  }

  /** Merges repeated entries, and replaces each row in the buckets by its place in the matrix. */
  private int[] merge(int[] ends, int[] rows) {
    int[] merged = new int[rows.length + dimension];
    int[] placeOfRow = new int[dimension];
    int count = 0;
    for (int column = 0, k = 0; column < dimension; column++) {
      int first = count;
      pointers[column] = first;
      placeOfRow[column] = count;
      merged[count++] = column;
      for (; k < ends[column]; k++) {
        int row = rows[k];
        if (placeOfRow[row] < first) {
          placeOfRow[row] = count;
          merged[count++] = row;
        }
        rows[k] = placeOfRow[row];
      }
    }
    pointers[dimension] = count;
    return Arrays.copyOf(merged, count);
  }

  private void order(Problem problem) {
    Quantities variables = problem.variables;
    Quantities rows = problem.rows;
    boolean[] determined = new boolean[variables.count];
    int[] next = new int[RANKS * (problem.nodes + 1) + 1];
    for (int row = 0; row < rows.count; row++) {
      int partner = rows.partner[row];
      if (partner >= 0) {
        if (determined[partner]) {
          throw new IllegalArgumentException("variable " + partner + " is defined twice");
        }
        determined[partner] = true;
      }
      next[bucket(problem, row) + 1] += rows.free(row) ? 0 : partner < 0 ? 1 : 2;
    }
    for (int k = 0; k < variables.count; k++) {
      if (!variables.fixed(k)) {
        unknowns++;
        next[bucket(variables.node[k], 1) + 1] += determined[k] ? 0 : 1;
      }
    }
    next[0] = 1;
    for (int k = 1; k < next.length; k++) {
      next[k] += next[k - 1];
    }
    dimension = next[next.length - 1];
    for (int k = 0; k < variables.count; k++) {
      if (!variables.fixed(k) && !determined[k]) {
        variablePosition[k] = next[bucket(variables.node[k], 1)]++;
      }
    }
    for (int row = 0; row < rows.count; row++) {
      if (!rows.free(row)) {
        int bucket = bucket(problem, row);
        if (rows.partner[row] >= 0) {
          variablePosition[rows.partner[row]] = next[bucket]++;
        }
        rowPosition[row] = next[bucket]++;
      }
    }
  }

  private int bucket(Problem problem, int row) {
    Quantities rows = problem.rows;
    return bucket(rows.node[row], !rows.fixed(row) ? 0 : rows.partner[row] >= 0 ? 2 : 3);
  }

  private int bucket(int node, int rank) {
    return RANKS * turn[node + 1] + rank;
  }
}
