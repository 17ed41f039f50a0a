package dev.headroom.internal;

import java.util.Arrays;

/** Numbers that are joined into sets, each known by its least member: a union-find. */
public final class DisjointSets {
  private final int[] parent;

  /** The numbers from 0 to {@code count - 1}, each in a set of its own. */
  public DisjointSets(int count) {
    parent = new int[count];
    Arrays.setAll(parent, k -> k);
  }

  public void join(int a, int b) {
    int first = of(a);
    int second = of(b);
    parent[Math.max(first, second)] = Math.min(first, second);
  }

  /** The least member of this one's set. */
  public int of(int member) {
    int k = member;
    while (parent[k] != k) {
      parent[k] = parent[parent[k]];
      k = parent[k];
    }
    return k;
  }

  /** By number: the least member of its set. Nothing may be joined afterwards. */
  public int[] leastMembers() {
    Arrays.setAll(parent, k -> parent[parent[k]]);
    return parent;
  }
}
