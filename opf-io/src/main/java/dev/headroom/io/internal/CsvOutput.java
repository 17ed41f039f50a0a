package dev.headroom.io.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes CSV cell by cell. Text that a spreadsheet would take for a formula gets an apostrophe in
 * front, which {@link CsvRow#text} takes off again. Each row reaches the writer when it ends.
 */
public final class CsvOutput implements TableOutput {
  private final CsvWriter writer;
  private final List<String> cells = new ArrayList<>();

  public CsvOutput(Writer out) {
    writer =
        CsvWriter.builder()
            .bufferSize(0)
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new Quoting())
            .build(out);
  }

  /** Also quotes what a spreadsheet in another locale would split into cells. */
  private static final class Quoting implements QuoteStrategy {
    @Override
    public boolean quoteValue(int line, int field, String value) {
      return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
    }
  }

  static boolean needsApostrophe(String text) {
    String visible = text.stripLeading();
    return !visible.isEmpty() && "=+-@'".indexOf(visible.charAt(0)) >= 0;
  }

  @Override
  public CsvOutput text(String text) {
    cells.add(needsApostrophe(text) ? "'" + text : text);
    return this;
  }

  @Override
  public CsvOutput number(double value, int shift) {
    cells.add(
        Double.isNaN(value) ? "" : Double.isInfinite(value) ? "none" : Decimals.text(value, shift));
    return this;
  }

  @Override
  public void endRow() {
    writer.writeRecord(cells);
    cells.clear();
  }
}
