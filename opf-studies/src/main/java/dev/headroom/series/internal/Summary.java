package dev.headroom.series.internal;

import dev.headroom.flow.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The counts and the worst rows of a series, in bounded memory. Of equals, the first is kept. */
public final class Summary {
  private static final int MOST_ROWS = 10;

  /** The rows with the smallest values of a measure. One that has no value is left out. */
  private static final class Smallest {
    private final ToDoubleFunction<Outcome> measure;
    private final int most;
    private final List<Row> rows = new ArrayList<>();

    Smallest(int most, ToDoubleFunction<Outcome> measure) {
      this.most = most;
      this.measure = measure;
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
  private final Breaches breaches = new Breaches();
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
    ofThisCase.add(row);
    counts.merge(row.outcome().status(), 1L, Long::sum);
    worst.add(row);
    unanswered.add(row);
    voltage.add(row);
    losses.add(row);
    highestVoltage.add(row);
    loading.add(row);
    breaches.add(row);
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

  /** That of the answers, or if there is none, that of the first row. */
  public Status status() {
    return (answers() > 0 ? worst : unanswered).rows.get(0).outcome().status();
  }

  /** The worst row of each of the worst cases, once all rows are added. */
  public List<Row> worstCases() {
    closeCase();
    return List.copyOf(worstCases.rows);
  }

  public Map<Status, Long> counts() {
    return Collections.unmodifiableMap(counts);
  }

  public long rows() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  public long answers() {
    return counts.getOrDefault(Status.SOLVED, 0L) + counts.getOrDefault(Status.OPTIMAL, 0L);
  }

  /** The answers with the least {@link Outcome#headroom}. */
  public List<Row> worst() {
    return List.copyOf(worst.rows);
  }

  /** The first rows that have no answer. */
  public List<Row> unanswered() {
    return List.copyOf(unanswered.rows);
  }

  public Optional<Row> lowestVoltage() {
    return voltage.rows.stream().findFirst();
  }

  public Optional<Row> highestVoltage() {
    return highestVoltage.rows.stream().findFirst();
  }

  /** Empty if no line has a rating. */
  public Optional<Row> highestLoading() {
    return loading.rows.stream().findFirst();
  }

  public Breaches breaches() {
    return breaches;
  }

  /** The length of a step, or NaN if the times do not tell it. */
  public double stepHours() {
    return stepLength.hours();
  }

  /**
   * What is lost in the rows with an answer; NaN for loadability, or without {@link #stepHours}.
   */
  public double lossEnergyMwh() {
    return answers() == 0 ? Double.NaN : sumOfLossesMw * stepHours();
  }

  public Optional<Row> highestLosses() {
    return losses.rows.stream().findFirst();
  }
}
