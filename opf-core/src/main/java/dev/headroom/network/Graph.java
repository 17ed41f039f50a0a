package dev.headroom.network;

import dev.headroom.internal.grid.Trees;
import java.util.function.IntUnaryOperator;

/** The edges at each vertex, as linked lists of their ends, in the order of the edges. */
final class Graph {
  private final int[] first;
  private final int[] next;
  private final int[] vertexOfEnd;

  /** An edge whose from vertex is negative is left out. */
  Graph(int vertices, int edges, IntUnaryOperator from, IntUnaryOperator to) {
    first = Trees.none(vertices);
    next = new int[2 * edges];
    vertexOfEnd = new int[2 * edges];
    for (int k = edges - 1; k >= 0; k--) {
      int start = from.applyAsInt(k);
      if (start >= 0) {
        link(2 * k, start);
        link(2 * k + 1, to.applyAsInt(k));
      }
    }
  }

  private void link(int end, int vertex) {
    vertexOfEnd[end] = vertex;
    next[end] = first[vertex];
    first[vertex] = end;
  }

  int vertices() {
    return first.length;
  }

  /** The first end at a vertex, or -1. */
  int firstEnd(int vertex) {
    return first[vertex];
  }

  /** The next end at the same vertex, or -1. */
  int nextEnd(int end) {
    return next[end];
  }

  /** The vertex at the other end of the edge. */
  int across(int end) {
    return vertexOfEnd[end ^ 1];
  }

  static int edgeOf(int end) {
    return end / 2;
  }
}
