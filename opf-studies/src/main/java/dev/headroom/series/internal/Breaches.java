package dev.headroom.series.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How often each limit is broken in a series. It holds one case's limits, and the worst others. */
public final class Breaches {
  /** Enough for every bus of a town, and a bound on the memory of a fleet. */
  private static final int MOST_KEPT = 10_000;

  /**
   * One limit of one asset.
   *
   * @param steps at how many it is broken
   * @param time that of the step where it is worst
   */
  public record Tally(String caseName, long steps, Breach worst, String time) {}

  private record Key(Breach.Kind kind, String id) {}

  private static final Comparator<Tally> MOST_OFTEN =
      Comparator.comparingLong((Tally tally) -> -tally.steps())
          .thenComparing(tally -> tally.worst().kind())
          .thenComparingDouble(tally -> -tally.worst().excess());

  private final Map<Key, Tally> ofThisCase = new LinkedHashMap<>();
  private final List<Tally> kept = new ArrayList<>();
  private final Map<Breach.Kind, Tally> byKind = new EnumMap<>(Breach.Kind.class);
  private long limits;
  private long rows;

  Breaches() {}

  void add(Row row) {
    if (row.step() == 0) {
      closeCase();
    }
    List<Breach> breaches = row.outcome().hotspots().breaches();
    rows += breaches.isEmpty() ? 0 : 1;
    Map<Breach.Kind, Tally> ofRow = new EnumMap<>(Breach.Kind.class);
    for (Breach breach : breaches) {
      Tally once = new Tally(row.caseName(), 1, breach, row.time());
      ofThisCase.merge(new Key(breach.kind(), breach.asset().id()), once, Breaches::join);
      ofRow.putIfAbsent(breach.kind(), once);
    }
    ofRow.forEach((kind, once) -> byKind.merge(kind, once, Breaches::join));
  }

  /** The rows that break any limit. */
  public long rows() {
    return rows;
  }

  /** For each kind that is broken: in how many rows, and the worst of all. */
  public List<Tally> byKind() {
    return List.copyOf(byKind.values());
  }

  /** The limits that are broken most often, once all rows are added. */
  public List<Tally> byAsset() {
    closeCase();
    trim();
    return List.copyOf(kept);
  }

  /** How many different limits are broken, once all rows are added. */
  public long limits() {
    return limits + ofThisCase.size();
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
