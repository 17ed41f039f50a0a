package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Workbook;
import dev.headroom.io.internal.json.SheetCells;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a workbook of pandapower's to_excel into the members that its JSON would have. */
final class Sheets {
  /** Sheets that no study reads. They can be most of the file. */
  private static final Pattern UNUSED =
      Pattern.compile("res_.*|.*_std_types|.*_profiles|dtypes|line_geodata|measurement");

  /** Every table of elements has one of these. */
  private static final Set<String> USUAL_COLUMNS =
      Set.of("inservice", "vnkv", "bus", "frombus", "et");

  /** What from_excel takes when the workbook does not say. */
  private static final double DEFAULT_HERTZ = 50;

  private Sheets() {}

  static Net net(Workbook book) {
    Map<String, Object> members = new LinkedHashMap<>(Map.of("f_hz", DEFAULT_HERTZ));
    for (String title : book.titles()) {
      CsvInput sheet = UNUSED.matcher(title).matches() ? null : belowHeader(book, title);
      if (sheet == null) {
        continue;
      }
      switch (title) {
        case "parameters" -> members.putAll(scalars(sheet));
        case "user_pf_options" -> members.put(title, scalars(sheet));
        default -> members.put(title, table(sheet));
      }
    }
    return new Net(book.file(), members);
  }

  /** The header is the first row, unless someone has put titles above one that is known. */
  private static @Nullable CsvInput belowHeader(Workbook book, String title) {
    CsvInput known =
        CsvInput.inSheet(book.rows(title), keys -> !Collections.disjoint(keys, USUAL_COLUMNS));
    return known != null
        ? known
        : CsvInput.inSheet(book.rows(title), keys -> keys.stream().anyMatch(key -> !key.isEmpty()));
  }

  /** One row of values under their names or, in early versions, a row for each. */
  private static Map<String, Object> scalars(CsvInput sheet) {
    CsvRow header = sheet.header();
    boolean byRow = header.width() == 2 && header.shown(1).equals("parameter");
    Map<String, Object> scalars = new LinkedHashMap<>();
    for (CsvRow row = sheet.next(); row != null; row = sheet.next()) {
      for (int column = 1; column < header.width(); column++) {
        if (row.has(column)) {
          scalars.put(byRow ? row.shown(0) : header.shown(column), row.shown(column));
        }
      }
    }
    return scalars;
  }

  /** The index is the column without a heading, or else the first. */
  private static Map<String, Object> table(CsvInput sheet) {
    CsvRow header = sheet.header();
    Map<String, String> types = new LinkedHashMap<>();
    List<String> columns = new ArrayList<>();
    for (int column = 0; column < header.width(); column++) {
      String heading = header.shown(column).toLowerCase(Locale.ROOT).replace(' ', '_');
      columns.add(heading.isEmpty() ? "#" + column : heading);
      types.put(columns.get(column), "object");
    }
    List<String> index = new ArrayList<>();
    List<SheetCells> data = new ArrayList<>();
    int indexColumn = -1;
    for (CsvRow row = sheet.next(); row != null; row = sheet.next()) {
      indexColumn = indexColumn < 0 ? indexColumn(header, row) : indexColumn;
      index.add(row.shown(indexColumn));
      data.add(new SheetCells(row, columns.size()));
    }
    return Map.of(
        Net.WRAPPED, Map.of("columns", columns, "index", index, "data", data), "dtype", types);
  }

  private static int indexColumn(CsvRow header, CsvRow row) {
    boolean first =
        !header.has(row.first()) || header.shown(row.first()).matches("(?i)index|id|unnamed.*");
    IntStream unheaded = IntStream.range(0, row.width()).filter(k -> !header.has(k));
    return first
        ? row.first()
        : unheaded.filter(row::isStoredNumber).findFirst().orElse(row.first());
  }
}
