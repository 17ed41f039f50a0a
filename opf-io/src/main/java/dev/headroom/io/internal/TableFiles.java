package dev.headroom.io.internal;

import dev.headroom.network.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Writes tables, whole or not at all: as a workbook where the name ends in .xlsx, else as CSV. */
public final class TableFiles {
  private TableFiles() {}

  public static boolean isWorkbook(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx");
  }

  /**
   * Refuses a name that promises another format than would be written.
   *
   * @throws InputException if it does
   */
  public static void requireTableName(Path file) {
    if (file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(xls[mb]?|ods|json)")) {
      throw new InputException(
          file + ": tables are written as CSV or as a workbook, whose names end in .csv or .xlsx");
    }
  }

  /** Writes one table, whose first row is its header. The title names the sheet of a workbook. */
  public static void write(Path file, String title, Consumer<TableOutput> table) {
    if (isWorkbook(file)) {
      OutputFiles.writeBytes(file, out -> SheetOutput.write(Map.of(title, table), out));
    } else {
      OutputFiles.write(file, out -> table.accept(new CsvOutput(out)));
    }
  }

  /** Writes one declared table. */
  public static void write(Path file, Schema.Rows<?, ?> table) {
    write(file, table.schema().name(), table::writeTo);
  }

  /** Writes declared tables, as the sheets of a workbook or as the files of a folder. */
  static void write(Path target, List<Schema.Rows<?, ?>> declared) {
    Map<String, Consumer<TableOutput>> tables = new LinkedHashMap<>();
    declared.forEach(rows -> tables.put(rows.schema().name(), rows::writeTo));
    if (isWorkbook(target)) {
      OutputFiles.writeBytes(target, out -> SheetOutput.write(tables, out));
      return;
    }
    Map<Path, OutputFiles.Content> files = new LinkedHashMap<>();
    tables.forEach(
        (title, table) ->
            files.put(fileOf(target, title), out -> table.accept(new CsvOutput(out))));
    OutputFiles.write(files);
  }

  /** The file that gets one of several tables. */
  public static Path fileOf(Path target, String title) {
    return isWorkbook(target) ? target : target.resolve(title + ".csv");
  }

  /** The refusal of a table that its writer could not write. */
  public static InputException unwritable(Path file, IOException e) {
    return new InputException(file + ": cannot be written: " + InputFiles.reason(e), e);
  }
}
