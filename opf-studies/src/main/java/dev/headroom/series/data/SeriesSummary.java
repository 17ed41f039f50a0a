package dev.headroom.series.data;

import dev.headroom.flow.Status;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The counts and the worst rows of a series, of a size that does not grow with it. Of equals, the
 * first is kept.
 *
 * @param counts the number of rows that have each status
 * @param worst the ten answers with the least {@link Outcome#headroom}
 * @param worstCases the worst row of each of the ten worst cases
 * @param unanswered the first ten rows that have no answer
 * @param highestLoading empty if no line has a rating; like the other extremes, also with no answer
 * @param stepHours the length of a step; NaN if the times do not tell it
 * @param lossEnergyMwh lost in the rows with an answer; NaN for loadability, or without that length
 * @param timeline at most 366 spans of equal length, for drawing
 */
public record SeriesSummary(
    Map<Status, Long> counts,
    List<Row> worst,
    List<Row> worstCases,
    List<Row> unanswered,
    Optional<Row> lowestVoltage,
    Optional<Row> highestVoltage,
    Optional<Row> highestLoading,
    Optional<Row> highestLosses,
    Violations violations,
    double stepHours,
    double lossEnergyMwh,
    List<Span> timeline) {
  /**
   * How often limits are violated.
   *
   * @param rows how many violate any
   * @param limits how many different ones are violated
   * @param byKind for each kind, its rows and the worst of all
   * @param byAsset the 10,000 limits that are violated most often, in that order
   */
  public record Violations(long rows, long limits, List<Tally> byKind, List<Tally> byAsset) {}

  /** At how many steps a limit is violated, with the case and the time of the worst. */
  public record Tally(String caseName, long steps, Violation worst, String time) {}

  /**
   * The worst values of all cases in consecutive steps. A value is NaN where none has an answer.
   *
   * @param first the position of the first step, whose time is given
   * @param violated whether any of them violates a limit
   * @param unanswered whether any of them has no answer
   */
  public record Span(
      long first,
      String time,
      double headroom,
      double minVoltagePu,
      double maxVoltagePu,
      double maxLoadingPercent,
      double lossesMw,
      boolean violated,
      boolean unanswered) {}

  /** That of the answers, or if there is none, that of the first row. */
  public Status status() {
    return (answers() > 0 ? worst : unanswered).get(0).outcome().status();
  }

  /** The number of rows: the cases times the steps. */
  public long rows() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The number of rows that have an answer. */
  public long answers() {
    return counts.getOrDefault(Status.SOLVED, 0L) + counts.getOrDefault(Status.OPTIMAL, 0L);
  }
}
