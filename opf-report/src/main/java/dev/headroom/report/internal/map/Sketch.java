package dev.headroom.report.internal.map;

import dev.headroom.report.internal.html.Words;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The nodes of a forest that a picture shows: all of them, or of a very large one the worst, an
 * even sample of the rest, and the forks and roots that join them. Parents come first.
 */
public final class Sketch {
  /** Up to here a browser pans smoothly, and the page can still be mailed. */
  private static final int MOST_NODES = 12_000;

  private static final int WORST = 500;
  private static final int SAMPLE = 1500;

  /** The forest's node for each of the sketch's. */
  public final int[] node;

  /** The nearest shown node toward the root, or -1. */
  public final int[] parent;

  private final int whole;

  /**
   * Chooses among nodes that are numbered parents first.
   *
   * @param parentOf is -1 at a root
   * @param value is the smaller, the worse a node is
   */
  public Sketch(int size, IntUnaryOperator parentOf, IntToDoubleFunction value) {
    whole = size;
    boolean[] shown = choose(size, parentOf, value);
    node = IntStream.range(0, size).filter(j -> shown[j]).toArray();
    parent = new int[node.length];
    int[] nearest = new int[size];
    int count = 0;
    for (int j = 0; j < size; j++) {
      nearest[j] = parentOf.applyAsInt(j) < 0 ? -1 : nearest[parentOf.applyAsInt(j)];
      if (shown[j]) {
        parent[count] = nearest[j];
        nearest[j] = count++;
      }
    }
  }

  public int size() {
    return node.length;
  }

  /** A sentence on which of these things are left out, with a space before it; or nothing. */
  public String omission(String things) {
    return size() == whole
        ? ""
        : (" Of " + Words.count(whole) + " " + things + ", " + Words.count(size()))
            + (" are drawn: the " + WORST + " worst, an even sample, and the forks between them.");
  }

  private static boolean[] choose(int size, IntUnaryOperator parentOf, IntToDoubleFunction value) {
    boolean[] shown = new boolean[size];
    int stride = size <= MOST_NODES ? 1 : size / SAMPLE;
    for (int j = 0; j < size; j += stride) {
      shown[j] = true;
    }
    if (stride == 1) {
      return shown;
    }
    double[] values = IntStream.range(0, size).mapToDouble(value).toArray();
    IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> values[j]))
        .limit(WORST)
        .forEach(j -> shown[j] = true);
    int[] branches = new int[size];
    for (int j = size - 1; j >= 0; j--) {
      int i = parentOf.applyAsInt(j);
      shown[j] |= branches[j] > (i < 0 ? 0 : 1);
      if (i >= 0 && (shown[j] || branches[j] > 0)) {
        branches[i]++;
      }
    }
    return shown;
  }
}
