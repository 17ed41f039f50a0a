package dev.headroom.internal.solver;

/**
 * The position of each unknown of the Newton system in the order of elimination.
 *
 * <p>Nodes come in their {@link NodeOrder}, so on a tree the fill is a constant a node. Within a
 * node the inequalities come first, then the variables that no equation determines, then each
 * determined variable with its equation, then the other equations.
 *
 * <p>Position 0 is a sink for what is not in the system: fixed variables and free rows.
 */
final class KktOrder {
  // The roles of the unknowns, in their order within a node.
  static final byte INEQUALITY = 0;
  static final byte CONTROL = 1;
  static final byte DETERMINED = 2;
  static final byte EQUATION = 3;

  /** The equation that follows a determined variable. */
  static final byte DEFINITION = 4;

  private static final int RANKS = 4;

  final int[] variablePosition;
  final int[] rowPosition;

  /** The role at each position. */
  final byte[] role;

  /** The first position of each turn. The last is that of global quantities. */
  final int[] firstOfTurn;

  KktOrder(Problem problem, Sink recorded) {
    variablePosition = new int[problem.variables.count];
    rowPosition = new int[problem.rows.count];
    NodeOrder turn = new NodeOrder(problem, recorded);
    boolean[] control = controls(problem);
    int[] next = firstOfBuckets(problem, turn, control);
    role = new byte[next[next.length - 1]];
    firstOfTurn = new int[turn.turns()];
    for (int k = 0; k < turn.turns(); k++) {
      firstOfTurn[k] = next[RANKS * k];
    }
    placeControls(control, turn, next);
    placeRows(problem.rows, turn, next);
  }

  int dimension() {
    return role.length;
  }

  boolean isVariable(int position) {
    return role[position] == CONTROL || role[position] == DETERMINED;
  }

  private static boolean[] controls(Problem problem) {
    boolean[] control = new boolean[problem.variables.count];
    for (int k = 0; k < control.length; k++) {
      control[k] = !problem.variables.fixed(k);
    }
    for (int row = 0; row < problem.rows.count; row++) {
      int partner = problem.rows.partner[row];
      if (partner >= 0) {
        if (!control[partner]) {
          throw new IllegalArgumentException("variable " + partner + " is defined twice, or fixed");
        }
        control[partner] = false;
      }
    }
    return control;
  }

  /** The first position of each rank of each turn, and then the dimension. */
  private static int[] firstOfBuckets(Problem problem, NodeOrder turn, boolean[] control) {
    Quantities rows = problem.rows;
    int[] first = new int[RANKS * turn.turns() + 1];
    for (int row = 0; row < rows.count; row++) {
      if (!rows.free(row)) {
        byte rank = rank(rows, row);
        first[bucket(turn.ofRow(row), rank) + 1] += rank == DETERMINED ? 2 : 1;
      }
    }
    for (int k = 0; k < control.length; k++) {
      if (control[k]) {
        first[bucket(turn.ofVariable(k), CONTROL) + 1]++;
      }
    }
    first[0] = 1;
    for (int k = 1; k < first.length; k++) {
      first[k] += first[k - 1];
    }
    return first;
  }

  private void placeControls(boolean[] control, NodeOrder turn, int[] next) {
    for (int k = 0; k < control.length; k++) {
      if (control[k]) {
        variablePosition[k] = take(next, bucket(turn.ofVariable(k), CONTROL), CONTROL);
      }
    }
  }

  private void placeRows(Quantities rows, NodeOrder turn, int[] next) {
    for (int row = 0; row < rows.count; row++) {
      if (!rows.free(row)) {
        byte rank = rank(rows, row);
        int bucket = bucket(turn.ofRow(row), rank);
        if (rank == DETERMINED) {
          variablePosition[rows.partner[row]] = take(next, bucket, DETERMINED);
        }
        rowPosition[row] = take(next, bucket, rank == DETERMINED ? DEFINITION : rank);
      }
    }
  }

  private int take(int[] next, int bucket, byte as) {
    role[next[bucket]] = as;
    return next[bucket]++;
  }

  private static byte rank(Quantities rows, int row) {
    return !rows.fixed(row) ? INEQUALITY : rows.partner[row] >= 0 ? DETERMINED : EQUATION;
  }

  private static int bucket(int turn, byte rank) {
    return RANKS * turn + rank;
  }
}
