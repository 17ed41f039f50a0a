package dev.headroom.io.internal.loose;

import dev.headroom.network.Line;
import dev.headroom.network.Load;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Decides where a feeder is supplied, and estimates its voltage drop to test a choice of units. */
final class Supply {
  private Supply() {}

  /**
   * The one source of a connected network: where the lines lead away from, or else bus 0 or 1.
   * Empty if the table does not tell.
   */
  static Optional<String> source(List<Line> closed, Set<String> buses) {
    Set<String> unfed = new LinkedHashSet<>(buses);
    closed.forEach(line -> unfed.remove(line.to()));
    String lowest = buses.contains("0") ? "0" : buses.contains("1") ? "1" : "";
    if (unfed.size() != 1) {
      return Optional.of(lowest).filter(buses::contains);
    }
    // A chain that is written towards its source also has one bus that no line leads to.
    String head = unfed.iterator().next();
    boolean chain = closed.stream().map(Line::from).distinct().count() == closed.size();
    boolean endsAtLowest =
        !lowest.isEmpty() && closed.stream().noneMatch(l -> l.from().equals(lowest));
    return chain && endsAtLowest ? Optional.empty() : Optional.of(head);
  }

  /** The largest of Σ (r p + x q) / u² along a path, on a tree of the lines and without losses. */
  static double drop(List<Line> closed, List<Load> loads, List<String> sources, double kv) {
    Map<String, List<Line>> at = new HashMap<>();
    for (Line line : closed) {
      at.computeIfAbsent(line.from(), bus -> new ArrayList<>()).add(line);
      at.computeIfAbsent(line.to(), bus -> new ArrayList<>()).add(line);
    }
    Map<String, Integer> index = new HashMap<>();
    List<String> order = new ArrayList<>(new LinkedHashSet<>(sources));
    order.forEach(source -> index.put(source, index.size()));
    int roots = order.size();
    int[] parent = new int[at.size() + roots];
    Line[] feeding = new Line[parent.length];
    for (int k = 0; k < order.size(); k++) {
      for (Line line : at.getOrDefault(order.get(k), List.of())) {
        String other = line.from().equals(order.get(k)) ? line.to() : line.from();
        if (index.putIfAbsent(other, order.size()) == null) {
          parent[order.size()] = k;
          feeding[order.size()] = line;
          order.add(other);
        }
      }
    }
    double[] p = new double[order.size()];
    double[] q = new double[order.size()];
    for (Load load : loads) {
      int k = index.getOrDefault(load.bus(), 0);
      p[k] += Math.abs(load.pMw());
      q[k] += Math.abs(load.qMvar());
    }
    double[] beyond = new double[order.size()];
    for (int k = order.size() - 1; k >= roots; k--) {
      double own = (feeding[k].rOhm() * p[k] + feeding[k].xOhm() * q[k]) / (kv * kv);
      beyond[parent[k]] = Math.max(beyond[parent[k]], beyond[k] + own);
      p[parent[k]] += p[k];
      q[parent[k]] += q[k];
    }
    return Arrays.stream(beyond, 0, roots).max().orElse(0);
  }
}
