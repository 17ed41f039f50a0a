package dev.headroom.io.internal.json;

import dev.headroom.io.internal.CsvRow;
import java.util.AbstractList;
import org.jspecify.annotations.Nullable;

/** A row of a sheet as the values that JSON would hold. A cell is only read when it is needed. */
public final class SheetCells extends AbstractList<@Nullable Object> {
  private final CsvRow row;
  private final int width;

  public SheetCells(CsvRow row, int width) {
    this.row = row;
    this.width = width;
  }

  @Override
  public @Nullable Object get(int column) {
    if (row.isStoredNumber(column)) {
      return row.number(column);
    }
    return row.has(column) ? row.text(column) : null;
  }

  @Override
  public int size() {
    return width;
  }

  String place(int column) {
    return row.cell(column);
  }
}
