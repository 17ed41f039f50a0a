package dev.headroom.io.internal.loose;

import dev.headroom.io.internal.CsvRow;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** The buses that some lines join, with the parts and the loops that they make. */
final class Graph {
  /**
   * Each bus, in the order of its first line, and another of its part nearer to that part's root.
   */
  private final Map<String, String> parents = new LinkedHashMap<>();

  private int parts;
  private int loops;
  private boolean selfLoop;

  /** From the two columns of a table, for the rows that pass a test. */
  static Graph of(Table table, int from, int to, Predicate<CsvRow> counts) {
    Graph graph = new Graph();
    for (CsvRow row : table.rows()) {
      if (!table.text(row, from).isEmpty()) {
        graph.add(table.id(row, from), table.id(row, to), counts.test(row));
      }
    }
    return graph;
  }

  void add(String from, String to, boolean closed) {
    String a = root(from);
    String b = root(to);
    selfLoop |= from.equals(to);
    if (closed && a.equals(b)) {
      loops++;
    } else if (closed) {
      parents.put(b, a);
      parts--;
    }
  }

  /** The same bus for all of one part. */
  String root(String bus) {
    if (parents.putIfAbsent(bus, bus) == null) {
      parts++;
    }
    String at = bus;
    for (String up = parent(at); !up.equals(at); up = parent(at)) {
      parents.put(at, parent(up));
      at = parent(up);
    }
    return at;
  }

  private String parent(String bus) {
    return Objects.requireNonNull(parents.get(bus));
  }

  Set<String> buses() {
    return parents.keySet();
  }

  int parts() {
    return parts;
  }

  int loops() {
    return loops;
  }

  boolean hasSelfLoop() {
    return selfLoop;
  }
}
