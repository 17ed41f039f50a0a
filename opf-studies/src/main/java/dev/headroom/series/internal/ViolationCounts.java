package dev.headroom.series.internal;

import dev.headroom.series.data.Row;
import dev.headroom.series.data.SeriesSummary;
import dev.headroom.series.data.SeriesSummary.Tally;
import dev.headroom.series.data.Violation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How often each limit is violated in a series. It holds one case's limits, and the worst others.
 */
final class ViolationCounts {
  /** Enough for every bus of a town, and a bound on the memory of a fleet. */
  private static final int MOST_KEPT = 10_000;

  private record Key(Violation.Kind kind, String id) {}

  private static final Comparator<Tally> MOST_OFTEN =
      Comparator.comparingLong((Tally tally) -> -tally.steps())
          .thenComparing(tally -> tally.worst().kind())
          .thenComparingDouble(tally -> -tally.worst().excess());

  private final Map<Key, Tally> ofThisCase = new LinkedHashMap<>();
  private final List<Tally> kept = new ArrayList<>();
  private final Map<Violation.Kind, Tally> byKind = new EnumMap<>(Violation.Kind.class);
  private long limits;
  private long rows;

  void add(Row row) {
    if (row.step() == 0) {
      closeCase();
    }
    List<Violation> violations = row.outcome().violations();
    rows += violations.isEmpty() ? 0 : 1;
    Map<Violation.Kind, Tally> ofRow = new EnumMap<>(Violation.Kind.class);
    for (Violation violation : violations) {
      Tally once = new Tally(row.caseName(), 1, violation, row.time());
      ofThisCase.merge(
          new Key(violation.kind(), violation.asset().id()), once, ViolationCounts::join);
      ofRow.putIfAbsent(violation.kind(), once);
    }
    ofRow.forEach((kind, once) -> byKind.merge(kind, once, ViolationCounts::join));
  }

  /** The counts, once all rows are added. */
  SeriesSummary.Violations finish() {
    closeCase();
    trim();
    return new SeriesSummary.Violations(
        rows, limits, List.copyOf(byKind.values()), List.copyOf(kept));
  }

  private static Tally join(Tally known, Tally next) {
    Tally worse = next.worst().excess() > known.worst().excess() ? next : known;
    return new Tally(worse.caseName(), known.steps() + next.steps(), worse.worst(), worse.time());
  }

  private void closeCase() {
    limits += ofThisCase.size();
    kept.addAll(ofThisCase.values());
    ofThisCase.clear();
    if (kept.size() > 2 * MOST_KEPT) {
      trim();
    }
  }

  private void trim() {
    kept.sort(MOST_OFTEN);
    kept.subList(Math.min(MOST_KEPT, kept.size()), kept.size()).clear();
  }
}
