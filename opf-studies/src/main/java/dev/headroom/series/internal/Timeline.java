package dev.headroom.series.internal;

import dev.headroom.series.data.Outcome;
import dev.headroom.series.data.Row;
import dev.headroom.series.data.SeriesSummary.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A series thinned for drawing: the worst values of all cases in each span of steps. */
public final class Timeline {
  /** A year of hours, or of quarter hours, gets one span a day. */
  private static final int MOST_SPANS = 366;

  private final long width;
  private final @Nullable Span[] spans = new Span[MOST_SPANS];

  public Timeline(long steps) {
    width = (steps + MOST_SPANS - 1) / MOST_SPANS;
  }

  /** Adds a row. Those of a case come in order. */
  public void add(Row row) {
    int index = (int) (row.step() / width);
    Span span = spans[index];
    if (span == null) {
      double none = Double.NaN;
      span = new Span(row.step(), row.time(), none, none, none, none, none, false, false);
    }
    Outcome outcome = row.outcome();
    spans[index] =
        new Span(
            span.first(),
            span.time(),
            least(span.headroom(), outcome.headroom()),
            least(span.minVoltagePu(), outcome.minVoltagePu()),
            -least(-span.maxVoltagePu(), -outcome.maxVoltagePu()),
            -least(-span.maxLoadingPercent(), -outcome.maxLoadingPercent()),
            -least(-span.lossesMw(), -outcome.lossesMw()),
            span.violated() || !outcome.violations().isEmpty(),
            span.unanswered() || !outcome.status().isAnswer());
  }

  private static double least(double known, double value) {
    return Double.isNaN(known) || value < known ? value : known;
  }

  List<Span> spans() {
    return Arrays.stream(spans).filter(Objects::nonNull).toList();
  }
}
