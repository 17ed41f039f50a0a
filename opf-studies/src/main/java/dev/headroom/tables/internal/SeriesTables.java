package dev.headroom.tables.internal;

import static dev.headroom.io.internal.Field.FOUR_DIGITS;
import static dev.headroom.io.internal.Field.choice;
import static dev.headroom.io.internal.Field.count;
import static dev.headroom.io.internal.Field.number;
import static dev.headroom.io.internal.Field.text;

import dev.headroom.flow.Status;
import dev.headroom.internal.Text;
import dev.headroom.io.internal.Schema;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.series.data.Asset;
import dev.headroom.series.data.Outcome;
import dev.headroom.series.data.Row;
import dev.headroom.series.data.SeriesSummary.Tally;
import dev.headroom.series.data.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The tables of a series. Their rows have nothing in common, which an empty text stands for. */
public final class SeriesTables {
  /** More would not fit the cell of a spreadsheet, and would swell a year to gigabytes. */
  private static final int MOST_LISTED = 50;

  public static final Schema<String, Row> ROWS =
      new Schema<String, Row>("series", "Inf", List.of())
          .add(text("case"), Row::caseName)
          .add(text("time"), Row::time)
          .add(choice("status"), row -> row.outcome().status())
          .add(StudyTables.MARGIN, row -> row.outcome().loadMarginPercent())
          .add(StudyTables.VSIA, row -> row.outcome().vsia())
          .add(StudyTables.MIN_VOLTAGE, row -> row.outcome().minVoltagePu())
          .add(number("lossesMw", "MW", "Losses", FOUR_DIGITS), row -> row.outcome().lossesMw())
          .add(number("objective", ""), row -> row.outcome().objective())
          .add(
              number("loadability", "", "Loadability", FOUR_DIGITS),
              row -> row.outcome().loadability())
          .add(StudyTables.LOAD, row -> row.outcome().loadMw())
          .add(number("maxVoltagePu", "p.u."), row -> row.outcome().maxVoltagePu())
          .add(StudyTables.MAX_LOADING, row -> row.outcome().maxLoadingPercent())
          .add(text("message"), row -> StudyTables.unlessEmpty(row.outcome().message()))
          .add(text("fingerprint").notInJson(), Row::fingerprint)
          .add(text("minVoltageBus"), row -> id(row.outcome().minVoltageBus()))
          .add(text("maxVoltageBus"), row -> id(row.outcome().maxVoltageBus()))
          .add(text("maxLoadingLine"), row -> id(row.outcome().maxLoadingLine()))
          .add(
              count("brokenLimits").notInJson(),
              row -> row.outcome().status().isAnswer() ? row.outcome().violations().size() : null)
          .add(text("worstBrokenLimits").notInJson(), row -> cell(row.outcome().violations()));

  private static final String BETWEEN = "; ";
  private static final int MOST_DIGITS = 15;
  private static final Pattern VIOLATION = Pattern.compile("(\\w+) (.*) (\\S+) [<>] (\\S+)");

  private SeriesTables() {}

  public static Schema<String, Tally> violations() {
    return new Schema<String, Tally>("violations")
        .add(text("case"), Tally::caseName)
        .add(text("quantity"), row -> row.worst().kind().quantity())
        .add(text("kind"), row -> row.worst().kind().element())
        .add(text("id"), row -> row.worst().asset().id())
        .add(text("name"), row -> row.worst().asset().name())
        .add(text("side"), row -> row.worst().upper() ? "upper" : "lower")
        .add(number("bound", ""), row -> row.worst().bound())
        .add(number("value", ""), row -> row.worst().value())
        .add(text("unit"), row -> row.worst().kind().unit())
        .add(text("time"), Tally::time)
        .add(count("steps"), Tally::steps);
  }

  /** Each row is one line, so that the last line end marks the last whole row. */
  public static String oneLine(String text) {
    return text.replace('\n', ' ').replace('\r', ' ');
  }

  /**
   * Reads the outcome in a row of {@link #ROWS}, with the violations that it lists.
   *
   * @throws IllegalArgumentException if it is something else
   */
  public static Outcome read(UnaryOperator<String> cell, Network network) {
    ToDoubleFunction<String> number = heading -> parse(cell.apply(heading));
    return new Outcome(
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
        asset(network, ElementKind.BUS, cell.apply("min_voltage_bus")),
        asset(network, ElementKind.BUS, cell.apply("max_voltage_bus")),
        asset(network, ElementKind.LINE, cell.apply("max_loading_line")),
        violations(cell.apply("worst_broken_limits"), network),
        cell.apply("message"));
  }

  /** As in "overload line:7 148.5 > 100; undervoltage 18 0.89 < 0.9". */
  private static String cell(List<Violation> violations) {
    List<String> texts = new ArrayList<>();
    for (Violation each : violations.subList(0, Math.min(MOST_LISTED, violations.size()))) {
      String id = oneLine(each.asset().id()).replace("%", "%25").replace(";", "%3B");
      texts.add(
          (each.kind().name().toLowerCase(Locale.ROOT) + " " + id + " ")
              + (Text.digits(each.value(), MOST_DIGITS) + (each.upper() ? " > " : " < "))
              + Text.digits(each.bound(), MOST_DIGITS));
    }
    return String.join(BETWEEN, texts);
  }

  private static List<Violation> violations(String cell, Network network) {
    List<Violation> violations = new ArrayList<>();
    for (String text : cell.isEmpty() ? new String[0] : cell.split(BETWEEN, -1)) {
      Matcher parts = VIOLATION.matcher(text);
      if (!parts.matches()) {
        throw new IllegalArgumentException("not a violation: " + text);
      }
      Violation.Kind kind = Violation.Kind.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
      String id = parts.group(2).replace("%3B", ";").replace("%25", "%");
      Asset asset = kind.assetIn(network, id);
      violations.add(new Violation(kind, asset, parse(parts.group(3)), parse(parts.group(4))));
    }
    return List.copyOf(violations);
  }

  private static @Nullable String id(@Nullable Asset asset) {
    return asset == null ? null : oneLine(asset.id());
  }

  private static @Nullable Asset asset(Network network, ElementKind kind, String id) {
    return id.isEmpty() ? null : Asset.of(network, kind, id);
  }

  private static double parse(String text) {
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text.equals("Inf") ? "Infinity" : text);
  }
}
