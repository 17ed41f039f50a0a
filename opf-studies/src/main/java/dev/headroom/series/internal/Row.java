package dev.headroom.series.internal;

import dev.headroom.flow.Status;
import dev.headroom.io.internal.CsvOutput;
import dev.headroom.io.internal.CsvRow;
import java.util.List;
import java.util.Locale;

/**
 * A row of the output: one case at one step.
 *
 * @param step its position in the profile, from zero
 * @param fingerprint of all that the case's rows were made from
 */
public record Row(String caseName, long step, String time, Outcome outcome, String fingerprint) {
  /** The columns from the fourth on hold the {@link #numbers}, and the last two hold text. */
  public static final List<String> HEADER =
      List.of(
          "case",
          "time",
          "status",
          "load_margin_percent",
          "vsia",
          "min_voltage_pu",
          "losses_mw",
          "objective",
          "loadability",
          "load_mw",
          "max_voltage_pu",
          "max_loading_percent",
          "message",
          "fingerprint");

  /** Each row is one line, so that the last line end marks the last whole row. */
  static String oneLine(String text) {
    return text.replace('\n', ' ').replace('\r', ' ');
  }

  public String status() {
    return outcome.status().name().toLowerCase(Locale.ROOT);
  }

  public double[] numbers() {
    return new double[] {
      outcome.loadMarginPercent(),
      outcome.vsia(),
      outcome.minVoltagePu(),
      outcome.lossesMw(),
      outcome.objective(),
      outcome.loadability(),
      outcome.loadMw(),
      outcome.maxVoltagePu(),
      outcome.maxLoadingPercent()
    };
  }

  public void writeTo(CsvOutput out) {
    out.text(caseName).text(time).text(status());
    for (double number : numbers()) {
      if (number == Double.POSITIVE_INFINITY) {
        out.text("Inf");
      } else {
        out.number(number);
      }
    }
    out.text(outcome.message()).text(fingerprint).endRow();
  }

  /**
   * Reads what {@link #writeTo} wrote.
   *
   * @throws IllegalArgumentException if it is something else
   */
  static Row read(CsvRow cells, long step) {
    if (cells.width() != HEADER.size()) {
      throw new IllegalArgumentException("it has " + cells.width() + " cells");
    }
    Outcome outcome =
        new Outcome(
            Status.valueOf(cells.text(2).toUpperCase(Locale.ROOT)),
            number(cells.text(3)),
            number(cells.text(4)),
            number(cells.text(5)),
            number(cells.text(6)),
            number(cells.text(7)),
            number(cells.text(8)),
            number(cells.text(9)),
            number(cells.text(10)),
            number(cells.text(11)),
            cells.text(12));
    return new Row(cells.text(0), step, cells.text(1), outcome, cells.text(13));
  }

  private static double number(String text) {
    return text.isEmpty()
        ? Double.NaN
        : text.equals("Inf") ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
  }
}
