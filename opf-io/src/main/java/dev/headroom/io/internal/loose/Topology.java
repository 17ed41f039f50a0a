package dev.headroom.io.internal.loose;

import dev.headroom.internal.DisjointSets;
import dev.headroom.io.internal.CsvRow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The buses that some lines join, with the parts and the loops that they make. */
final class Topology {
  /** The number of each bus, in the order of its first line. */
  private final Map<String, Integer> buses = new LinkedHashMap<>();

  private final DisjointSets joined;
  private int loops;
  private boolean selfLoop;

  Topology(int lines) {
    joined = new DisjointSets(2 * lines);
  }

  /** From the two columns of a table, for the rows that pass a test. */
  static Topology of(Table table, int from, int to, Predicate<CsvRow> counts) {
    Topology graph = new Topology(table.rows().size());
    for (CsvRow row : table.rows()) {
      if (!table.text(row, from).isEmpty()) {
        graph.add(table.id(row, from), table.id(row, to), counts.test(row));
      }
    }
    return graph;
  }

  void add(String from, String to, boolean closed) {
    int a = buses.computeIfAbsent(from, bus -> buses.size());
    int b = buses.computeIfAbsent(to, bus -> buses.size());
    selfLoop |= a == b;
    if (closed) {
      loops += joined.of(a) == joined.of(b) ? 1 : 0;
      joined.join(a, b);
    }
  }

  Set<String> buses() {
    return buses.keySet();
  }

  /** The first bus of each part. */
  List<String> parts() {
    List<String> ids = List.copyOf(buses());
    return buses.values().stream().filter(k -> joined.of(k) == k).map(ids::get).toList();
  }

  int loops() {
    return loops;
  }

  boolean hasSelfLoop() {
    return selfLoop;
  }
}
