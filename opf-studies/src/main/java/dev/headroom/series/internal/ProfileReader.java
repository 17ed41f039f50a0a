package dev.headroom.series.internal;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the CSV text of a profile, and checks all that can be checked without a case. */
final class ProfileReader {
  /** A date and a time may stand in two columns, which are joined in this order. */
  private static final List<String> TIME_HEADINGS =
      List.of("date", "datetime", "timestamp", "time");

  private static final Pattern PERCENTAGE = Pattern.compile("(\\d+(?:[.,]\\d{1,2})?)\\h*%");

  private static final Set<String> TOTALS =
      Set.of(
          "total", "totals", "grandtotal", "subtotal", "sum", "summe", "gesamt", "average", "mean");

  private final CsvInput input;
  private final List<Integer> timePositions = new ArrayList<>();
  private final List<Integer> positions = new ArrayList<>();
  private final List<Integer> unnamed = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private String lastTime = "";

  ProfileReader(
      String name, InputStream in, @Nullable Charset encoding, Column.@Nullable Unit unit) {
    input =
        CsvInput.open(
            name,
            in,
            encoding,
            "one with a column named time and at least one more, such as time,load_scale",
            keys ->
                !Collections.disjoint(keys, TIME_HEADINGS)
                    && keys.stream().anyMatch(k -> !k.isEmpty() && !TIME_HEADINGS.contains(k)));
    CsvRow header = input.header();
    TIME_HEADINGS.stream().map(header::column).filter(k -> k >= 0).forEach(timePositions::add);
    for (int k = 0; k < header.width(); k++) {
      if (!header.has(k)) {
        unnamed.add(k);
      } else if (!timePositions.contains(k)) {
        positions.add(k);
        columns.add(Column.of(header, k, unit));
      }
    }
    // Each of these throws if its column is there twice.
    header.column("load_scale");
    header.column("generation_scale");
  }

  List<Column> columns() {
    return List.copyOf(columns);
  }

  /** The next step, or null at the end. */
  @Nullable Step next() {
    CsvRow row = input.next();
    if (row == null) {
      return null;
    }
    row.requireWithinHeader();
    for (int position : unnamed) {
      if (row.has(position)) {
        throw row.fault(position, row.quoted(position) + " stands in a column with no heading");
      }
    }
    String time = time(row);
    if (TOTALS.contains(CsvInput.key(time)) && lastTime.chars().anyMatch(Character::isDigit)) {

      throw row.fault("'" + time + "' sums up other rows, and is not a step; remove this row");
    }
    lastTime = time;
    double[] values = new double[columns.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = value(row, positions.get(k), columns.get(k).unit());
    }
    return new Step(time, values);
  }

  boolean guessedCodePage() {
    return input.guessedCodePage();
  }

  private String time(CsvRow row) {
    List<String> parts = new ArrayList<>();
    for (int position : timePositions) {
      if (!row.has(position)) {
        throw row.fault(position, "a time is needed, but the cell is empty");
      }
      parts.add(row.text(position));
    }
    return Row.oneLine(String.join(" ", parts));
  }

  private static double value(CsvRow row, int position, Column.Unit unit) {
    if (unit != Column.Unit.SCALE) {
      return row.number(position, unit.shift);
    }
    if (row.text(position).endsWith("%")) {
      Matcher percentage = PERCENTAGE.matcher(row.text(position));
      if (percentage.matches()) {
        return Double.parseDouble(percentage.group(1).replace(',', '.') + "e-2");
      }
    }
    double factor = row.number(position);
    if (factor < 0) {
      throw row.fault(position, "a scale must be zero or more, not " + row.quoted(position));
    }
    return factor;
  }
}
