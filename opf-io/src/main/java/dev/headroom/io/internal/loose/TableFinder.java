package dev.headroom.io.internal.loose;

import dev.headroom.internal.Nearest;
import dev.headroom.io.internal.Content;
import dev.headroom.io.internal.Decimals;
import dev.headroom.io.internal.InputFiles;
import dev.headroom.io.internal.RowSource;
import dev.headroom.io.internal.RowSource.Fields;
import dev.headroom.io.internal.RowSource.Kind;
import dev.headroom.io.internal.TextReader;
import dev.headroom.io.internal.Workbook;
import dev.headroom.io.internal.matlab.Matrix;
import dev.headroom.io.internal.matlab.Value;
import dev.headroom.io.internal.matpower.MatFiles;
import dev.headroom.network.InputException;
import java.io.BufferedReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables in a file: in text, between the brackets of a script, in sheets or variables.
 */
public final class TableFinder {
  private TableFinder() {}

  /** The file in a name such as feeder.xlsx#Lines, which picks one sheet or matrix. */
  public static Path fileOf(Path path) {
    int mark = Files.exists(path) ? -1 : path.toString().lastIndexOf('#');
    return mark <= 0 ? path : Path.of(path.toString().substring(0, mark));
  }

  /** The tables of a file, or of the part of it that the name picks. */
  static List<Table> read(Path path, @Nullable Charset encoding) {
    String name = path.toString();
    Path file = fileOf(path);
    List<Table> tables = in(file.toString(), Content.of(name, InputFiles.read(file)), encoding);
    if (tables.isEmpty()) {
      throw new InputException(file + ": no table of numbers was found in this file");
    } else if (file.equals(path)) {
      return tables;
    }
    String wanted = name.substring(name.lastIndexOf('#') + 1);
    List<Table> named = tables.stream().filter(t -> t.title().equalsIgnoreCase(wanted)).toList();
    if (named.isEmpty()) {
      List<String> titles = tables.stream().map(Table::title).filter(t -> !t.isEmpty()).toList();
      String hint = Nearest.hint(wanted, titles);
      throw new InputException(file + ": there is no sheet or matrix " + wanted + hint);
    }
    return named;
  }

  static List<Table> in(String name, Content content, @Nullable Charset encoding) {
    List<Table> tables = new ArrayList<>();
    if (content instanceof Content.Sheets sheets) {
      Workbook book = sheets.workbook();
      for (String title : book.titles()) {
        if (!book.isHidden(title)) {
          tables.addAll(Blocks.in(book.rows(title), title, false));
        }
      }
    } else if (content instanceof Content.Files files) {
      for (String file : files.zip().files()) {
        tables.addAll(inBytes(name + "/" + file, file, files.zip().read(file), encoding));
      }
    } else {
      tables.addAll(inBytes(name, "", ((Content.Plain) content).bytes(), encoding));
    }
    return tables;
  }

  private static List<Table> inBytes(
      String name, String title, byte[] bytes, @Nullable Charset encoding) {
    if (MatFiles.isMatFile(bytes)) {
      return inVariables(name, bytes);
    }
    TextReader text = TextReader.of(bytes, encoding);
    List<String> lines = new BufferedReader(text).lines().toList();
    boolean guessed = text.guessedCodePage();
    List<Table> tables = new ArrayList<>();
    for (Matrices.Matrix matrix : Matrices.in(name, lines)) {
      RowSource rows = new ListedRows(name, matrix.rows().iterator(), ',', guessed);
      tables.addAll(Blocks.in(rows, matrix.name().isEmpty() ? title : matrix.name(), true));
    }
    // A row alone is a vector of settings, unless the file has nothing else.
    if (tables.stream().anyMatch(table -> table.rows().size() > 1)) {
      tables.removeIf(table -> table.rows().size() == 1);
    }
    if (!tables.isEmpty() || lines.stream().anyMatch(line -> line.contains("\0"))) {
      return tables;
    }
    Delimited cells = Delimited.of(lines);
    RowSource rows = new ListedRows(name, cells.rows().iterator(), cells.delimiter(), guessed);
    return Blocks.in(rows, title, cells.delimiter() == Delimited.SPACES);
  }

  private static List<Table> inVariables(String name, byte[] bytes) {
    List<Table> tables = new ArrayList<>();
    for (Map.Entry<String, Value> variable : MatFiles.load(name, bytes).variables().entrySet()) {
      if (variable.getValue() instanceof Matrix matrix && matrix.rows() > 1) {
        Stream<Fields> rows = IntStream.range(0, matrix.rows()).mapToObj(row -> row(matrix, row));
        RowSource source =
            new ListedRows(name + ", " + variable.getKey(), rows.iterator(), ',', false);
        tables.addAll(Blocks.in(source, variable.getKey(), true));
      }
    }
    return tables;
  }

  private static Fields row(Matrix matrix, int row) {
    List<Double> values =
        IntStream.range(0, matrix.columns()).mapToObj(column -> matrix.get(row, column)).toList();
    List<Kind> kinds =
        values.stream().map(x -> Double.isFinite(x) ? Kind.NUMBER : Kind.TEXT).toList();
    return new Fields(row + 1, values.stream().map(Decimals::text).toList(), kinds);
  }
}
