package dev.headroom.series.internal;

import dev.headroom.internal.Remedy;
import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Names;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a profile, and checks all that can be checked without a case. */
final class ProfileReader {
  /** The rows by which a column is judged: two days of quarter hours. */
  private static final int SAMPLE_ROWS = 192;

  /** Fewer rows are kept of a wide profile. */
  private static final int SAMPLE_CELLS = 1 << 16;

  private static final Pattern PERCENTAGE =
      Pattern.compile("(\\d+(?:[.,](?!\\d{3}\\h*%)\\d+)?)\\h*%");

  private static final Set<String> TOTALS =
      Set.of(
          "total",
          "totals",
          "grandtotal",
          "subtotal",
          "sum",
          "summe",
          "gesamt",
          "average",
          "mean",
          "mittelwert",
          "somme",
          "moyenne",
          "suma",
          "soma",
          "totale",
          "totaal",
          "итого",
          "合计",
          "合計");

  private final CsvInput input;
  private final Queue<CsvRow> ahead = new ArrayDeque<>();
  private final ProfileLayout layout;
  private String lastTime = "";

  ProfileReader(
      String name, InputStream in, @Nullable Charset encoding, Column.@Nullable Unit unit) {
    input =
        CsvInput.openByCells(
            name,
            in,
            encoding,
            "one with a column for the time and at least one more, such as time,load_scale",
            ProfileLayout.headerTests(unit));
    int rows = Math.min(SAMPLE_ROWS, 2 + SAMPLE_CELLS / Math.max(1, input.header().width()));
    for (CsvRow row = input.next(); row != null; row = ahead.size() < rows ? input.next() : null) {
      ahead.add(row);
    }
    CsvRow first = ahead.peek();
    boolean wordsOnly =
        first != null
            && IntStream.range(0, first.width())
                .noneMatch(k -> first.shown(k).matches("(?s).*\\d.*"));
    layout =
        new ProfileLayout(input.header(), ahead.stream().skip(wordsOnly ? 1 : 0).toList(), unit);
    if (first != null && wordsOnly && repeatsUnits(first)) {
      ahead.remove();
    }
  }

  /**
   * Whether a row under the header only gives the units that are known already, or none, as the row
   * does on which pandas names the index.
   */
  private boolean repeatsUnits(CsvRow row) {
    for (int k = 0; k < layout.columns.size(); k++) {
      String word = row.shown(layout.positions.get(k));
      Column.Unit unit = layout.columns.get(k).unit();
      boolean plain = word.matches("(?i)[(\\[]?(-|–|p\\.?u\\.?)?[)\\]]?");
      if (!word.isEmpty() && Column.unit(word) != unit && !(plain && unit == Column.Unit.SCALE)) {
        return false;
      }
    }
    return row.width() == 1 || layout.positions.stream().anyMatch(row::has);
  }

  List<Column> columns() {
    return List.copyOf(layout.columns);
  }

  /** The next step, or null at the end. */
  @Nullable Step next() {
    CsvRow row = ahead.isEmpty() ? input.next() : ahead.remove();
    if (row == null) {
      return null;
    }
    row.requireWithinHeader();
    for (int position : layout.unnamed) {
      if (row.isNumber(position)) {
        throw row.fault(position, row.quoted(position) + " stands in a column with no heading");
      }
    }
    String time = time(row);
    if (TOTALS.contains(CsvInput.key(time)) && lastTime.chars().anyMatch(Character::isDigit)) {
      throw row.fault("'" + time + "' sums up other rows, and is not a step; remove this row");
    }
    lastTime = time;
    double[] values = new double[layout.columns.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = value(row, layout.positions.get(k), layout.columns.get(k));
    }
    return new Step(time, values);
  }

  /** What the user should know of how the rows so far were read. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!layout.passedOver.isEmpty()) {
      warnings.add(
          input.name()
              + ": columns that hold no numbers are passed over: "
              + Names.some(layout.passedOver));
    }
    if (!input.otherSheets().isEmpty()) {
      warnings.add(
          input.name()
              + " is the profile; these sheets are not read: "
              + Names.some(input.otherSheets()));
    }
    if (input.guessedCodePage()) {
      warnings.add(
          input.name()
              + " is not UTF-8, and was read as Windows-1252. If that is wrong, "
              + Remedy.ENCODING
              + ".");
    }
    return warnings;
  }

  private String time(CsvRow row) {
    List<String> parts = new ArrayList<>();
    for (int position : layout.time) {
      if (!row.has(position)) {
        throw row.fault(position, "a time is needed, but the cell is empty");
      }
      parts.add(row.text(position));
    }
    return Row.oneLine(String.join(" ", parts));
  }

  private static double value(CsvRow row, int position, Column column) {
    if (column.unit() != Column.Unit.SCALE) {
      return row.number(position, column.unit().shift);
    }
    if (row.text(position).endsWith("%")) {
      Matcher percentage = PERCENTAGE.matcher(row.text(position));
      if (percentage.matches()) {
        return Double.parseDouble(percentage.group(1).replace(',', '.') + "e-2");
      }
    }
    // A workbook may hold 97 or, shown as 97%, 0.97.
    boolean percent =
        column.target() != Column.Target.ONE_ELEMENT && column.heading().contains("%");
    if (percent && row.isStoredNumber(position)) {
      throw row.fault(
          position,
          "this could be a factor or a percentage; write factors, under a heading without %");
    }
    double factor = row.number(position, percent ? -2 : 0);
    if (factor < 0) {
      throw row.fault(position, "a scale must be zero or more, not " + row.quoted(position));
    }
    return factor;
  }
}
