package dev.headroom.report.internal.map;

import dev.headroom.network.Feeder;
import dev.headroom.report.internal.html.Words;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The nodes of a feeder that a picture shows: all of them, or of a very large feeder the worst, an
 * even sample of the rest, and the forks and sources that join them. Parents come first.
 */
public final class Sketch {
  public static final int MOST_NODES = 5000;
  private static final int WORST = 500;
  private static final int SAMPLE = 1500;

  public final Feeder feeder;

  /** The feeder's node for each of the sketch's. */
  public final int[] node;

  /** The nearest shown node toward the source, or -1. */
  public final int[] parent;

  /** The smaller a node's value, the worse it is. */
  public Sketch(Feeder feeder, IntToDoubleFunction value) {
    this.feeder = feeder;
    boolean[] shown = choose(feeder, value);
    node = IntStream.range(0, shown.length).filter(j -> shown[j]).toArray();
    parent = new int[node.length];
    int[] nearest = new int[shown.length];
    int count = 0;
    for (int j = 0; j < shown.length; j++) {
      nearest[j] = feeder.parent(j) < 0 ? -1 : nearest[feeder.parent(j)];
      if (shown[j]) {
        parent[count] = nearest[j];
        nearest[j] = count++;
      }
    }
  }

  public int size() {
    return node.length;
  }

  /** A sentence on what is left out, with a space before it; or nothing. */
  public String omission() {
    return size() == feeder.size()
        ? ""
        : (" Of "
                + Words.count(feeder.size())
                + " buses, "
                + Words.count(size())
                + " are drawn: the ")
            + (WORST
                + " worst, an even sample, and the forks between them. The others are left out.");
  }

  private static boolean[] choose(Feeder feeder, IntToDoubleFunction value) {
    int size = feeder.size();
    boolean[] shown = new boolean[size];
    int stride = size <= MOST_NODES ? 1 : size / SAMPLE;
    for (int j = 0; j < size; j += stride) {
      shown[j] = true;
    }
    if (stride == 1) {
      return shown;
    }
    IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingDouble(value::applyAsDouble))
        .limit(WORST)
        .forEach(j -> shown[j] = true);
    int[] branches = new int[size];
    for (int j = size - 1; j >= 0; j--) {
      shown[j] |= branches[j] > (j < feeder.roots() ? 0 : 1);
      if (j >= feeder.roots() && (shown[j] || branches[j] > 0)) {
        branches[feeder.parent(j)]++;
      }
    }
    return shown;
  }
}
