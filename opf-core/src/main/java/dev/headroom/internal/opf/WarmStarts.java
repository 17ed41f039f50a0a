package dev.headroom.internal.opf;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The recent answers of a session. Which limits bind depends mostly on the total load and on the
 * generation at hand, so the best start for a step of a series is often not the step before it, but
 * the same hour of another day.
 */
public final class WarmStarts {
  /** The most answers kept: a few days of hours. */
  private static final int MOST = 96;

  /** And the most nodes in them all, so that a large network keeps only its last. */
  private static final int MOST_NODES = 50_000;

  /** A dispatch is no start for another whose load is not within this factor of its own. */
  private static final double SIMILAR_LOAD = 10;

  /** The MW that a study's loads take, and that its generators could give. */
  private record Totals(double loadMw, double supplyMw) {
    static Totals of(Study study) {
      double load = 0;
      for (int k = 0; k < study.growth().count(); k++) {
        load += study.growth().node(k) < 0 ? 0 : study.growth().load(k).pMw();
      }
      double supply = 0;
      for (Unit unit : study.units()) {
        supply += Double.isFinite(unit.can().maxPMw()) ? unit.can().maxPMw() : 0;
      }
      return new Totals(load, supply);
    }

    double distance(Totals other) {
      return Math.abs(loadMw - other.loadMw) + Math.abs(supplyMw - other.supplyMw);
    }
  }

  private record Entry(Totals totals, WarmStart start) {}

  /** The latest first. */
  private final Deque<Entry> entries = new ArrayDeque<>();

  /** Keeps a stable optimum, in place of any of the same totals or of another kind of study. */
  public void add(Optimum optimum) {
    Study study = optimum.formulation.study;
    Totals totals = Totals.of(study);
    if (!entries.isEmpty() && !entries.getFirst().start.hasShapeOf(study)) {
      entries.clear();
    }
    entries.removeIf(entry -> entry.totals.equals(totals));
    entries.addFirst(new Entry(totals, WarmStart.of(optimum)));
    if (entries.size() > Math.max(1, Math.min(MOST, MOST_NODES / study.feeder().size()))) {
      entries.removeLast();
    }
  }

  /** The answer whose totals are nearest to a study's, if any is a meaningful start for it. */
  public @Nullable WarmStart nearest(Study study) {
    if (entries.isEmpty()) {
      return null;
    }
    Totals totals = Totals.of(study);
    Entry nearest = entries.getFirst();
    for (Entry entry : entries) {
      nearest = entry.totals.distance(totals) < nearest.totals.distance(totals) ? entry : nearest;
    }
    double ratio = totals.loadMw / nearest.totals.loadMw;
    boolean similar = study.growsLoad() || (ratio > 1 / SIMILAR_LOAD && ratio < SIMILAR_LOAD);
    return similar && nearest.start.hasShapeOf(study) ? nearest.start : null;
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  public void clear() {
    entries.clear();
  }
}
