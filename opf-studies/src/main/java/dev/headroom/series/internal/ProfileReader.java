package dev.headroom.series.internal;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Names;
import dev.headroom.network.Notice;
import dev.headroom.series.data.Unit;
import dev.headroom.tables.internal.SeriesTables;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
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

  private static final Pattern TOTALS =
      Pattern.compile(
          "total|totals|grandtotal|subtotal|sum|summe|gesamt|average|mean|mittelwert|somme"
              + "|moyenne|suma|soma|totale|totaal|итого|合计|合計");

  private final CsvInput input;
  private final Queue<CsvRow> ahead = new ArrayDeque<>();
  private final ProfileColumns headings;
  private String lastTime = "";

  ProfileReader(String name, InputStream in, @Nullable Charset encoding, @Nullable Unit unit) {
    String wanted = "one with a column for the time and at least one more, such as time,load_scale";
    input = CsvInput.openByCells(name, in, encoding, wanted, ProfileColumns.headerTests(unit));
    int rows = Math.min(SAMPLE_ROWS, 2 + SAMPLE_CELLS / Math.max(1, input.header().width()));
    for (CsvRow row = input.next(); row != null; row = ahead.size() < rows ? input.next() : null) {
      ahead.add(row);
    }
    CsvRow first = ahead.peek();
    boolean wordsOnly =
        first != null
            && IntStream.range(0, first.width())
                .noneMatch(k -> first.shown(k).matches("(?s).*\\d.*"));
    headings =
        new ProfileColumns(input.header(), ahead.stream().skip(wordsOnly ? 1 : 0).toList(), unit);
    if (first != null && wordsOnly && repeatsUnits(first)) {
      ahead.remove();
    }
  }

  /**
   * Whether a row under the header only gives the units that are known already, or none, as the row
   * does on which pandas names the index.
   */
  private boolean repeatsUnits(CsvRow row) {
    for (Column column : headings.columns) {
      String word = row.shown(column.position());
      Unit unit = column.unit();
      boolean plain = word.matches("(?i)[(\\[]?(-|–|p\\.?u\\.?)?[)\\]]?");
      if (!word.isEmpty() && Column.unit(word) != unit && !(plain && unit == Unit.SCALE)) {
        return false;
      }
    }
    return row.width() == 1 || columns().stream().map(Column::position).anyMatch(row::has);
  }

  List<Column> columns() {
    return List.copyOf(headings.columns);
  }

  /** The next step, or null at the end. */
  @Nullable Step next() {
    CsvRow row = ahead.isEmpty() ? input.next() : ahead.remove();
    if (row == null) {
      return null;
    }
    row.requireWithinHeader();
    for (int position : headings.unnamed) {
      if (row.isNumber(position)) {
        throw row.fault(position, row.quoted(position) + " stands in a column with no heading");
      }
    }
    String time = time(row);
    boolean total = TOTALS.matcher(CsvInput.key(time)).matches();
    if (total && lastTime.chars().anyMatch(Character::isDigit)) {
      throw row.fault("'" + time + "' sums up other rows, and is not a step; remove this row");
    }
    lastTime = time;
    return new Step(
        time, headings.columns.stream().mapToDouble(each -> value(row, each)).toArray());
  }

  /** What the user should know of how the rows so far were read. */
  List<Notice> notices() {
    List<Notice> notices = new ArrayList<>();
    if (!headings.passedOver.isEmpty()) {
      String text =
          ": columns that hold no numbers are passed over: " + Names.some(headings.passedOver);
      notices.add(Notice.of("ignored-columns", input.name() + text));
    }
    if (!input.otherSheets().isEmpty()) {
      String text =
          " is the profile; these sheets are not read: " + Names.some(input.otherSheets());
      notices.add(Notice.of("ignored-sheets", input.name() + text));
    }
    if (input.guessedCodePage()) {
      String text =
          " is not UTF-8, and was read as Windows-1252. If that is wrong, name its encoding.";
      notices.add(Notice.of("encoding", input.name() + text));
    }
    return notices;
  }

  private String time(CsvRow row) {
    List<String> parts = new ArrayList<>();
    for (int position : headings.time) {
      if (!row.has(position)) {
        throw row.fault(position, "a time is needed, but the cell is empty");
      }
      parts.add(row.text(position));
    }
    return SeriesTables.oneLine(String.join(" ", parts));
  }

  private static double value(CsvRow row, Column column) {
    int position = column.position();
    if (column.unit() != Unit.SCALE) {
      return row.number(position, column.shift());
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
