package dev.headroom.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes a table to a sheet. What one sheet cannot hold goes on in the next, under the header. */
final class SheetOutput implements TableOutput {
  /** Rows that wait in memory before they are written out. */
  private static final int BATCH_ROWS = 1024;

  /** The most that a spreadsheet takes in a cell. */
  private static final int MAX_CELL_CHARS = 32_767;

  /** In characters: room for a number in the general format, or for a date and a time. */
  private static final int COLUMN_WIDTH = 17;

  private final Workbook workbook;
  private final String title;
  private final List<String> header = new ArrayList<>();
  private Worksheet sheet;
  private int sheets = 1;
  private int row;
  private int column;

  private SheetOutput(Workbook workbook, String title) {
    this.workbook = workbook;
    this.title = title;
    sheet = newSheet(workbook, title);
  }

  static void write(Map<String, Consumer<TableOutput>> tables, OutputStream out)
      throws IOException {
    Workbook workbook = new Workbook(out, "Headroom", null);
    for (Map.Entry<String, Consumer<TableOutput>> table : tables.entrySet()) {
      SheetOutput output = new SheetOutput(workbook, table.getKey());
      table.getValue().accept(output);
      output.sheet.finish();
    }
    workbook.finish();
  }

  private static Worksheet newSheet(Workbook workbook, String name) {
    Worksheet sheet = workbook.newWorksheet(name);
    sheet.freezePane(0, 1);
    return sheet;
  }

  @Override
  public TableOutput text(String text) {
    makeRoom();
    if (text.length() > MAX_CELL_CHARS) {
      throw beyond("a cell holds at most 32,767 characters");
    } else if (row == 0 && sheets == 1) {
      header.add(text);
    }
    if (row == 0) {
      sheet.width(column, Math.min(Math.max(text.length() + 2, COLUMN_WIDTH), 4 * COLUMN_WIDTH));
    }
    if (!text.isEmpty()) {
      sheet.value(row, column, SheetText.escaped(text));
    }
    column++;
    return this;
  }

  @Override
  public TableOutput number(double value, int shift) {
    if (!Double.isFinite(value)) {
      return text(Double.isNaN(value) ? "" : "none");
    }
    makeRoom();
    sheet.value(
        row, column++, shift == 0 ? value : Double.parseDouble(Decimals.text(value, shift)));
    return this;
  }

  @Override
  public void endRow() {
    column = 0;
    if (++row % BATCH_ROWS == 0) {
      try {
        sheet.flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    }
  }

  private void makeRoom() {
    if (column == Worksheet.MAX_COLS) {
      throw beyond("a sheet holds at most 16,384 columns");
    } else if (row == Worksheet.MAX_ROWS) {
      try {
        sheet.finish();
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
      sheet = newSheet(workbook, title + " " + ++sheets);
      row = 0;
      row(header);
    }
  }

  private static UncheckedIOException beyond(String limit) {
    return new UncheckedIOException(limit + "; write CSV instead", new IOException(limit));
  }
}
