package dev.headroom.internal;

import java.util.Arrays;

/**
 * An order of elimination with little fill: always a node with the fewest neighbours left.
 *
 * <p>The graph of what is left is kept as it is, with its edges in a hash set, so degrees are exact
 * and a leaf costs the same whatever it hangs from. Neighbours that lie wholly within the clique of
 * an eliminated node follow it at no cost. Time is linear on trees and near-trees, and memory is
 * that of the fill.
 */
public final class MinimumDegree {
  private static final int NONE = -1;

  /** The golden ratio in 64 bits, which spreads neighbouring keys over the table. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** The neighbours left of each node, or NONE once it is eliminated. */
  private final int[] degree;

  // Each node's neighbours, eliminated ones too, as a linked list of arcs.
  private final int[] firstArc;
  private int[] nextArc;
  private int[] target;
  private int arcs;

  /** The edges, by open addressing. Zero is a free place. */
  private long[] edges;

  // The nodes of each degree, as a doubly linked list.
  private final int[] firstOfDegree;
  private final int[] next;
  private final int[] previous;
  private int leastDegree;

  private MinimumDegree(int nodes, int edgeCount) {
    degree = new int[nodes];
    firstArc = new int[nodes];
    firstOfDegree = new int[nodes];
    next = new int[nodes];
    previous = new int[nodes];
    Arrays.fill(firstArc, NONE);
    Arrays.fill(firstOfDegree, NONE);
    int room = 4 * Integer.highestOneBit(Math.max(1, Math.min(nodes, edgeCount)));
    nextArc = new int[room];
    target = new int[room];
    edges = new long[room];
  }

  /**
   * Orders the nodes of a graph. Among equals, the neighbours of the last node come first, and then
   * the higher numbers.
   *
   * @param from one end of each edge; edges may repeat, and may join a node to itself
   * @param to the other end
   * @return the nodes, the first to eliminate first
   */
  public static int[] order(int nodes, int[] from, int[] to) {
    MinimumDegree graph = new MinimumDegree(nodes, from.length);
    for (int k = 0; k < from.length; k++) {
      if (from[k] != to[k]) {
        graph.join(from[k], to[k]);
      }
    }
    for (int node = 0; node < nodes; node++) {
      graph.enqueue(node);
    }
    int[] order = new int[nodes];
    int[] clique = new int[nodes];
    for (int done = 0; done < nodes; ) {
      done = graph.eliminateNext(order, done, clique);
    }
    return order;
  }

  /** Appends a node of least degree and its followers to the order, and gives the new length. */
  private int eliminateNext(int[] order, int done, int[] clique) {
    while (firstOfDegree[leastDegree] == NONE) {
      leastDegree++;
    }
    int node = firstOfDegree[leastDegree];
    dequeue(node);
    degree[node] = NONE;
    int end = done;
    order[end++] = node;
    int size = 0;
    for (int arc = firstArc[node]; arc != NONE; arc = nextArc[arc]) {
      if (degree[target[arc]] != NONE) {
        dequeue(target[arc]);
        clique[size++] = target[arc];
      }
    }
    for (int a = 1; a < size; a++) {
      for (int b = 0; b < a; b++) {
        join(clique[a], clique[b]);
      }
    }
    for (int a = 0; a < size; a++) {
      if (degree[clique[a]] == size) {
        degree[clique[a]] = NONE;
        order[end++] = clique[a];
      }
    }
    for (int a = 0; a < size; a++) {
      if (degree[clique[a]] != NONE) {
        degree[clique[a]] -= end - done;
        enqueue(clique[a]);
      }
    }
    return end;
  }

  /** Adds an edge, unless it is there. */
  private void join(int a, int b) {
    long key = (long) Math.max(a, b) << Integer.SIZE | Math.min(a, b);
    int place = placeOf(key);
    if (edges[place] == 0) {
      edges[place] = key;
      addArc(a, b);
      addArc(b, a);
      if (arcs == target.length) {
        grow();
      }
    }
  }

  private int placeOf(long key) {
    int mask = edges.length - 1;
    int place = (int) ((key * SPREAD) >>> Long.numberOfLeadingZeros(mask));
    while (edges[place] != 0 && edges[place] != key) {
      place = (place + 1) & mask;
    }
    return place;
  }

  private void addArc(int a, int b) {
    target[arcs] = b;
    nextArc[arcs] = firstArc[a];
    firstArc[a] = arcs++;
    degree[a]++;
  }

  /** Doubles the room. An edge is two arcs, so the table is never more than half full. */
  private void grow() {
    target = Arrays.copyOf(target, 2 * arcs);
    nextArc = Arrays.copyOf(nextArc, 2 * arcs);
    long[] old = edges;
    edges = new long[2 * arcs];
    for (long key : old) {
      if (key != 0) {
        edges[placeOf(key)] = key;
      }
    }
  }

  private void enqueue(int node) {
    int first = firstOfDegree[degree[node]];
    next[node] = first;
    previous[node] = NONE;
    if (first != NONE) {
      previous[first] = node;
    }
    firstOfDegree[degree[node]] = node;
    leastDegree = Math.min(leastDegree, degree[node]);
  }

  private void dequeue(int node) {
    if (previous[node] == NONE) {
      firstOfDegree[degree[node]] = next[node];
    } else {
      next[previous[node]] = next[node];
    }
    if (next[node] != NONE) {
      previous[next[node]] = previous[node];
    }
  }
}
