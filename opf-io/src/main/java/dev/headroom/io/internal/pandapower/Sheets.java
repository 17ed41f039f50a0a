package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Workbook;
import dev.headroom.io.internal.json.SheetCells;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Turns a workbook of pandapower's to_excel into the members that its JSON would have. */
final class Sheets {
  /** Sheets that no study reads. They can be most of the file. */
  private static final Pattern UNUSED =
      Pattern.compile("res_.*|.*_std_types|.*_profiles|dtypes|line_geodata|measurement");

  /** What from_excel takes when the workbook does not say. */
  private static final double DEFAULT_HERTZ = 50;

  private Sheets() {}

  static Net net(Workbook book) {
    Map<String, Object> members = new LinkedHashMap<>(Map.of("f_hz", DEFAULT_HERTZ));
    for (String title : book.titles()) {
      CsvInput sheet = UNUSED.matcher(title).matches() ? null : CsvInput.of(book.rows(title));
      CsvRow header = sheet == null ? null : sheet.next();
      if (sheet == null || header == null) {
        continue;
      }
      sheet.useAsHeader(header);
      switch (title) {
        case "parameters" -> members.putAll(scalars(sheet));
        case "user_pf_options" -> members.put(title, scalars(sheet));
        default -> members.put(title, table(sheet));
      }
    }
    return new Net(book.file(), members);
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

  /** The first column is the index, whatever its heading. */
  private static Map<String, Object> table(CsvInput sheet) {
    CsvRow header = sheet.header();
    Map<String, String> types = new LinkedHashMap<>();
    List<String> columns = new ArrayList<>();
    for (int column = 0; column < header.width(); column++) {
      columns.add(column > 0 && header.has(column) ? header.shown(column) : "#" + column);
      types.put(columns.get(column), "object");
    }
    List<String> index = new ArrayList<>();
    List<SheetCells> data = new ArrayList<>();
    for (CsvRow row = sheet.next(); row != null; row = sheet.next()) {
      index.add(row.shown(0));
      data.add(new SheetCells(row, columns.size()));
    }
    return Map.of(
        Net.WRAPPED, Map.of("columns", columns, "index", index, "data", data), "dtype", types);
  }
}
