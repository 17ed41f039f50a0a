package dev.headroom.io.internal.loose;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Decimals;
import dev.headroom.network.InputException;
import dev.headroom.network.Notice;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Rows of numbers as they were found. Columns count from zero and leave out those that are empty.
 *
 * @param title its sheet or variable, or else the words above it
 * @param positions where each column is in the rows
 * @param headings one for each column, or none
 * @param remarks the text above and among its rows
 * @param spaced whether only spaces part its cells, so that a missing one shifts the rest
 * @param notes what was passed over in reading it
 */
record Table(
    CsvInput input,
    String title,
    List<CsvRow> rows,
    List<Integer> positions,
    List<String> headings,
    List<String> remarks,
    boolean spaced,
    List<String> notes) {

  /** Beyond this a double no longer holds every whole number. */
  private static final double MOST_WHOLE = 1e15;

  int width() {
    return positions.size();
  }

  /** The file and the line at which it begins. */
  String place() {
    return rows.get(0).place();
  }

  InputException fault(String cause) {
    return rows.get(0).fault(cause);
  }

  /** A fault that the user can mend by saying more, of which the code tells what. */
  InputException fault(String code, String cause) {
    return new InputException(Notice.of(code, place() + ": " + cause));
  }

  String text(CsvRow row, int column) {
    return row.shown(positions.get(column));
  }

  /** A cell's number, near enough to judge a column by; NaN if it has none. */
  private double glance(CsvRow row, int column) {
    int position = positions.get(column);
    try {
      return row.isNumber(position)
          ? Double.parseDouble(row.shown(position).replace(',', '.'))
          : Double.NaN;
    } catch (NumberFormatException grouped) {
      return Double.parseDouble(row.shown(position).replaceAll("\\D", ""));
    }
  }

  /** The numbers of a column, of the rows that have one. */
  double[] glance(int column) {
    DoubleStream values = rows.stream().mapToDouble(row -> glance(row, column));
    return values.filter(value -> !Double.isNaN(value)).toArray();
  }

  /** A cell as the id of a bus, in which 7, 7.0 and 7.000e+00 are the same. */
  String id(CsvRow row, int column) {
    String text = text(row, column);
    double value = glance(row, column);
    boolean grouped = text.matches("\\d{1,3},\\d{3}") && !text.endsWith("000");
    return value == Math.rint(value) && Math.abs(value) < MOST_WHOLE && !grouped
        ? Decimals.text(value)
        : text;
  }

  List<String> ids(int column) {
    return rows.stream().map(row -> id(row, column)).toList();
  }

  /** Whether a column has only whole numbers and words. */
  boolean holdsIds(int column) {
    return Arrays.stream(glance(column)).allMatch(value -> value == Math.rint(value))
        && rows.stream().noneMatch(row -> text(row, column).isEmpty());
  }

  /** Whether a column is numbers, but for a few cells whose errors will then be named. */
  boolean holdsNumbers(int column) {
    return column < width() && 2 * glance(column).length > rows.size();
  }

  /** Whether a column counts the rows, or labels each as L1, L2 and so on. */
  boolean numbersRows(int column) {
    double[] values = glance(column);
    boolean rising = IntStream.range(1, values.length).allMatch(k -> values[k] > values[k - 1]);
    boolean counted = values.length == rows.size() && rising && holdsIds(column);
    return values.length == 0 ? isDistinct(column) : counted;
  }

  boolean isDistinct(int column) {
    return new HashSet<>(ids(column)).size() == rows.size();
  }

  boolean holdsFlags(int column) {
    return Set.of("0", "1").containsAll(ids(column));
  }

  boolean isConstant(int column) {
    return new HashSet<>(ids(column)).size() == 1;
  }

  /** Whether its title or a remark matches. */
  boolean mentions(String pattern) {
    Pattern words = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    return words.matcher(title).find() || remarks.stream().anyMatch(r -> words.matcher(r).find());
  }
}
