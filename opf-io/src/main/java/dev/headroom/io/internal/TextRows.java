package dev.headroom.io.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.headroom.network.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rows of CSV text from its header on. The header's delimiter is the file's. */
public final class TextRows implements RowSource {
  private static final char[] DELIMITERS = {',', ';', '\t', '|'};
  private static final int MAX_CHARS = 1 << 24;

  private final String name;
  private final TextReader text;
  private final char delimiter;
  private final Iterator<CsvRecord> records;
  private final long linesBefore;
  private @Nullable Fields header;
  private long line;

  private TextRows(String name, TextReader text, char delimiter, Fields header) {
    this.name = name;
    this.text = text;
    this.delimiter = delimiter;
    this.header = header;
    line = header.line();
    linesBefore = line;
    records = parser(delimiter).allowUnclosedQuote(false).ofCsvRecord(text).iterator();
  }

  /** Reads up to the first line whose cells pass the test; null if there is none near the top. */
  static @Nullable TextRows from(String name, TextReader text, Predicate<List<String>> isHeader)
      throws IOException {
    StringBuilder content = new StringBuilder();
    int end = 0;
    for (int line = 1; line <= CsvInput.MAX_TITLE_LINES && end >= 0; line++) {
      end = readLine(name, text, content);
      List<String> best = List.of();
      char delimiter = ',';
      for (char candidate : DELIMITERS) {
        List<String> cells = split(content.toString(), candidate);
        if (cells.size() > best.size() && isHeader.test(cells)) {
          best = cells;
          delimiter = candidate;
        }
      }
      if (!best.isEmpty()) {
        return new TextRows(name, text, delimiter, new Fields(line, best, List.of()));
      }
    }
    return null;
  }

  /** Reads a line, and returns the character that ended it. */
  private static int readLine(String name, TextReader text, StringBuilder line) throws IOException {
    line.setLength(0);
    int c = text.read();
    for (; c >= 0 && c != '\n'; c = text.read()) {
      if (line.append((char) c).length() > MAX_CHARS) {
        throw new InputException(
            name + ": a line is longer than the limit of 16 million characters");
      }
    }
    return c;
  }

  private static CsvReader.CsvReaderBuilder parser(char delimiter) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(true)
        .maxBufferSize(MAX_CHARS);
  }

  /** The cells of one line; none if it is not CSV with this delimiter. */
  public static List<String> split(String line, char delimiter) {
    try {
      Iterator<CsvRecord> record = parser(delimiter).ofCsvRecord(line).iterator();
      return record.hasNext() ? record.next().getFields() : List.of();
    } catch (CsvParseException notWithThisDelimiter) {
      return List.of();
    }
  }

  @Override
  public @Nullable Fields next() {
    if (header != null) {
      Fields first = header;
      header = null;
      return first;
    }
    try {
      if (!records.hasNext()) {
        return null;
      }
      CsvRecord record = records.next();
      line = linesBefore + record.getStartingLineNumber();
      return new Fields(line, record.getFields(), List.of());
    } catch (CsvParseException | UncheckedIOException e) {
      if (e.getCause() instanceof InputException ofArchive) {
        throw ofArchive;
      }
      String cause =
          e instanceof UncheckedIOException
              ? "cannot be read: " + e.getMessage()
              : "a quotation mark is misplaced or never closed, or a row is beyond the limits of"
                  + " 16,384 cells and 16 million characters";
      throw new InputException(name + ", after line " + line + ": " + cause, e);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public char delimiter() {
    return delimiter;
  }

  @Override
  public boolean guessedCodePage() {
    return text.guessedCodePage();
  }
}
