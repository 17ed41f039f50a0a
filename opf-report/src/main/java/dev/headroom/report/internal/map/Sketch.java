package dev.headroom.report.internal.map;

import dev.headroom.text.internal.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The buses that a picture shows: all of them, or of a very large network the worst, an even sample
 * of the rest, and the forks and sources that join them. Parents come first.
 */
public final class Sketch {
  /** Up to here a browser pans smoothly, and the page can still be mailed. */
  private static final int MOST_BUSES = 12_000;

  private static final int WORST = 500;
  private static final int SAMPLE = 1500;

  /** The position in the network of each shown bus. */
  public final int[] bus;

  /** The nearest shown bus toward the source, by its place in this sketch; or -1. */
  public final int[] parent;

  private final int whole;

  /** The smaller a bus's value, the worse it is. */
  public Sketch(Graph graph, IntToDoubleFunction value) {
    whole = graph.size();
    boolean[] shown = choose(graph, value);
    bus = Arrays.stream(graph.order).filter(each -> shown[each]).toArray();
    parent = new int[bus.length];
    int[] nearest = new int[whole];
    int count = 0;
    for (int each : graph.order) {
      nearest[each] = graph.parent(each) < 0 ? -1 : nearest[graph.parent(each)];
      if (shown[each]) {
        parent[count] = nearest[each];
        nearest[each] = count++;
      }
    }
  }

  public int size() {
    return bus.length;
  }

  /** A sentence on what is left out, with a space before it; or nothing. */
  public String omission() {
    return size() == whole
        ? ""
        : (" Of " + Words.count(whole) + " buses, " + Words.count(size()))
            + (" are drawn: the " + WORST + " worst, an even sample, and the forks between them.");
  }

  private static boolean[] choose(Graph graph, IntToDoubleFunction value) {
    int size = graph.size();
    boolean[] shown = new boolean[size];
    int stride = size <= MOST_BUSES ? 1 : size / SAMPLE;
    for (int k = 0; k < size; k += stride) {
      shown[graph.order[k]] = true;
    }
    if (stride == 1) {
      return shown;
    }
    double[] values = IntStream.range(0, size).mapToDouble(value).toArray();
    IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingDouble(each -> values[each]))
        .limit(WORST)
        .forEach(each -> shown[each] = true);
    int[] branches = new int[size];
    for (int k = size - 1; k >= 0; k--) {
      int each = graph.order[k];
      int above = graph.parent(each);
      shown[each] |= branches[each] > (above < 0 ? 0 : 1);
      if (above >= 0 && (shown[each] || branches[each] > 0)) {
        branches[above]++;
      }
    }
    return shown;
  }
}
