package dev.headroom.internal.solver;

import java.util.Arrays;

/**
 * Numbers the entries of a sparse symmetric matrix while its pattern is worked out.
 *
 * <p>A diagonal entry has the number of its position. Any other is in a list of the earlier of its
 * two positions, which is no longer than that column of the factor. Entry 0 is a sink, and ends a
 * list.
 *
 * <p>In the end each entry gets a place in the values: at their head if it stays in the system, and
 * otherwise in the blocks that follow. To save memory, the place overwrites the later position.
 */
final class Entries {
  /** The next entry of a list, which starts at the diagonal. */
  private int[] next;

  private int[] later;
  private int count;
  private int inBlocks;

  /** Makes a diagonal matrix, with room for so many more entries. */
  Entries(int dimension, int room) {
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
    for (int entry = next[earlier]; entry != 0; entry = next[entry]) {
      if (later[entry] == other) {
        return entry;
      }
    }
    if (count == next.length) {
      next = Arrays.copyOf(next, count + count / 2);
      later = Arrays.copyOf(later, count + count / 2);
    }
    later[count] = other;
    next[count] = next[earlier];
    next[earlier] = count;
    return count++;
  }

  /** The first entry that joins a position to a later one, or 0. */
  int first(int position) {
    return next[position];
  }

  int next(int entry) {
    return next[entry];
  }

  /** The later position of an entry that has no place yet. */
  int later(int entry) {
    return later[entry];
  }

  void placeInHead(int entry, int place) {
    later[entry] = place;
  }

  /** Gives an entry the next place in the blocks. */
  void placeInBlocks(int entry) {
    later[entry] = ~inBlocks++;
  }

  int inBlocks() {
    return inBlocks;
  }

  /** Ends the work, and gives the place of each entry. A diagonal that got none is at the sink. */
  int[] places(int firstBlock) {
    next = new int[0];
    for (int entry = 0; entry < count; entry++) {
      later[entry] = later[entry] < 0 ? firstBlock + ~later[entry] : later[entry];
    }
    return later;
  }
}
