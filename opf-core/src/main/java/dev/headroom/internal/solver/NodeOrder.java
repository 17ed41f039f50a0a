package dev.headroom.internal.solver;

import dev.headroom.internal.MinimumDegree;
import java.util.Arrays;

/**
 * The turn of each variable and row in the elimination. If the derivatives join each node to one
 * earlier node at most, the nodes form trees, and go from the leaves up. Global quantities are
 * last.
 *
 * <p>Otherwise the nodes go by minimum degree, after a turn for the rows that only watch the state:
 * inequalities, and definitions whose variable is in no other equation. Left with their nodes,
 * those would widen every separator.
 */
final class NodeOrder {
  private static final int NONE = -1;

  /** An early row joins all its variables to each other, so a wide one stays with its node. */
  private static final int MOST_EARLY_DERIVATIVES = 32;

  private final Problem problem;
  private final Sink recorded;
  private final int nodes;

  /** The node with which each quantity is eliminated: NONE if it is global or not in the system. */
  private final int[] variableNode;

  private final int[] rowNode;

  /** The turn of node j at index j + 1, so that the global node's is at index 0. */
  private final int[] turn;

  private final boolean[] early;

  NodeOrder(Problem problem, Sink recorded) {
    nodes = problem.nodes;
    this.problem = problem;
    this.recorded = recorded;

    variableNode = new int[problem.variables.count];
    rowNode = new int[problem.rows.count];
    for (int k = 0; k < variableNode.length; k++) {
      variableNode[k] = problem.variables.fixed(k) ? NONE : problem.variables.node[k];
    }
    for (int row = 0; row < rowNode.length; row++) {
      rowNode[row] = problem.rows.free(row) ? NONE : problem.rows.node[row];
      if (problem.rows.partner[row] >= 0) {
        variableNode[problem.rows.partner[row]] = rowNode[row];
      }
    }
    early = new boolean[rowNode.length];
    turn = new int[nodes + 1];
    Arrays.setAll(turn, k -> nodes + 1 - k);
    if (!formsTrees()) {
      int[] order = byMinimumDegree();
      for (int k = 0; k < order.length; k++) {
        turn[order[k] + 1] = k + 1;
      }
      markEarlyRows();
    }
  }

  /** The number of turns: the early one, one for each node, and the global one. */
  int turns() {
    return turn.length + 1;
  }

  int ofVariable(int variable) {
    return turn[problem.variables.node[variable] + 1];
  }

  int ofRow(int row) {
    return early[row] ? 0 : turn[problem.rows.node[row] + 1];
  }

  private void markEarlyRows() {
    Quantities rows = problem.rows;
    int[] derivatives = new int[rows.count];
    boolean[] inOtherEquation = new boolean[problem.variables.count];
    for (int entry = 0; entry < recorded.count(); entry++) {
      int row = recorded.row(entry);
      if (row >= 0) {
        derivatives[row]++;
        int variable = recorded.variable(entry);
        inOtherEquation[variable] |= rows.fixed(row) && rows.partner[row] != variable;
      }
    }
    for (int row = 0; row < rows.count; row++) {
      int partner = rows.partner[row];
      boolean watches = !rows.fixed(row) || (partner >= 0 && !inOtherEquation[partner]);
      early[row] = watches && rowNode[row] != NONE && derivatives[row] <= MOST_EARLY_DERIVATIVES;
    }
  }

  private boolean formsTrees() {
    int[] parent = new int[nodes];
    Arrays.fill(parent, NONE);
    for (int entry = 0; entry < recorded.count(); entry++) {
      int earlier = Math.min(from(entry), to(entry));
      int later = Math.max(from(entry), to(entry));
      if (earlier != NONE && earlier != later) {
        if (parent[later] != NONE && parent[later] != earlier) {
          return false;
        }
        parent[later] = earlier;
      }
    }
    return true;
  }

  /** What joins no two nodes is left as an edge from node 0 to itself. */
  private int[] byMinimumDegree() {
    int[] from = new int[recorded.count()];
    int[] to = new int[recorded.count()];
    for (int entry = 0; entry < recorded.count(); entry++) {
      if (from(entry) != NONE && to(entry) != NONE) {
        from[entry] = from(entry);
        to[entry] = to(entry);
      }
    }
    return MinimumDegree.order(nodes, from, to);
  }

  private int from(int entry) {
    int row = recorded.row(entry);
    return row < 0 ? variableNode[recorded.other(entry)] : rowNode[row];
  }

  private int to(int entry) {
    return variableNode[recorded.variable(entry)];
  }
}
