package dev.headroom.io.internal;

import dev.headroom.io.internal.RowSource.Kind;
import dev.headroom.network.InputException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A row of a {@link CsvInput}. Columns count from zero; one that is absent (-1) or beyond the end
 * of the row is empty. Every error names the file, the line and the column.
 */
public final class CsvRow {
  private static final int REPEATED = -2;

  private final CsvInput input;
  private final long line;
  private final String[] cells;
  private final List<Kind> kinds;
  private final int width;
  private final @Nullable CsvRow header;
  private @Nullable Map<String, Integer> columns;

  CsvRow(CsvInput input, RowSource.Fields fields, @Nullable CsvRow header) {
    this.input = input;
    this.header = header;
    line = fields.line();
    kinds = fields.kinds();
    cells = new String[fields.cells().size()];
    int used = 0;
    for (int k = 0; k < cells.length; k++) {
      cells[k] = composed(trim(fields.cells().get(k)));
      used = cells[k].isEmpty() ? used : k + 1;
    }
    width = used;
  }

  /** The text without the spaces, visible or not, around it. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** One spelling for an accented letter, which some systems store as a letter and an accent. */
  private static String composed(String text) {
    for (int k = 0; k < text.length(); k++) {
      if (text.charAt(k) > '~') {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }

  public long line() {
    return line;
  }

  /** The number of cells, up to the last that is not empty. */
  public int width() {
    return width;
  }

  /** The first column that is not empty. */
  public int first() {
    int column = 0;
    while (column < width && cells[column].isEmpty()) {
      column++;
    }
    return column;
  }

  /** In a header, the column with this heading, compared by {@link CsvInput#key}; or -1. */
  public int column(String heading) {
    if (columns == null) {
      columns = new HashMap<>();
      for (int k = 0; k < width; k++) {
        columns.merge(CsvInput.key(cells[k]), k, (first, second) -> REPEATED);
      }
    }
    Integer column = columns.get(heading);
    if (column == null) {
      column = columns.getOrDefault(CsvInput.key(heading), -1);
      columns.put(heading, column);
    }
    if (column == REPEATED) {
      throw fault("there are two columns named " + heading);
    }
    return column;
  }

  /** Refuses a value under no heading: the usual sign of a decimal comma that split a cell. */
  public void requireWithinHeader() {
    if (header != null && width > header.width) {
      throw fault(
          ("this row has " + width + " cells but its header has " + header.width)
              + "; a decimal comma, or a comma in a name, needs quotes around the cell");
    }
  }

  public boolean has(int column) {
    return column >= 0 && column < width && !cells[column].isEmpty();
  }

  private Kind kind(int column) {
    return has(column) && column < kinds.size() ? kinds.get(column) : Kind.TEXT;
  }

  /** Whether the file itself says that a cell is a number, as a workbook does. */
  public boolean isStoredNumber(int column) {
    return kind(column) == Kind.NUMBER;
  }

  /** Whether a cell is written as a number, with either decimal mark. */
  public boolean isNumber(int column) {
    return isStoredNumber(column) || CsvNumbers.isNumber(shown(column));
  }

  /** Whether a cell is a formula that no spreadsheet has worked out, and so cannot be read. */
  public boolean lacksValue(int column) {
    return kind(column) == Kind.NO_VALUE;
  }

  public String text(int column) {
    if (lacksValue(column)) {
      throw fault(
          column,
          "this formula has no stored value; open the workbook in a spreadsheet and save it");
    }
    return shown(column);
  }

  /** As {@link #text}, for a cell that may not be needed: a formula without a value is its text. */
  public String shown(int column) {
    String cell = has(column) ? cells[column] : "";
    return cell.startsWith("'") && CsvOutput.needsApostrophe(cell.substring(1))
        ? cell.substring(1)
        : cell;
  }

  /** A finite number, with a decimal point or a decimal comma. */
  public double number(int column) {
    return number(column, 0);
  }

  /** The number times 10^shift, rounded once. */
  public double number(int column, int shift) {
    if (!has(column)) {
      throw fault(column, "a number is needed, but the cell is empty");
    } else if (isStoredNumber(column)) {
      return new BigDecimal(cells[column]).scaleByPowerOfTen(shift).doubleValue();
    }
    return input.numbers.parse(this, column, shift);
  }

  /** Yes or no, in the words that people and spreadsheets use. */
  public boolean flag(int column) {
    return switch (text(column).toLowerCase(Locale.ROOT)) {
      case "yes", "y", "true", "t", "on", "1", "1.0", "1,0", "wahr", "vrai", "verdadero" -> true;
      case "no", "n", "false", "f", "off", "0", "0.0", "0,0", "falsch", "faux", "falso" -> false;
      default -> throw fault(column, "expected yes or no, not " + quoted(column));
    };
  }

  /** A cell as a message shows it. */
  public String quoted(int column) {
    String text = shown(column).replace('\n', ' ').replace('\r', ' ');
    return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
  }

  /** The file and the line, or the sheet and the row. */
  public String place() {
    return input.name() + ", " + input.source.place(line);
  }

  /** A cell of this row, as its sheet or text calls it. */
  public String cell(int column) {
    return input.source.place(line, column, "");
  }

  public InputException fault(String cause) {
    return new LocatedException(place(), cause);
  }

  public InputException fault(int column, String cause) {
    String heading = header == null ? "" : header.shown(column);
    String cell = input.source.place(line, column, heading);
    return new LocatedException(input.name() + ", " + cell, cause);
  }

  /** Makes an element, and adds this row to what its constructor may object. */
  public <T> T located(Supplier<T> element) {
    try {
      return element.get();
    } catch (InputException e) {
      throw LocatedException.at(place(), e);
    }
  }
}
