package dev.headroom.internal.solver;

import java.util.Arrays;

/**
 * The places that each step of a {@link Substitution} changes.
 *
 * <p>Seen from its own block, most lines of a lateral change the same places. So a place in the
 * blocks is coded by its distance, as a negative number, and steps with equal codes share them. A
 * place in the head is its own code.
 */
final class Targets {
  /** The most lists of codes that are remembered, as a power of two. A feeder has hundreds. */
  private static final int MOST_BITS = 12;

  /** Spreads the hash of a list over that table: 2³² over the golden ratio. */
  private static final int SPREAD = 0x9E3779B9;

  private final int firstBlock;
  private final int shift;
  private final int[] recent;
  private final int[] codes;
  private int read;
  private int written;

  /** Where the codes of each step start. */
  private final int[] starts;

  private int steps;

  /** Starts on the places of all steps in a row, which it overwrites. */
  Targets(int[] places, int steps, int firstBlock) {
    this.firstBlock = firstBlock;
    codes = places;
    starts = new int[steps];
    shift = Math.max(Integer.SIZE - MOST_BITS, Integer.numberOfLeadingZeros(steps | 1));
    recent = new int[1 << (Integer.SIZE - shift)];
  }

  /** Codes so many places, those of the next step. */
  void add(int block, int count) {
    int hash = 0;
    for (int k = 0; k < count; k++) {
      int place = codes[read + k];
      int code = place < firstBlock ? place : place - origin(block);
      codes[written + k] = code;
      hash = 31 * hash + code;
    }
    read += count;
    int slot = (hash * SPREAD) >>> shift;
    if (!isAt(recent[slot], count)) {
      recent[slot] = written;
      written += count;
    }
    starts[steps++] = recent[slot];
  }

  /** Whether the codes that were just written are also at an earlier start. */
  private boolean isAt(int start, int count) {
    boolean same = start + count <= written;
    for (int k = 0; same && k < count; k++) {
      same = codes[start + k] == codes[written + k];
    }
    return same;
  }

  /** Ends the work, and gives the codes. */
  int[] codes() {
    return Arrays.copyOf(codes, written);
  }

  int[] starts() {
    return starts;
  }

  /** What the negative codes of the step with this block count from. The sum wraps round. */
  static int origin(int block) {
    return block + Integer.MIN_VALUE;
  }

  static int place(int code, int origin) {
    return code + (origin & (code >> (Integer.SIZE - 1)));
  }
}
