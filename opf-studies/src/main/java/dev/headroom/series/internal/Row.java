package dev.headroom.series.internal;

import dev.headroom.flow.Status;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.TableOutput;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A row of the output: one case at one step.
 *
 * @param step its position in the profile, from zero
 * @param fingerprint of all that the case's rows were made from
 */
public record Row(String caseName, long step, String time, Outcome outcome, String fingerprint) {
  /** A column of the output. */
  public sealed interface Field {
    String heading();
  }

  /** A column of text. */
  public record Words(String heading, Function<Row, String> value) implements Field {}

  /** A column of numbers, in which NaN is an empty cell. */
  public record Figure(String heading, ToDoubleFunction<Outcome> value) implements Field {}

  /** The columns. A new one goes last, for those who read them by position. */
  public static final List<Field> FIELDS =
      List.of(
          new Words("case", Row::caseName),
          new Words("time", Row::time),
          new Words("status", Row::status),
          new Figure("load_margin_percent", Outcome::loadMarginPercent),
          new Figure("vsia", Outcome::vsia),
          new Figure("min_voltage_pu", Outcome::minVoltagePu),
          new Figure("losses_mw", Outcome::lossesMw),
          new Figure("objective", Outcome::objective),
          new Figure("loadability", Outcome::loadability),
          new Figure("load_mw", Outcome::loadMw),
          new Figure("max_voltage_pu", Outcome::maxVoltagePu),
          new Figure("max_loading_percent", Outcome::maxLoadingPercent),
          new Words("message", row -> row.outcome.message()),
          new Words("fingerprint", Row::fingerprint),
          place("min_voltage_bus", Hotspots::lowestBus),
          place("max_voltage_bus", Hotspots::highestBus),
          place("max_loading_line", Hotspots::busiestLine),
          new Figure(
              "broken_limits",
              outcome -> outcome.status().isAnswer() ? outcome.hotspots().broken() : Double.NaN),
          new Words("worst_broken_limits", Row::breaches));

  public static final List<String> HEADER = FIELDS.stream().map(Field::heading).toList();

  /** More would not fit the cell of a spreadsheet, and would swell a year to gigabytes. */
  static final int MOST_LISTED = 50;

  private static final String BETWEEN_BREACHES = "; ";

  /** Each row is one line, so that the last line end marks the last whole row. */
  static String oneLine(String text) {
    return text.replace('\n', ' ').replace('\r', ' ');
  }

  public String status() {
    return outcome.status().name().toLowerCase(Locale.ROOT);
  }

  public void writeTo(TableOutput out) {
    for (Field field : FIELDS) {
      if (field instanceof Words words) {
        out.text(words.value().apply(this));
      } else if (field instanceof Figure figure) {
        double number = figure.value().applyAsDouble(outcome);
        if (number == Double.POSITIVE_INFINITY) {
          out.text("Inf");
        } else {
          out.number(number);
        }
      }
    }
    out.endRow();
  }

  /**
   * Reads what {@link #writeTo} wrote.
   *
   * @throws IllegalArgumentException if it is something else
   */
  static Row read(CsvRow cells, long step, Network network) {
    if (cells.width() > HEADER.size() || !cells.has(HEADER.indexOf("fingerprint"))) {
      throw new IllegalArgumentException("it has " + cells.width() + " cells");
    }
    UnaryOperator<String> cell = heading -> cells.text(HEADER.indexOf(heading));
    ToDoubleFunction<String> number = heading -> parse(cell.apply(heading));
    Hotspots hotspots =
        new Hotspots(
            asset(network, ElementKind.BUS, cell.apply("min_voltage_bus")),
            asset(network, ElementKind.BUS, cell.apply("max_voltage_bus")),
            asset(network, ElementKind.LINE, cell.apply("max_loading_line")),
            (int) number.applyAsDouble("broken_limits"),
            Arrays.stream(cell.apply("worst_broken_limits").split(BETWEEN_BREACHES, -1))
                .filter(text -> !text.isEmpty())
                .map(text -> Breach.read(text, network))
                .toList());
    Outcome outcome =
        new Outcome(
            Status.valueOf(cell.apply("status").toUpperCase(Locale.ROOT)),
            number.applyAsDouble("load_margin_percent"),
            number.applyAsDouble("vsia"),
            number.applyAsDouble("min_voltage_pu"),
            number.applyAsDouble("losses_mw"),
            number.applyAsDouble("objective"),
            number.applyAsDouble("loadability"),
            number.applyAsDouble("load_mw"),
            number.applyAsDouble("max_voltage_pu"),
            number.applyAsDouble("max_loading_percent"),
            hotspots,
            cell.apply("message"));
    return new Row(
        cell.apply("case"), step, cell.apply("time"), outcome, cell.apply("fingerprint"));
  }

  private String breaches() {
    return outcome.hotspots().breaches().stream()
        .limit(MOST_LISTED)
        .map(Breach::text)
        .collect(Collectors.joining(BETWEEN_BREACHES));
  }

  private static Field place(String heading, Function<Hotspots, @Nullable Asset> place) {
    return new Words(
        heading,
        row -> {
          Asset asset = place.apply(row.outcome.hotspots());
          return asset == null ? "" : oneLine(asset.id());
        });
  }

  private static @Nullable Asset asset(Network network, ElementKind kind, String id) {
    return id.isEmpty() ? null : Asset.of(network, kind, id);
  }

  private static double parse(String text) {
    return text.isEmpty()
        ? Double.NaN
        : text.equals("Inf") ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
  }
}
