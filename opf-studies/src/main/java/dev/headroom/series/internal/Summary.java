package dev.headroom.series.internal;

import dev.headroom.flow.Status;
import dev.headroom.series.data.Outcome;
import dev.headroom.series.data.Row;
import dev.headroom.series.data.SeriesSummary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Gathers the counts and the worst rows of a series, in bounded memory. Of equals, the first is
 * kept.
 */
public final class Summary {
  private static final int MOST_ROWS = 10;

  /** The rows with the smallest values of a measure. One that has no value is left out. */
  private record Smallest(int most, ToDoubleFunction<Outcome> measure, List<Row> rows) {
    Smallest(int most, ToDoubleFunction<Outcome> measure) {
      this(most, measure, new ArrayList<>());
    }

    Optional<Row> first() {
      return rows.stream().findFirst();
    }

    void add(Row row) {
      double value = measure.applyAsDouble(row.outcome());
      int place = rows.size();
      while (place > 0 && value < measure.applyAsDouble(rows.get(place - 1).outcome())) {
        place--;
      }
      if (place < most && !Double.isNaN(value)) {
        rows.add(place, row);
        rows.subList(Math.min(most, rows.size()), rows.size()).clear();
      }
    }
  }

  private final Map<Status, Long> counts = new EnumMap<>(Status.class);
  private final Smallest worst = new Smallest(MOST_ROWS, Outcome::headroom);
  private final Smallest worstCases = new Smallest(MOST_ROWS, Outcome::headroom);
  private final Smallest ofThisCase = new Smallest(1, Outcome::headroom);
  private final Smallest unanswered =
      new Smallest(MOST_ROWS, outcome -> outcome.status().isAnswer() ? Double.NaN : 0);
  private final Smallest voltage = new Smallest(1, Outcome::minVoltagePu);
  private final Smallest losses = new Smallest(1, outcome -> -outcome.lossesMw());
  private final Smallest highestVoltage = new Smallest(1, outcome -> -outcome.maxVoltagePu());
  private final Smallest loading = new Smallest(1, outcome -> -outcome.maxLoadingPercent());
  private final ViolationCounts violations = new ViolationCounts();
  private final StepLength stepLength = new StepLength();
  private long cases;
  private double sumOfLossesMw;

  /** Adds a row. Those of a case come together and in order. */
  public void add(Row row) {
    if (row.step() == 0) {
      closeCase();
      cases++;
    }
    if (cases == 1) {
      stepLength.add(row.time());
    }
    counts.merge(row.outcome().status(), 1L, Long::sum);
    for (Smallest each :
        List.of(ofThisCase, worst, unanswered, voltage, losses, highestVoltage, loading)) {
      each.add(row);
    }
    violations.add(row);
    // The losses at a feeder's loadability are not those of the step.
    if (row.outcome().status().isAnswer()) {
      sumOfLossesMw +=
          Double.isNaN(row.outcome().loadability()) ? row.outcome().lossesMw() : Double.NaN;
    }
  }

  private void closeCase() {
    ofThisCase.rows.forEach(worstCases::add);
    ofThisCase.rows.clear();
  }

  /** The summary, once all rows are added to this and to the timeline. */
  public SeriesSummary finish(Timeline timeline) {
    closeCase();
    double hours = stepLength.hours();
    return new SeriesSummary(
        Collections.unmodifiableMap(new EnumMap<>(counts)),
        List.copyOf(worst.rows),
        List.copyOf(worstCases.rows),
        List.copyOf(unanswered.rows),
        voltage.first(),
        highestVoltage.first(),
        loading.first(),
        losses.first(),
        violations.finish(),
        hours,
        worst.rows.isEmpty() ? Double.NaN : sumOfLossesMw * hours,
        timeline.spans());
  }
}
