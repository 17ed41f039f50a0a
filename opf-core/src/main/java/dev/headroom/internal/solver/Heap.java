package dev.headroom.internal.solver;

import java.util.Locale;

/** Refuses a problem that cannot fit, before the collector has spent its time on finding that. */
public final class Heap {
  /** The bytes for each variable and row, network included, under which no solve has fitted. */
  private static final long LEAST_BYTES = 190;

  /** Those with which a feeder's solve fits, even if most of it is trunk. */
  private static final long USUAL_BYTES = 350;

  /** The variables and rows that every node has. */
  private static final long EACH_NODE = 8;

  private static final double MIB = 0x1p20;

  private Heap() {}

  /** Whether a solve leaves less of this heap than it takes. */
  static boolean tight(long quantities, long heapBytes) {
    return 2 * USUAL_BYTES * quantities > heapBytes;
  }

  /** Refuses a network of so many nodes, before any time is spent on its start. */
  public static void requireFor(int nodes) {
    require(EACH_NODE * nodes, Runtime.getRuntime().maxMemory());
  }

  /** Throws an {@link OutOfMemoryError} that gives the need, if this heap is surely too small. */
  static void require(long quantities, long heapBytes) {
    if (LEAST_BYTES * quantities > heapBytes) {
      throw new OutOfMemoryError(
          String.format(
              Locale.ROOT,
              "this OPF needs a heap of about %,.0f MiB, and has %,.0f MiB",
              USUAL_BYTES * quantities / MIB,
              heapBytes / MIB));
    }
  }
}
