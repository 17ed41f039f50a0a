package dev.headroom.io.internal.loose;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.RowSource;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Parts rows into tables, each with the titles and headings above it. */
final class Blocks {
  private static final Pattern TOTAL = Pattern.compile("(grand|sub)?(total|sum|summe|gesamt).*");

  /** The rows above a table that may be about it. */
  private static final int MOST_ABOVE = 20;

  private final CsvInput input;
  private final String title;
  private final boolean spaced;
  private final List<Table> tables = new ArrayList<>();
  private List<CsvRow> above = new ArrayList<>();
  private List<CsvRow> rows = new ArrayList<>();
  private List<CsvRow> since = new ArrayList<>();
  private List<String> notes = new ArrayList<>();
  private boolean headed;

  private Blocks(CsvInput input, String title, boolean spaced) {
    this.input = input;
    this.title = title;
    this.spaced = spaced;
  }

  /** The tables among the rows of a source, whose own title may be empty. */
  static List<Table> in(RowSource source, String title, boolean spaced) {
    Blocks blocks = new Blocks(CsvInput.of(source), title, spaced);
    for (CsvRow row = blocks.input.next(); row != null; row = blocks.input.next()) {
      blocks.add(row);
    }
    blocks.passOver(blocks.since);
    blocks.endTable();
    return blocks.tables;
  }

  private void add(CsvRow row) {
    List<String> cells = filled(row);
    long numbers = IntStream.range(0, row.width()).filter(row::isNumber).count();
    boolean header = numbers < 2 && isHeader(row);
    if (cells.size() == 1 || header || cells.stream().allMatch(cell -> cell.matches("[-=:_ ]+"))) {
      since.add(row);
      headed |= header;
    } else if (rows.isEmpty()
        && (countsColumns(cells) || (numbers == 0 || (numbers == 1 && !headed)))) {
      since.add(row);
    } else if (TOTAL.matcher(CsvInput.key(cells.get(0))).matches()) {
      notes.add("Passed over as a total: " + row.place() + ".");
    } else if (numbers == 0 && headed) {
      since.add(row);
    } else {
      addData(row);
    }
  }

  private void addData(CsvRow row) {
    CsvRow last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
    boolean apart = last != null && row.line() > last.line() + 1 && !isLike(row);
    Predicate<CsvRow> repeated = h -> above.stream().anyMatch(a -> filled(a).equals(filled(h)));
    boolean newHeader = headed && !since.stream().filter(Blocks::isHeader).allMatch(repeated);
    if (last == null || apart || newHeader) {
      endTable();
      above = List.copyOf(since.subList(Math.max(0, since.size() - MOST_ABOVE), since.size()));
    } else {
      passOver(since);
    }
    since = new ArrayList<>();
    headed = false;
    rows.add(row);
  }

  /** Whether a row after a gap goes on with the table. Ties often lack the two cells of a load. */
  private boolean isLike(CsvRow row) {
    int width = rows.get(0).width();
    return row.first() == rows.get(0).first()
        && (row.width() == width
            || (row.width() == width - 2 && filled(row).size() >= 4)
            || above.stream().anyMatch(header -> header.width() > 1 && isHeader(header)));
  }

  private static boolean isHeader(CsvRow row) {
    List<String> cells = filled(row);
    return Heading.areHeadings(cells.size() == 1 ? Headings.words(cells.get(0)) : cells);
  }

  /** Whether cells are 0, 1, 2 and so on, which pandas writes over columns without names. */
  static boolean countsColumns(List<String> cells) {
    return cells.size() > 2
        && IntStream.range(0, cells.size()).allMatch(k -> cells.get(k).equals("" + k));
  }

  static List<String> filled(CsvRow row) {
    return IntStream.range(0, row.width()).filter(row::has).mapToObj(row::shown).toList();
  }

  /** Words among or under the rows are named, in case they were meant as data. */
  private void passOver(List<CsvRow> others) {
    for (CsvRow row : others) {
      if (!rows.isEmpty()
          && !row.shown(row.first()).matches("(?s)%.*|[-=:_+ ]+")
          && !isHeader(row)) {
        notes.add("Passed over: " + row.quoted(row.first()) + " at " + row.place() + ".");
      }
    }
  }

  private void endTable() {
    if (!rows.isEmpty()) {
      BitSet used = new BitSet();
      rows.forEach(row -> IntStream.range(0, row.width()).filter(row::has).forEach(used::set));
      List<Integer> positions = used.stream().boxed().toList();
      List<String> remarks = above.stream().map(row -> String.join(" ", filled(row))).toList();
      List<String> headings = Headings.of(above, rows, positions);
      tables.add(new Table(input, title, rows, positions, headings, remarks, spaced, notes));
    }
    rows = new ArrayList<>();
    notes = new ArrayList<>();
  }
}
