package dev.headroom.report.internal.map;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Places trees on a grid, as a one-line diagram with no crossings. The longest path runs straight
 * to the right, two columns a line. Laterals hang below it, the farthest first, each in the first
 * row that is free under it. Many trees are set side by side.
 */
final class OneLineDiagram {
  private static final int GAP = 3;

  final int[] column;
  final int[] row;
  int columns;
  int rows;

  private final int[] parent;
  private final int[] height;
  private final List<List<Integer>> children = new ArrayList<>();

  /** Each node's parent comes before it, or is -1. */
  OneLineDiagram(int[] parent) {
    this.parent = parent;
    column = new int[parent.length];
    row = new int[parent.length];
    height = new int[parent.length];
    List<Integer> roots = new ArrayList<>();
    for (int k = 0; k < parent.length; k++) {
      children.add(new ArrayList<>());
      (parent[k] < 0 ? roots : children.get(parent[k])).add(k);
    }
    for (int k = parent.length - 1; k >= 0; k--) {
      children.get(k).sort(Comparator.comparingInt(child -> -height[child]));
      height[k] = children.get(k).isEmpty() ? 0 : 1 + height[children.get(k).get(0)];
    }
    int[] depthInRows = new int[parent.length];
    roots.forEach(root -> depthInRows[root] = place(root));
    arrange(roots, depthInRows);
  }

  /** Lays out one tree from the corner, and returns its number of rows. */
  private int place(int root) {
    int[] firstFree = new int[2 * height[root] + 1];
    Deque<Integer> laterals = new ArrayDeque<>(List.of(root));
    while (!laterals.isEmpty()) {
      int head = laterals.pop();
      int from = head == root ? 0 : column[parent[head]];
      int start = head == root ? 0 : from + 1;
      int to = start + 2 * height[head];
      int free = Arrays.stream(firstFree, from, to + 1).max().orElseThrow();
      Arrays.fill(firstFree, from, to + 1, free + 1);
      int k = head;
      for (int at = start; at <= to; at += 2) {
        column[k] = at;
        row[k] = free;
        List<Integer> below = children.get(k);
        for (int other = 1; other < below.size(); other++) {
          laterals.push(below.get(other));
        }
        k = below.isEmpty() ? k : below.get(0);
      }
    }
    return Arrays.stream(firstFree).max().orElseThrow();
  }

  /** Stacks the trees in strips, as many as make the whole about twice as many columns as rows. */
  private void arrange(List<Integer> roots, int[] depthInRows) {
    double area = 0;
    for (int root : roots) {
      area += (double) (depthInRows[root] + 1) * (2 * height[root] + GAP);
    }
    double target = Math.max(24, Math.sqrt(area / 1.2));
    int[] left = new int[parent.length];
    int[] top = new int[parent.length];
    int stripLeft = 0;
    int next = 0;
    List<Integer> byWidth = new ArrayList<>(roots);
    byWidth.sort(Comparator.comparingInt(root -> -height[root]));
    for (int root : byWidth) {
      if (next > 0 && next + depthInRows[root] / 2.0 > target) {
        stripLeft = columns + GAP;
        next = 0;
      }
      left[root] = stripLeft;
      top[root] = next;
      rows = Math.max(rows, next + depthInRows[root]);
      columns = Math.max(columns, stripLeft + 2 * height[root] + 1);
      next += depthInRows[root] + (target > 24 ? GAP : 1);
    }
    for (int k = 0; k < parent.length; k++) {
      left[k] = parent[k] < 0 ? left[k] : left[parent[k]];
      top[k] = parent[k] < 0 ? top[k] : top[parent[k]];
      column[k] += left[k];
      row[k] += top[k];
    }
  }
}
