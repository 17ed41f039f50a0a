package dev.headroom.io.internal;

import dev.headroom.io.internal.SheetText.Shown;
import dev.headroom.network.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * The sheets of an .xlsx file, read row by row. A formula gives its stored value, and a date its
 * text in the ISO form. It lies in memory, and so needs no closing.
 *
 * <p>fastexcel reports damage through whatever exception the bad bytes happen to cause.
 */
public final class Workbook {
  private static final int MAX_COLUMNS = 16_384;

  /** Rows times the columns up to the farthest cell. Empty cells take time too, but no bytes. */
  private static final long MAX_CELLS = 500_000_000;

  private final String file;
  private final ReadableWorkbook book;
  private final Map<String, Sheet> sheets = new LinkedHashMap<>();
  private final Map<Integer, Shown> formats = new HashMap<>();

  /** Opens an archive that has been checked, and that may lack the part with number formats. */
  Workbook(String file, byte[] content, boolean styled) {
    this.file = file;
    try {
      book =
          new ReadableWorkbook(new ByteArrayInputStream(content), new ReadingOptions(styled, true));
      book.getSheets().forEach(sheet -> sheets.put(String.valueOf(sheet.getName()), sheet));
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  private static InputException damaged(String place, Throwable e) {
    String cause = ": the workbook is damaged, or not of the usual kind; open it in a spreadsheet";
    return new InputException(place + cause + " and save it again as .xlsx", e);
  }

  public String file() {
    return file;
  }

  /** The names of the sheets, in order. */
  public List<String> titles() {
    return List.copyOf(sheets.keySet());
  }

  public boolean isHidden(String title) {
    Sheet sheet = sheets.get(title);
    return sheet != null && sheet.getVisibility() != SheetVisibility.VISIBLE;
  }

  /** Starts to read one of the {@link #titles}. */
  public RowSource rows(String title) {
    String name = file + ", sheet " + title;
    Sheet sheet = sheets.get(title);
    if (sheet == null) {
      throw new InputException(name + ": there is no such sheet");
    }
    try {
      return new SheetRows(name, sheet.openStream().iterator());
    } catch (IOException | RuntimeException e) {
      throw damaged(name, e);
    }
  }

  private final class SheetRows implements RowSource {
    private final String name;
    private final Iterator<Row> rows;
    private long line;
    private long rowsRead;
    private int widest;

    SheetRows(String name, Iterator<Row> rows) {
      this.name = name;
      this.rows = rows;
    }

    @Override
    public @Nullable Fields next() {
      Fields fields;
      try {
        fields = rows.hasNext() ? fields(rows.next()) : null;
      } catch (RuntimeException e) {
        throw damaged(name + ", after row " + line, e);
      } catch (OutOfMemoryError e) {
        throw InputFiles.tooLarge(name + ", after row " + line, e);
      }
      if (widest > MAX_COLUMNS || ++rowsRead * widest > MAX_CELLS) {
        throw new InputException(
            (name + ", " + place(line) + ": the sheet is beyond the limits of 16,384 columns and")
                + " 500 million cells; delete the columns to the right of its tables");
      }
      return fields;
    }

    private Fields fields(Row row) {
      widest = Math.max(widest, row.getCellCount());
      int used = Math.min(row.getCellCount(), MAX_COLUMNS);
      while (used > 0 && isEmpty(row.getCell(used - 1))) {
        used--;
      }
      line = Math.max(row.getRowNum(), line + 1);
      List<String> texts = new ArrayList<>(used);
      List<Kind> kinds = new ArrayList<>(used);
      for (int column = 0; column < used; column++) {
        Cell cell = row.getCell(column);
        Object value = cell == null ? null : cell.getValue();
        if (cell != null && value instanceof BigDecimal) {
          double number = Double.parseDouble(cell.getRawValue());
          String moment = SheetText.moment(number, shown(cell), book.isDate1904());
          texts.add(moment != null ? moment : Decimals.text(number));
          kinds.add(moment == null && Double.isFinite(number) ? Kind.NUMBER : Kind.TEXT);
        } else if (cell != null && value == null && lacksValue(cell)) {
          texts.add("=" + cell.getFormula());
          kinds.add(Kind.NO_VALUE);
        } else {
          Object text = value != null || cell == null ? value : cell.getRawValue();
          texts.add(text == null ? "" : SheetText.unescaped(text.toString()));
          kinds.add(Kind.TEXT);
        }
      }
      return new Fields(line, texts, kinds);
    }

    private boolean isEmpty(@Nullable Cell cell) {
      return cell == null || (cell.getRawValue() == null && cell.getFormula() == null);
    }

    /** An empty result looks like none at all, so a formula that can give one is believed. */
    private boolean lacksValue(Cell cell) {
      return cell.getFormula() != null && !cell.getFormula().contains("\"\"");
    }

    private Shown shown(Cell cell) {
      Integer id = cell.getDataFormatId();
      return id == null
          ? Shown.NUMBER
          : formats.computeIfAbsent(id, key -> Shown.by(key, cell.getDataFormatString()));
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public String place(long line) {
      return "row " + line;
    }

    @Override
    public String place(long line, int column, String heading) {
      String cell =
          column < 0 ? place(line) : "cell " + CellAddress.convertNumToColString(column) + line;
      return cell + (heading.isEmpty() ? "" : " (" + heading + ")");
    }
  }
}
