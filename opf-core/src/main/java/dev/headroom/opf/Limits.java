package dev.headroom.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Text;
import dev.headroom.internal.limits.Violation;
import dev.headroom.internal.solver.Outcome;
import dev.headroom.internal.solver.Problem;
import dev.headroom.internal.solver.Quantities;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the limits that bind, or are violated, out of a solve. */
final class Limits {
  /** A message names every violation of a kind if there are no more than this. */
  private static final int MOST_IN_FULL = 40;

  /** Of more, and of the limits in their way, it names the worst few. */
  private static final int MOST_NAMES = 5;

  /** A limit does not bind with more slack than this, relative to its size. */
  private static final double MOST_SLACK = 1e-5;

  /** Nor with a smaller multiplier than the engines' tolerance. */
  private static final double LEAST_WEIGHT = 1e-8;

  /** A smaller excess, relative to the size, is that tolerance and no violation. */
  private static final double LEAST_EXCESS = 2e-8;

  private static final Map<LimitType, Notice> ADVICE =
      Map.of(
          LimitType.RATING,
          Notice.of("other-loading", "If other ratings apply, set the permitted loading."),
          LimitType.VOLTAGE,
          Notice.of("other-voltage-limits", "If another band applies, set the voltage limits."));

  /** What makes two rows one limit: the ends of a line, or the phases of a bus. */
  record Key(LimitType type, String quantity, String kind, String id, boolean upper) {
    static Key of(Limit limit) {
      return new Key(limit.type(), limit.quantity(), limit.kind(), limit.id(), limit.upper());
    }
  }

  /** A limit, and how much it matters. */
  private record Ranked(Limit limit, double weight) {}

  private Limits() {}

  /** A limit binds when its multiplier outweighs its slack, both relative to their sizes. */
  static List<Limit> binding(Problem problem, Outcome outcome, boolean priced) {
    List<Ranked> found = new ArrayList<>();
    double unit = outcome.objectiveSize;
    found.addAll(binding(problem.variables, outcome.x, outcome.z, unit, priced));
    found.addAll(binding(problem.rows, outcome.rows, outcome.y, unit, priced));
    return sorted(found);
  }

  private static List<Ranked> binding(
      Quantities all, double[] values, double[] multipliers, double unit, boolean priced) {
    List<Ranked> found = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      if (!all.named(k)) {
        continue;
      }
      boolean upper = multipliers[k] > 0;
      double bound = upper ? all.upper[k] : all.lower[k];
      double weight = Math.abs(multipliers[k]) * all.size[k] / unit;
      double slack = Math.abs(values[k] - bound) / all.size[k];
      if (slack < MOST_SLACK && weight > Math.max(slack, LEAST_WEIGHT)) {
        Label label = all.label(k);
        double perUnit = (label.squared() ? 2 * Math.sqrt(bound) : 1) / label.factor();
        double price = priced ? Math.abs(multipliers[k]) * perUnit : Double.NaN;
        found.add(new Ranked(Limit.of(label, upper, bound, values[k], price), weight));
      }
    }
    return found;
  }

  /** The limits that these rows, evaluated without their elastic part, violate. */
  static List<Limit> violated(Quantities rows, double[] values) {
    List<Ranked> found = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      boolean upper = values[k] > rows.upper[k];
      double bound = upper ? rows.upper[k] : rows.lower[k];
      double excess = (upper ? values[k] - bound : bound - values[k]) / rows.size[k];
      if (rows.named(k) && excess > LEAST_EXCESS) {
        found.add(new Ranked(Limit.of(rows.label(k), upper, bound, values[k], Double.NaN), excess));
      }
    }
    return sorted(found);
  }

  /** Says by how much each kind of limit is violated, and what stands in the way. */
  static String conflict(Network network, List<Limit> violated, List<Limit> binding) {
    Map<Key, List<String>> groups = new LinkedHashMap<>();
    for (Limit limit : violated) {
      Key group = new Key(limit.type(), limit.quantity(), limit.kind(), "", limit.upper());
      List<String> items = groups.computeIfAbsent(group, key -> new ArrayList<>());
      items.add(
          items.isEmpty()
              ? violation(network, limit)
              : limit.bare(network) + " (" + amounts(limit) + ")");
    }
    List<String> parts =
        groups.values().stream()
            .map(items -> Text.list(items, items.size() > MOST_IN_FULL ? MOST_NAMES : MOST_IN_FULL))
            .toList();
    List<String> inTheWay = binding.stream().map(limit -> limit.describe(network)).toList();
    return ("The limits cannot all be met. With the least violation, " + String.join("; ", parts))
        + (binding.isEmpty()
            ? "."
            : ". In the way of doing better: " + Text.list(inTheWay, MOST_NAMES) + ".");
  }

  /** Many files have no limits of their own, and break the defaults as they are. */
  static List<Notice> advice(List<Limit> violated) {
    return violated.stream()
        .map(Limit::type)
        .distinct()
        .filter(ADVICE::containsKey)
        .map(ADVICE::get)
        .toList();
  }

  private static String violation(Network network, Limit limit) {
    return (limit.type() == LimitType.RATING ? "the flow" : limit.quantity())
        + (limit.upper() ? " is over its limit" : " is under its limit")
        + (limit.id().isEmpty()
            ? ": " + amounts(limit)
            : " at " + limit.element(network) + " (" + amounts(limit) + ")");
  }

  private static String amounts(Limit limit) {
    int digits = digitsToTellApart(limit);
    return Text.digits(limit.value(), digits)
        + (limit.upper() ? " > " : " < ")
        + (Text.digits(limit.bound(), digits) + " " + limit.unit()).strip();
  }

  private static int digitsToTellApart(Limit limit) {
    double relative = Math.abs(limit.value() - limit.bound()) / Math.abs(limit.bound());
    return (int) Math.max(4, Math.min(12, 2 - Math.log10(relative)));
  }

  /** See {@link Limit#brokenAt}. */
  static List<Limit> violatedAt(OperatingPoint point) {
    List<Ranked> found = new ArrayList<>();
    for (Violation each : Violation.at(point)) {
      Limit limit = Limit.of(each.label(), each.upper(), each.bound(), each.value(), Double.NaN);
      found.add(new Ranked(limit, each.severity()));
    }
    return sorted(found);
  }

  /**
   * The weightiest first. Of the rows of one built-in limit it stands for all, at their joint
   * price.
   */
  private static List<Limit> sorted(List<Ranked> found) {
    found.sort(Comparator.comparingDouble(ranked -> -ranked.weight()));
    Map<Key, Integer> places = new HashMap<>();
    List<Limit> limits = new ArrayList<>(found.size());
    for (Ranked ranked : found) {
      Limit limit = ranked.limit();
      Integer place =
          limit.type() == LimitType.OTHER ? null : places.putIfAbsent(Key.of(limit), limits.size());
      if (place == null) {
        limits.add(limit);
      } else {
        limits.set(place, limits.get(place).plusPrice(limit.shadowPrice()));
      }
    }
    return List.copyOf(limits);
  }
}
