package dev.headroom.io.internal.tables;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Reading;
import dev.headroom.io.internal.RowSource;
import dev.headroom.io.internal.Workbook;
import dev.headroom.io.internal.Zip;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables of the CSV format: the sections of one file or sheet, the files of a folder or
 * an archive, or the sheets of a workbook.
 */
public final class NetworkCsvReader {
  private final Reading reading;
  private final NetworkRows rows;
  private final Map<Section, String> places = new EnumMap<>(Section.class);
  private boolean inWorkbook;
  private int version = 1;

  /** Starts on a network, which one of the other methods then reads. */
  public NetworkCsvReader(Reading reading) {
    this.reading = reading;
    rows = new NetworkRows(reading);
  }

  /** Reads a file that begins with the format's mark. */
  public Network read(byte[] content) {
    String expected = "the two cells " + Section.MARK + " and 1 above the tables";
    readMarked(open(reading.name(), content, expected, NetworkCsvReader::isMark));
    return rows.finish();
  }

  private CsvInput open(
      String file, byte[] content, String expected, Predicate<List<String>> isHeader) {
    InputStream in = new ByteArrayInputStream(content);
    return CsvInput.open(file, in, reading.encoding(), expected, isHeader);
  }

  private static boolean isMark(List<String> keys) {
    return keys.contains(CsvInput.key(Section.MARK))
        && keys.stream().anyMatch(key -> key.matches("\\d+"));
  }

  private void readMarked(CsvInput input) {
    CsvRow mark = input.header();
    int column = 0;
    while (column < mark.width() && !CsvInput.key(mark.shown(column)).matches("\\d+")) {
      column++;
    }
    version = version(mark, column);
    readRows(input, null);
  }

  private static int version(CsvRow row, int column) {
    for (int known = 1; known <= Section.VERSION; known++) {
      if (row.text(column).matches(known + "([.,]0+)?")) {
        return known;
      }
    }
    throw row.fault(
        ("this file is in version " + row.text(column) + " of the format, and this Headroom")
            + (" reads up to version " + Section.VERSION + "; use a newer Headroom"));
  }

  /** Whether a workbook has the format's mark, or a sheet of buses with their nominal voltages. */
  public static boolean recognises(Workbook book) {
    return book.titles().stream().anyMatch(title -> recognises(book.rows(title), title));
  }

  private static boolean recognises(RowSource sheet, String title) {
    boolean buses = Section.named(title) == Section.BUSES;
    return CsvInput.inSheet(sheet, keys -> isMark(keys) || (buses && keys.contains("basekv")))
        != null;
  }

  /** Reads the sheet that begins with the mark, and those that are named after a table. */
  public Network read(Workbook book) {
    inWorkbook = true;
    version = Section.VERSION;
    boolean marked = false;
    for (String title : book.titles()) {
      CsvInput whole = CsvInput.inSheet(book.rows(title), NetworkCsvReader::isMark);
      if (whole != null && marked) {
        throw whole.header().fault("a second network begins here; keep one in a workbook");
      } else if (whole != null) {
        marked = true;
        readMarked(whole);
      } else if (CsvInput.of(book.rows(title)).next() != null) {
        readSheet(book.rows(title), Section.named(title));
      }
    }
    return rows.finish();
  }

  private void readSheet(RowSource sheet, @Nullable Section section) {
    if (section == null || section.since > version) {
      ignore(sheet.name(), section);
      return;
    }
    CsvInput input = CsvInput.inSheet(sheet, section::isHeader);
    if (input != null) {
      readRows(input, section);
    } else if (section == Section.NOTES || section == Section.SETTINGS) {
      // People give these two names to sheets of their own words.
      ignore(sheet.name(), null);
    } else {
      throw new InputException(
          sheet.name() + ": no header row was found; expected " + columns(section));
    }
  }

  /** Reads an archive as the folder that it holds. */
  public Network read(Zip zip) {
    if (!hasBuses(zip.files())) {
      throw zip.notOne();
    }
    return read(reading.name() + "/", zip.files(), zip::read);
  }

  /** Reads the files of a folder that {@link #hasBuses}. Messages put a prefix before each. */
  public Network read(String prefix, List<String> files, Function<String, byte[]> content) {
    List<String> tables =
        files.stream().filter(f -> fileName(f).endsWith(".csv")).sorted().toList();
    BiFunction<String, Section, CsvInput> opened =
        (file, section) ->
            open(prefix + file, content.apply(file), columns(section), section::isHeader);
    for (String file : tables) {
      if (sectionOf(file) == Section.NOTES) {
        readVersion(opened.apply(file, Section.NOTES));
      }
    }
    for (String file : tables) {
      Section section = sectionOf(file);
      if (section == null || section.since > version) {
        ignore(prefix + file, section);
      } else {
        readRows(opened.apply(file, section), section);
      }
    }
    return rows.finish();
  }

  public static boolean hasBuses(List<String> files) {
    return files.stream().filter(file -> fileName(file).equals("buses.csv")).count() == 1;
  }

  private static String fileName(String file) {
    int folders = Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\'));
    return file.substring(folders + 1).toLowerCase(Locale.ROOT);
  }

  private static @Nullable Section sectionOf(String file) {
    return Section.named(fileName(file).replace(".csv", ""));
  }

  private void readVersion(CsvInput notes) {
    for (CsvRow row = notes.next(); row != null; row = notes.next()) {
      if (CsvInput.key(row.text(notes.header().column("kind"))).equals(Notes.VERSION)) {
        version = version(row, notes.header().column("text"));
      }
    }
  }

  private static String columns(Section section) {
    return "the columns " + String.join(", ", section.required());
  }

  private void ignore(String table, @Nullable Section later) {
    String format = later == null ? "the format" : "version " + version + " of the format";
    rows.warn(
        Notice.of("ignored-data", table + " is not a table of " + format + ", and is ignored"));
  }

  /** Reads to the end, starting below the header of a section, or in none. */
  private void readRows(CsvInput input, @Nullable Section first) {
    Section section = first;
    Header header = first == null ? null : new Header(first, version, input.header(), rows::warn);
    for (CsvRow row = input.next(); row != null; row = input.next()) {
      String lead = row.shown(row.first());
      boolean alone = row.first() == row.width() - 1;
      if (alone && lead.startsWith("#")) {
        continue;
      }
      Section titled = alone || lead.startsWith("[") ? Section.named(lead) : null;
      if (titled != null && titled.since <= version) {
        section = titled;
        header = null;
      } else if (alone && lead.startsWith("[")) {
        throw row.fault(notATable(row, titled));
      } else if (header != null && (!alone || header.known.get(row.first()))) {
        row.requireWithinHeader();
        requireOnePlace(header.section, input, row);
        rows.add(new Cells(header, row));
      } else if (!alone && section == null) {
        throw row.fault("a table must begin with its name on a row of its own, such as [buses]");
      } else if (!alone && section != null) {
        header = new Header(section, version, row, rows::warn);
        input.useAsHeader(row);
      }
    }
    if (input.guessedCodePage()) {
      String text =
          " is not Unicode and was read as Windows-1252; if names look wrong, save it as CSV UTF-8";
      rows.warn(Notice.of("encoding", input.name() + text));
    }
  }

  private static String notATable(CsvRow row, @Nullable Section later) {
    List<String> titles = Arrays.stream(Section.values()).map(Section::title).toList();
    return later != null
        ? "the table " + later.title() + " needs version " + later.since + " of the format"
        : row.quoted(row.first()) + " is not one of the tables " + String.join(", ", titles);
  }

  /** A table in two sheets is more likely a copy than two halves, and would count twice. */
  private void requireOnePlace(Section section, CsvInput input, CsvRow row) {
    String first = places.putIfAbsent(section, input.name());
    if (inWorkbook && first != null && !first.equals(input.name())) {
      throw row.fault("the table " + section.title() + " is also in " + first + "; keep one");
    }
  }
}
