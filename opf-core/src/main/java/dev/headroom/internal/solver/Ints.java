package dev.headroom.internal.solver;

import java.util.ArrayList;
import java.util.List;

/** A growing list of ints. It grows by chunks, so a long one has no slack and is never copied. */
final class Ints {
  /** The longest chunk: a collector can still move an array of this size. */
  private static final int CHUNK = 1 << 15;

  private final List<int[]> full = new ArrayList<>();
  private int inFull;
  private int[] last;
  private int inLast;

  /** Makes a list that is expected to reach about this size. */
  Ints(int expected) {
    last = new int[Math.max(1, Math.min(expected, CHUNK))];
  }

  void add(int value) {
    if (inLast == last.length) {
      addChunk();
    }
    last[inLast++] = value;
  }

  private void addChunk() {
    full.add(last);
    inFull += inLast;
    last = new int[Math.min(inFull / 2 + 1, CHUNK)];
    inLast = 0;
  }

  /** Moves the ints into an array, and leaves the list empty. */
  int[] drain() {
    int[] all = new int[inFull + inLast];
    int at = 0;
    for (int[] chunk : full) {
      System.arraycopy(chunk, 0, all, at, chunk.length);
      at += chunk.length;
    }
    System.arraycopy(last, 0, all, at, inLast);
    full.clear();
    inFull = 0;
    inLast = 0;
    return all;
  }

  /** Replaces each of these indices by the table's element there, and gives the same array. */
  static int[] lookUp(int[] indices, int[] table) {
    for (int k = 0; k < indices.length; k++) {
      indices[k] = table[indices[k]];
    }
    return indices;
  }
}
