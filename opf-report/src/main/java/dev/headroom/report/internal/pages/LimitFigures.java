package dev.headroom.report.internal.pages;

import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.html.Table;
import dev.headroom.report.internal.html.Words;
import dev.headroom.series.data.Violation;
import dev.headroom.tables.internal.StudyTables;
import dev.headroom.tables.internal.ViolationText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The limits of a result: those that are broken, which lead a page, and those that bind. */
final class LimitFigures {
  /** So many broken limits are named at the top of a page. A table has the others. */
  static final int LEADING = 4;

  private LimitFigures() {}

  /** The occasion ends the heading, as in " with nothing added". */
  static void lead(Page page, Network network, List<Limit> broken, String occasion) {
    List<Violation> violations = Violation.of(network, broken);
    if (violations.isEmpty()) {
      return;
    }
    page.lead(
        Words.count(violations.size(), "limit is", "limits are") + " broken" + occasion,
        leading(violations, Violation::kind).stream().map(LimitFigures::sentence).toList(),
        violations.size());
  }

  /** The worst of each kind, so that no kind goes unseen, and then the next worst. */
  static <T> List<T> leading(List<T> worstFirst, Function<T, Violation.Kind> kind) {
    Map<Violation.Kind, T> first = new LinkedHashMap<>();
    worstFirst.forEach(each -> first.putIfAbsent(kind.apply(each), each));
    return Stream.concat(first.values().stream(), worstFirst.stream())
        .distinct()
        .limit(LEADING)
        .toList();
  }

  /** Adds the table of broken limits, unless the top of the page names them all. */
  static void addBroken(Page page, Network network, List<Limit> broken) {
    if (broken.size() > LEADING) {
      page.add(
          "Broken limits",
          "The worst first.",
          new Table<>("broken", Violation.of(network, broken))
              .text("Where", each -> Words.capital(each.asset().label()))
              .figure("Value", ViolationText::value)
              .figure("Limit", ViolationText::bound)
              .figure("Beyond it by", each -> ViolationText.amount(each, each.excess()))
              .text("What", each -> Words.word(each.kind())));
    }
  }

  /** Adds a table of an optimisation's limits, if there are any. */
  static void add(Page page, String heading, String id, Network network, List<Limit> limits) {
    if (!limits.isEmpty()) {
      page.add(
          heading,
          Double.isNaN(limits.get(0).shadowPrice())
              ? "The values are those of the dispatch that violates the limits least."
              : "A shadow price is the objective's gain for each unit by which the limit is relaxed.",
          new Table<>(id, limits)
              .text("Limit", limit -> Words.capital(limit.describe(network)))
              .declared(StudyTables.limits(), network, "value")
              .text("Unit", Limit::unit)
              .declared(StudyTables.limits(), network, "shadowPrice"));
    }
  }

  /** As in "Line 7 is loaded to 101.4%, where 100.0% is permitted". */
  static String sentence(Violation violation) {
    String value = ViolationText.value(violation);
    String bound = ViolationText.bound(violation);
    return Words.capital(violation.asset().label())
        + switch (violation.kind()) {
          case OVERLOAD -> " is loaded to " + value + ", where " + bound + " is permitted";
          case UNDERVOLTAGE -> " is at " + value + ", under its limit of " + bound;
          case OVERVOLTAGE -> " is at " + value + ", over its limit of " + bound;
          case ANGLE -> " has an angle difference of " + value + ", beyond its limit of " + bound;
          default -> " supplies " + value + ", beyond its bound of " + bound;
        };
  }
}
