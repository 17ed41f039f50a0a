package dev.headroom.io.internal;

import dev.headroom.io.internal.RowSource.Fields;
import dev.headroom.network.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table row by row, as people and spreadsheets save it: CSV in any encoding of {@link
 * TextReader}, with commas, semicolons, tabs or bars, or a sheet of a workbook; packed or not; with
 * titles above the header and with empty rows. On a pipe each row of CSV is returned as soon as its
 * line ends. The caller closes the stream.
 */
public final class CsvInput {
  static final int MAX_TITLE_LINES = 100;

  /** Enough to tell an archive, and no more than {@link TextReader} waits for anyway. */
  private static final int HEAD_BYTES = 4;

  final RowSource source;
  final CsvNumbers numbers;
  private CsvRow header;
  private List<String> otherSheets = List.of();

  private CsvInput(RowSource source, Fields first) {
    this.source = source;
    numbers = new CsvNumbers(source.delimiter());
    header = new CsvRow(this, first, null);
  }

  /** All the rows of a source, under a header without cells. */
  public static CsvInput of(RowSource source) {
    return new CsvInput(source, new Fields(0, List.of(), List.of()));
  }

  /**
   * Reads up to the header. Of a workbook, the first sheet that has one is read.
   *
   * @param name what messages call the input
   * @param encoding null to detect it
   * @param expected describes the header, for the message if none is found
   * @param isHeader tests the {@link #key keys} of a line's cells
   */
  public static CsvInput open(
      String name,
      InputStream in,
      @Nullable Charset encoding,
      String expected,
      Predicate<List<String>> isHeader) {
    return openByCells(name, in, encoding, expected, List.of(byKeys(isHeader)));
  }

  /**
   * As {@link #open}, with tests of the cells as they are written. A later test only counts if no
   * line near the top passes an earlier one.
   */
  public static CsvInput openByCells(
      String name,
      InputStream stream,
      @Nullable Charset encoding,
      String expected,
      List<Predicate<List<String>>> tests) {
    InputStream in = tests.size() > 1 ? new BufferedInputStream(stream) : stream;
    try {
      for (int k = 0; k < tests.size(); k++) {
        if (k > 0) {
          in.reset();
        }
        in.mark(k + 1 < tests.size() ? InputFiles.MAX_BYTES : 0);
        CsvInput input = find(name, in, encoding, tests.get(k), true);
        if (input != null) {
          in.mark(0);
          return input;
        }
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(name, e);
    } catch (OutOfMemoryError e) {
      throw InputFiles.tooLarge(name, e);
    }
    throw new InputException(name + ": no header row was found; expected " + expected);
  }

  private static @Nullable CsvInput find(
      String name,
      InputStream stream,
      @Nullable Charset encoding,
      Predicate<List<String>> isHeader,
      boolean mayStreamGzip)
      throws IOException {
    PushbackInputStream in = new PushbackInputStream(stream, HEAD_BYTES);
    byte[] head = in.readNBytes(HEAD_BYTES);
    in.unread(head);
    if (Content.isGzip(head) && mayStreamGzip) {
      InputStream unpacked = new Unpacking(name, () -> new GZIPInputStream(in));
      return find(name, unpacked, encoding, isHeader, false);
    }
    InputStream text = in;
    if (Content.isGzip(head) || Content.isZip(head)) {
      Content content = Content.of(name, InputFiles.read(name, in));
      if (content instanceof Content.Sheets sheets) {
        return inFirstSheet(sheets.workbook(), isHeader);
      } else if (content instanceof Content.Files files) {
        throw files.zip().notOne();
      }
      text = new ByteArrayInputStream(((Content.Plain) content).bytes());
    }
    ForeignFiles.refuse(name, head);
    TextRows rows = TextRows.from(name, new TextReader(text, encoding), isHeader);
    return rows == null ? null : below(rows, cells -> true);
  }

  private static @Nullable CsvInput inFirstSheet(Workbook book, Predicate<List<String>> isHeader) {
    CsvInput first = null;
    List<String> others = new ArrayList<>();
    for (String title : book.titles()) {
      CsvInput input = book.isHidden(title) ? null : below(book.rows(title), isHeader);
      if (first == null) {
        first = input;
      } else if (input != null) {
        others.add(title);
      }
    }
    if (first != null) {
      first.otherSheets = List.copyOf(others);
    }
    return first;
  }

  /** The rows of a sheet below its header, which is tested by its keys; null if it has none. */
  public static @Nullable CsvInput inSheet(RowSource sheet, Predicate<List<String>> isHeader) {
    return below(sheet, byKeys(isHeader));
  }

  private static @Nullable CsvInput below(RowSource source, Predicate<List<String>> isHeader) {
    Fields row = source.next();
    for (int count = 0; row != null && count < MAX_TITLE_LINES; count++, row = source.next()) {
      if (isHeader.test(row.cells())) {
        return new CsvInput(source, row);
      }
    }
    return null;
  }

  /** A heading's letters and digits in lower case, so that "P (kW)" and "p_kw" are the same. */
  public static String key(String heading) {
    StringBuilder key = new StringBuilder();
    for (int k = 0; k < heading.length(); k++) {
      char c = heading.charAt(k);
      if (c == 'µ' || c == 'μ') {
        key.append('u');
      } else if (c == '\u03A9' || c == '\u2126') {
        key.append("ohm");
      } else if (Character.isLetterOrDigit(c)) {
        key.append(Character.toLowerCase(c));
      }
    }
    return key.toString();
  }

  private static Predicate<List<String>> byKeys(Predicate<List<String>> test) {
    return cells -> test.test(cells.stream().map(CsvInput::key).toList());
  }

  public CsvRow header() {
    return header;
  }

  /** Makes a row the header of those that follow, in a file of several tables. */
  public void useAsHeader(CsvRow row) {
    header = row;
  }

  /** The next row that is not empty, or null at the end. */
  public @Nullable CsvRow next() {
    try {
      for (Fields fields = source.next(); fields != null; fields = source.next()) {
        CsvRow row = new CsvRow(this, fields, header);
        if (row.width() > 0) {
          return row;
        }
      }
    } catch (OutOfMemoryError e) {
      throw InputFiles.tooLarge(name(), e);
    }
    requireSettledNumbers();
    return null;
  }

  /** Refuses a number read so far whose mark could be decimal or separate thousands. */
  public void requireSettledNumbers() {
    numbers.requireSettled();
  }

  /** Whether some text so far was not Unicode, and was taken for Windows-1252. */
  public boolean guessedCodePage() {
    return source.guessedCodePage();
  }

  /** The further sheets of a workbook that have such a header, and are not read. */
  public List<String> otherSheets() {
    return otherSheets;
  }

  public String name() {
    return source.name();
  }
}
