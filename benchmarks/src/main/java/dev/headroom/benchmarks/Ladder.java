package dev.headroom.benchmarks;

import java.util.HashMap;
import java.util.Map;

/** How a figure grows from each feeder of a series to the next, which is ten times as large. */
final class Ladder {
  /** Growth in step with the network: tenfold, and half as much again for caches and iterations. */
  private static final double MOST_GROWTH = 15;

  private final Measure measure;
  private final Map<String, Double> last = new HashMap<>();

  Ladder(Block block, String title) {
    measure = block.measure(title).atMost(MOST_GROWTH);
  }

  /** Returns the growth, which is NaN for the first of a series. */
  double add(String series, int size, double figure) {
    Double before = last.put(series, figure);
    return before == null ? Double.NaN : measure.add(series + ", " + size, figure / before);
  }
}
