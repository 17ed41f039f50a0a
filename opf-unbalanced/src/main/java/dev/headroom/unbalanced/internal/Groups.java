package dev.headroom.unbalanced.internal;

/** Numbers that are joined into groups. */
final class Groups {
  private final int[] parent;

  Groups(int count) {
    parent = new int[count];
    for (int k = 0; k < count; k++) {
      parent[k] = k;
    }
  }

  void join(int a, int b) {
    parent[of(a)] = of(b);
  }

  /** The member that stands for this one's group. */
  int of(int member) {
    int k = member;
    while (parent[k] != k) {
      parent[k] = parent[parent[k]];
      k = parent[k];
    }
    return k;
  }
}
