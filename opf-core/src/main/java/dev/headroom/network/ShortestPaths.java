package dev.headroom.network;

import dev.headroom.internal.grid.Trees;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;

/** The forest of shortest paths from some roots of a graph, by Dijkstra's method. */
final class ShortestPaths {
  /** The edge by which each vertex is reached, or -1. */
  final int[] edge;

  /** The vertices that are reached, the roots first and parents before children. */
  final int[] order;

  private record Entry(int vertex, double distance) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      int byDistance = Double.compare(distance, other.distance);
      return byDistance != 0 ? byDistance : Integer.compare(vertex, other.vertex);
    }
  }

  ShortestPaths(Graph graph, int[] roots, IntToDoubleFunction length) {
    edge = Trees.none(graph.vertices());
    double[] distance = new double[edge.length];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    int[] reached = Arrays.copyOf(roots, edge.length);
    for (int root : roots) {
      distance[root] = 0;
    }
    PriorityQueue<Entry> queue = new PriorityQueue<>();
    int count = roots.length;
    for (int next = 0; next < count; next++) {
      int vertex = reached[next];
      for (int end = graph.firstEnd(vertex); end >= 0; end = graph.nextEnd(end)) {
        int other = graph.across(end);
        double through = distance[vertex] + length.applyAsDouble(Graph.edgeOf(end));
        if (through < distance[other]) {
          distance[other] = through;
          edge[other] = Graph.edgeOf(end);
          queue.add(new Entry(other, through));
        }
      }
      while (next + 1 == count && !queue.isEmpty()) {
        Entry nearest = queue.remove();
        if (nearest.distance() == distance[nearest.vertex()]) {
          reached[count++] = nearest.vertex();
        }
      }
    }
    order = Arrays.copyOf(reached, count);
  }
}
