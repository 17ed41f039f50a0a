package dev.headroom.io.internal.loose;

import dev.headroom.io.internal.CsvNumbers;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.RowSource.Fields;
import dev.headroom.io.internal.TextRows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Cuts lines of text into cells, at whichever of the usual marks, or spaces, gives most numbers.
 */
final class Delimited {
  static final char SPACES = ' ';

  private static final char[] DELIMITERS = {';', ',', '\t', '|', SPACES};
  private static final Pattern COMMENT = Pattern.compile("\\s*(%|#(?![,;\\t|])|//|!)");
  private static final Pattern TRAILING_COMMENT = Pattern.compile("(?<=[\\s;])(%|#\\s).*");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^\\s\\u00A0]+");

  private static final Pattern OPENS_QUOTE = Pattern.compile("(^|[,;\\t|])\"");

  /** Line breaks in the cells of one row. */
  private static final int MOST_BREAKS = 20;

  /** Enough to get past any titles and see the table. */
  private static final int SAMPLE_LINES = 300;

  private final List<String> lines;
  private final char delimiter;

  /** The usual number of cells in a row of data, and how many sampled rows have it. */
  private int width;

  private int rowsOfWidth;
  private long numbers;

  private Delimited(List<String> lines, char delimiter) {
    this.lines = lines;
    this.delimiter = delimiter;
    Map<Integer, Integer> widths = new HashMap<>();
    for (String line : lines.subList(0, Math.min(lines.size(), SAMPLE_LINES))) {
      List<String> cells = isComment(line) ? List.of() : split(line);
      if (numbers(cells) >= 2) {
        numbers += numbers(cells);
        int count = widths.merge(cells.size(), 1, Integer::sum);
        width = count >= rowsOfWidth ? cells.size() : width;
        rowsOfWidth = Math.max(count, rowsOfWidth);
      }
    }
  }

  static Delimited of(List<String> physical) {
    List<String> lines = withQuotesClosed(physical);
    Delimited best = new Delimited(lines, ',');
    for (char delimiter : DELIMITERS) {
      Delimited other = new Delimited(lines, delimiter);
      if (other.numbers > best.numbers
          || (other.numbers == best.numbers && other.rowsOfWidth > best.rowsOfWidth)) {
        best = other;
      }
    }
    return best;
  }

  /** Joins a cell in quotes that goes on below, as a heading does. The lines keep their numbers. */
  private static List<String> withQuotesClosed(List<String> physical) {
    List<String> lines = new ArrayList<>(physical);
    for (int k = 0; k < lines.size(); k++) {
      String joined = lines.get(k);
      int last = k;
      while (isOpen(joined) && last + 1 < lines.size() && last - k < MOST_BREAKS) {
        joined += " " + lines.get(++last);
      }
      if (last > k && !isOpen(joined)) {
        Collections.fill(lines.subList(k, last + 1), "");
        lines.set(k, joined);
      }
    }
    return lines;
  }

  private static boolean isOpen(String line) {
    return OPENS_QUOTE.matcher(line).find()
        && !isComment(line)
        && line.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  char delimiter() {
    return delimiter;
  }

  List<Fields> rows() {
    List<Fields> rows = new ArrayList<>();
    for (int k = 0; k < lines.size(); k++) {
      String line = lines.get(k);
      List<String> cells = split(line);
      if (isComment(line)) {
        rows.add(ListedRows.remark(k + 1, line.replaceFirst("^[\\s%#/!]+", "")));
      } else if (delimiter == SPACES ? isSpacedData(cells) : !cells.isEmpty()) {
        rows.add(new Fields(k + 1, cells, List.of()));
      } else if (!line.isBlank()) {
        rows.add(new Fields(k + 1, List.of(line), List.of()));
      }
    }
    return rows;
  }

  private static boolean isComment(String line) {
    return COMMENT.matcher(line).lookingAt();
  }

  /** Between spaces a sentence has cells too, and may have numbers. */
  private boolean isSpacedData(List<String> cells) {
    boolean begins = cells.size() > 1 && cells.stream().limit(2).allMatch(CsvNumbers::isNumber);
    return begins || (cells.size() == width && numbers(cells) >= 2);
  }

  private List<String> split(String line) {
    String data = line.indexOf('"') >= 0 ? line : TRAILING_COMMENT.matcher(line).replaceFirst("");
    boolean terminated = delimiter != ';' && data.stripTrailing().endsWith(";");
    data = terminated ? data.substring(0, data.lastIndexOf(';')) : data;
    if (delimiter != SPACES) {
      return TextRows.split(data, delimiter);
    }
    return WORD.matcher(data)
        .results()
        .map(word -> word.group(1) != null ? word.group(1) : word.group())
        .toList();
  }

  private static long numbers(List<String> cells) {
    return cells.stream().filter(cell -> CsvNumbers.isNumber(CsvRow.trim(cell))).count();
  }
}
