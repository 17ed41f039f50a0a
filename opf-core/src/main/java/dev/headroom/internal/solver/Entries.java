package dev.headroom.internal.solver;

import java.util.Arrays;

/**
 * Numbers the entries of a sparse symmetric matrix while its pattern is worked out.
 *
 * <p>A diagonal entry has the number of its position. Any other is in a list of the earlier of its
 * two positions, which is no longer than that column of the factor. Entry 0 is a sink, and ends a
 * list.
 */
final class Entries {
  private final int[] first;
  private int[] next;
  private int[] later;
  private int count;

  /** Makes a diagonal matrix, with room for so many more entries. */
  Entries(int dimension, int room) {
    first = new int[dimension];
    next = new int[dimension + room];
    later = new int[dimension + room];
    count = dimension;
  }

  /** The number of the entry at two positions, which is added if it is new. */
  int at(int a, int b) {
    int earlier = Math.min(a, b);
    return earlier == 0 || a == b ? earlier : above(earlier, Math.max(a, b));
  }

  private int above(int earlier, int other) {
    for (int entry = first[earlier]; entry != 0; entry = next[entry]) {
      if (later[entry] == other) {
        return entry;
      }
    }
    if (count == next.length) {
      next = Arrays.copyOf(next, count + count / 2);
      later = Arrays.copyOf(later, count + count / 2);
    }
    later[count] = other;
    next[count] = first[earlier];
    first[earlier] = count;
    return count++;
  }

  int count() {
    return count;
  }

  /** The first entry that joins a position to a later one, or 0. */
  int first(int position) {
    return first[position];
  }

  int next(int entry) {
    return next[entry];
  }

  /** The later of an entry's two positions. */
  int later(int entry) {
    return later[entry];
  }
}
