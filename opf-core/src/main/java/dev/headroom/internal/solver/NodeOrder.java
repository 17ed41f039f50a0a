package dev.headroom.internal.solver;

import dev.headroom.internal.MinimumDegree;
import java.util.Arrays;

/**
 * The turn of each node in the elimination. If the derivatives join each node to one earlier node
 * at most, the nodes form trees, and go from the leaves up. Otherwise they go by minimum degree.
 * Global quantities are last.
 */
final class NodeOrder {
  private static final int NONE = -1;

  private final int nodes;

  /** The node with which each quantity is eliminated: NONE if it is global or not in the system. */
  private final int[] ofVariable;

  private final int[] ofRow;
  private final int[] entries;
  private final int count;

  private NodeOrder(Problem problem, Sink recorded) {
    nodes = problem.nodes;
    entries = recorded.entries();
    count = recorded.count();
    ofVariable = new int[problem.variables.count];
    ofRow = new int[problem.rows.count];
    for (int k = 0; k < ofVariable.length; k++) {
      ofVariable[k] = problem.variables.fixed(k) ? NONE : problem.variables.node[k];
    }
    for (int row = 0; row < ofRow.length; row++) {
      ofRow[row] = problem.rows.free(row) ? NONE : problem.rows.node[row];
      if (problem.rows.partner[row] >= 0) {
        ofVariable[problem.rows.partner[row]] = ofRow[row];
      }
    }
  }

  /** The turn of node j at index j + 1, so that the global node's is at index 0. */
  static int[] turns(Problem problem, Sink recorded) {
    NodeOrder graph = new NodeOrder(problem, recorded);
    int[] turn = new int[problem.nodes + 1];
    Arrays.setAll(turn, k -> problem.nodes - k);
    if (!graph.formsTrees()) {
      int[] order = graph.byMinimumDegree();
      for (int k = 0; k < order.length; k++) {
        turn[order[k] + 1] = k;
      }
    }
    return turn;
  }

  private boolean formsTrees() {
    int[] parent = new int[nodes];
    Arrays.fill(parent, NONE);
    for (int entry = 0; entry < count; entry++) {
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
    int[] from = new int[count];
    int[] to = new int[count];
    for (int entry = 0; entry < count; entry++) {
      if (from(entry) != NONE && to(entry) != NONE) {
        from[entry] = from(entry);
        to[entry] = to(entry);
      }
    }
    return MinimumDegree.order(nodes, from, to);
  }

  private int from(int entry) {
    int first = entries[2 * entry];
    return first < 0 ? ofRow[-1 - first] : ofVariable[first];
  }

  private int to(int entry) {
    return ofVariable[entries[2 * entry + 1]];
  }
}
