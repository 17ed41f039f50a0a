package dev.headroom.io.internal.tables;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.InputFiles;
import dev.headroom.io.internal.Names;
import dev.headroom.io.internal.RowSource;
import dev.headroom.io.internal.Workbook;
import dev.headroom.io.internal.Zip;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables of the CSV format: the sections of one file or sheet, the files of a folder or
 * an archive, or the sheets of a workbook.
 */
public final class NetworkCsvReader {
  static final int MAX_DEGREE = 99;

  private static final String BUSES_FILE = "buses.csv";

  private final Network.Builder network;
  private final NetworkRows rows;
  private final Map<Section, String> places = new EnumMap<>(Section.class);
  private boolean inWorkbook;
  private int version = 1;

  private NetworkCsvReader(String name, boolean constantPower) {
    network = Network.builder(name);
    rows = new NetworkRows(name, network, constantPower);
  }

  public static Network read(
      String file, byte[] content, @Nullable Charset encoding, boolean constantPower) {
    NetworkCsvReader reader = new NetworkCsvReader(file, constantPower);
    reader.readMarked(
        CsvInput.open(
            file,
            new ByteArrayInputStream(content),
            encoding,
            "the two cells " + Section.MARK + " and 1 above the tables",
            NetworkCsvReader::isMark));
    return reader.rows.finish();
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
    readRows(input, null, new BitSet());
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
    return book.titles().stream()
        .anyMatch(
            title ->
                CsvInput.inSheet(
                        book.rows(title),
                        keys ->
                            isMark(keys)
                                || (Section.named(title) == Section.BUSES
                                    && keys.contains("basekv")))
                    != null);
  }

  /** Reads the sheet that begins with the mark, and those that are named after a table. */
  public static Network read(Workbook book, boolean constantPower) {
    NetworkCsvReader reader = new NetworkCsvReader(book.file(), constantPower);
    reader.inWorkbook = true;
    reader.version = Section.VERSION;
    boolean marked = false;
    for (String title : book.titles()) {
      CsvInput whole = CsvInput.inSheet(book.rows(title), NetworkCsvReader::isMark);
      Section section = Section.named(title);
      if (whole != null && marked) {
        throw whole.header().fault("a second network begins here; keep one in a workbook");
      } else if (whole != null) {
        marked = true;
        reader.readMarked(whole);
      } else if (CsvInput.of(book.rows(title)).next() != null) {
        reader.readSheet(book.rows(title), section);
      }
    }
    return reader.rows.finish();
  }

  private void readSheet(RowSource sheet, @Nullable Section section) {
    CsvInput input =
        section == null || !section.isIn(version)
            ? null
            : CsvInput.inSheet(sheet, keys -> isHeader(section, keys));
    // People give these two names to sheets of their own words.
    boolean needed =
        section != null
            && section.isIn(version)
            && section != Section.NOTES
            && section != Section.SETTINGS;
    if (section != null && input == null && needed) {
      throw new InputException(
          sheet.name() + ": no header row was found; expected " + columns(section));
    } else if (section == null || input == null) {
      ignore(sheet.name(), section != null && !section.isIn(version) ? section : null);
      return;
    }
    readRows(input, section, checkHeader(section, input.header()));
  }

  /** Reads the files of a folder that {@link #hasBuses}. */
  public static Network readFolder(
      Path folder, List<String> files, @Nullable Charset encoding, boolean constantPower) {
    return new NetworkCsvReader(folder.toString(), constantPower)
        .readFiles("", files, file -> InputFiles.read(Path.of(file)), encoding);
  }

  /** Reads an archive as the folder that it holds. */
  public static Network read(
      String name, Zip zip, @Nullable Charset encoding, boolean constantPower) {
    if (!hasBuses(zip.files())) {
      throw zip.notOne();
    }
    return new NetworkCsvReader(name, constantPower)
        .readFiles(name + "/", zip.files(), zip::read, encoding);
  }

  public static boolean hasBuses(List<String> files) {
    return files.stream().filter(file -> fileName(file).equals(BUSES_FILE)).count() == 1;
  }

  private static String fileName(String file) {
    int folders = Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\'));
    return file.substring(folders + 1).toLowerCase(Locale.ROOT);
  }

  private static @Nullable Section sectionOf(String file) {
    return Section.named(fileName(file).replace(".csv", ""));
  }

  private Network readFiles(
      String prefix,
      List<String> files,
      Function<String, byte[]> content,
      @Nullable Charset encoding) {
    List<String> tables =
        files.stream().filter(f -> fileName(f).endsWith(".csv")).sorted().toList();
    for (String file : tables) {
      if (sectionOf(file) == Section.NOTES) {
        readVersion(open(prefix + file, content.apply(file), Section.NOTES, encoding));
      }
    }
    for (String file : tables) {
      Section section = sectionOf(file);
      if (section == null || !section.isIn(version)) {
        ignore(prefix + file, section);
      } else {
        CsvInput input = open(prefix + file, content.apply(file), section, encoding);
        readRows(input, section, checkHeader(section, input.header()));
      }
    }
    return rows.finish();
  }

  private void readVersion(CsvInput notes) {
    for (CsvRow row = notes.next(); row != null; row = notes.next()) {
      if (CsvInput.key(row.text(notes.header().column("kind"))).equals(Notes.VERSION)) {
        version = version(row, notes.header().column("text"));
      }
    }
  }

  private static CsvInput open(
      String file, byte[] content, Section section, @Nullable Charset encoding) {
    return CsvInput.open(
        file,
        new ByteArrayInputStream(content),
        encoding,
        columns(section),
        keys -> isHeader(section, keys));
  }

  private static boolean isHeader(Section section, List<String> keys) {
    return keys.size() > 1 && keys.contains(CsvInput.key(section.required().get(0)));
  }

  private static String columns(Section section) {
    return "the columns " + String.join(", ", section.required());
  }

  private void ignore(String table, @Nullable Section later) {
    network.warn(
        table
            + " is not a table of "
            + (later == null ? "" : "version 1 of ")
            + "the format, and is ignored");
  }

  /** Reads to the end, starting in a section whose columns are known, or in none. */
  private void readRows(CsvInput input, @Nullable Section first, BitSet firstColumns) {
    Section section = first;
    BitSet columns = firstColumns;
    for (CsvRow row = input.next(); row != null; row = input.next()) {
      String lead = row.shown(row.first());
      boolean alone = row.first() == row.width() - 1;
      if (alone && lead.startsWith("#")) {
        continue;
      }
      Section titled = alone || lead.startsWith("[") ? Section.named(lead) : null;
      if (titled != null && !titled.isIn(version) && alone && lead.startsWith("[")) {
        throw row.fault("the table " + titled.title() + " needs version 2 of the format");
      } else if (titled != null && titled.isIn(version)) {
        section = titled;
        columns = new BitSet();
      } else if (alone && lead.startsWith("[")) {
        List<String> titles = Arrays.stream(Section.values()).map(Section::title).toList();
        throw row.fault(
            row.quoted(row.first()) + " is not one of the tables " + String.join(", ", titles));
      } else if (section == null) {
        if (!alone) {
          throw row.fault("a table must begin with its name on a row of its own, such as [buses]");
        }
      } else if (columns.isEmpty()) {
        if (!alone) {
          columns = checkHeader(section, row);
          input.useAsHeader(row);
        }
      } else if (!alone || columns.get(row.first())) {
        row.requireWithinHeader();
        requireOnePlace(section, input, row);
        rows.add(section, new Cells(input.header(), row, version));
      }
    }
    if (input.guessedCodePage()) {
      network.warn(
          input.name()
              + " is not Unicode and was read as Windows-1252; if names look wrong, save it as CSV UTF-8");
    }
  }

  /** A table in two sheets is more likely a copy than two halves, and would count twice. */
  private void requireOnePlace(Section section, CsvInput input, CsvRow row) {
    String first = places.putIfAbsent(section, input.name());
    if (inWorkbook && first != null && !first.equals(input.name())) {
      throw row.fault("the table " + section.title() + " is also in " + first + "; keep one");
    }
  }

  /** Returns the columns that the format knows. */
  private BitSet checkHeader(Section section, CsvRow header) {
    for (String heading : section.required()) {
      if (Cells.column(header, heading) < 0) {
        throw header.fault(
            "the header of the table " + section.title() + " has no column " + heading);
      }
    }
    List<String> headings = new ArrayList<>(section.known(version));
    for (int degree = 0; section == Section.COSTS && degree <= MAX_DEGREE; degree++) {
      headings.add("c" + degree);
    }
    BitSet known = new BitSet();
    headings.stream()
        .mapToInt(heading -> Cells.column(header, heading))
        .filter(column -> column >= 0)
        .forEach(known::set);
    List<String> unknown = new ArrayList<>();
    for (int column = header.first(); column < header.width(); column++) {
      if (!known.get(column)) {
        unknown.add(header.has(column) ? header.quoted(column) : "number " + (column + 1));
      }
    }
    if (!unknown.isEmpty()) {
      network.warn(
          "unknown columns of the table "
              + section.title()
              + " are ignored: "
              + Names.some(unknown)
              + (section.known(Section.VERSION).stream()
                      .anyMatch(
                          later -> !headings.contains(later) && Cells.column(header, later) >= 0)
                  ? "; some need version 2 of the format"
                  : ""));
    }
    return known;
  }
}
