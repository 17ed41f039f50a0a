package dev.headroom.opf;

import dev.headroom.internal.Text;
import dev.headroom.internal.solver.Outcome;
import dev.headroom.internal.solver.Problem;
import dev.headroom.internal.solver.Quantities;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the limits that bind, or are violated, out of a solve. */
final class Limits {
  private static final int MOST_NAMES = 40;

  private record Ranked(Limit limit, double weight) {}

  private Limits() {}

  /** A limit binds when its multiplier outweighs its slack, both relative to their sizes. */
  static List<Limit> binding(Problem problem, Outcome outcome, boolean priced) {
    List<Ranked> found = new ArrayList<>();
    addBinding(problem.variables, outcome.x, outcome.z, outcome.objectiveSize, priced, found);
    addBinding(problem.rows, outcome.rows, outcome.y, outcome.objectiveSize, priced, found);
    return sorted(found);
  }

  private static void addBinding(
      Quantities all,
      double[] values,
      double[] multipliers,
      double unit,
      boolean priced,
      List<Ranked> found) {
    for (int k = 0; k < values.length; k++) {
      Label label = all.label[k];
      boolean upper = multipliers[k] > 0;
      double bound = upper ? all.upper[k] : all.lower[k];
      double weight = Math.abs(multipliers[k]) * all.size[k] / unit;
      double slack = Math.abs(values[k] - bound) / all.size[k];
      if (label != null && slack < 1e-5 && weight > Math.max(slack, 1e-8)) {
        double perUnit = (label.squared() ? 2 * Math.sqrt(bound) : 1) / label.factor();
        double price = priced ? Math.abs(multipliers[k]) * perUnit : Double.NaN;
        add(found, new Ranked(limit(label, upper, bound, values[k], price), weight));
      }
    }
  }

  /** The limits that these rows, evaluated without their elastic part, violate. */
  static List<Limit> violated(Quantities rows, double[] values) {
    List<Ranked> found = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      Label label = rows.label[k];
      boolean upper = values[k] > rows.upper[k];
      double bound = upper ? rows.upper[k] : rows.lower[k];
      double excess = (upper ? values[k] - bound : bound - values[k]) / rows.size[k];
      if (label != null && excess > 2e-8) {
        add(found, new Ranked(limit(label, upper, bound, values[k], Double.NaN), excess));
      }
    }
    return sorted(found);
  }

  /**
   * The two ends of a line have one rating: the worse end stands for both, at their joint price.
   */
  private static void add(List<Ranked> found, Ranked next) {
    Ranked last = found.isEmpty() ? null : found.get(found.size() - 1);
    if (last == null
        || !last.limit().id().equals(next.limit().id())
        || last.limit().type() != LimitType.RATING
        || next.limit().type() != LimitType.RATING) {
      found.add(next);
      return;
    }
    Ranked worse = next.weight() > last.weight() ? next : last;
    Limit limit = worse.limit();
    double price = last.limit().shadowPrice() + next.limit().shadowPrice();
    found.set(
        found.size() - 1,
        new Ranked(
            new Limit(
                limit.quantity(),
                limit.kind(),
                limit.id(),
                limit.upper(),
                limit.bound(),
                limit.value(),
                limit.unit(),
                price,
                limit.type()),
            worse.weight()));
  }

  /** Says by how much each kind of limit is violated, and what stands in the way. */
  static String conflict(List<Limit> violated, List<Limit> binding) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (Limit limit : violated) {
      String group = limit.type() == LimitType.RATING ? "the flow" : limit.quantity();
      group += limit.upper() ? " is over its limit" : " is under its limit";
      group += limit.id().isEmpty() ? ":" : " at " + limit.kind();
      String by =
          Text.digits(limit.value(), digitsToTellApart(limit))
              + (limit.upper() ? " > " : " < ")
              + (Text.digits(limit.bound(), digitsToTellApart(limit)) + " " + limit.unit()).strip();
      groups
          .computeIfAbsent(group, key -> new ArrayList<>())
          .add(limit.id().isEmpty() ? by : limit.id() + " (" + by + ")");
    }
    List<String> parts = new ArrayList<>();
    groups.forEach((group, items) -> parts.add(group + " " + Text.list(items, MOST_NAMES)));
    String message =
        "The limits cannot all be met. With the least violation, " + String.join("; ", parts) + ".";
    return binding.isEmpty()
        ? message
        : message
            + " In the way of doing better: "
            + Text.list(binding.stream().map(Limit::describe).toList(), 5)
            + ".";
  }

  private static int digitsToTellApart(Limit limit) {
    double relative = Math.abs(limit.value() - limit.bound()) / Math.abs(limit.bound());
    return (int) Math.max(4, Math.min(12, 2 - Math.log10(relative)));
  }

  private static Limit limit(Label label, boolean upper, double bound, double value, double price) {
    return new Limit(
        label.quantity(),
        label.kind(),
        label.id(),
        upper,
        shown(label, bound),
        shown(label, value),
        label.unit(),
        price,
        label.type());
  }

  private static double shown(Label label, double value) {
    return label.factor() * (label.squared() ? Math.sqrt(value) : value);
  }

  private static List<Limit> sorted(List<Ranked> found) {
    found.sort(Comparator.comparingDouble(ranked -> -ranked.weight()));
    List<Limit> limits = new ArrayList<>(found.size());
    for (Ranked ranked : found) {
      limits.add(ranked.limit());
    }
    return List.copyOf(limits);
  }
}
