package dev.headroom.text.internal;

import dev.headroom.text.internal.Listing.Column;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Prints rows in aligned columns. */
final class TextTable {
  private TextTable() {}

  /**
   * Prints an empty line, then the table. One that is too wide is set closer, its headings wrapped.
   */
  static <T> void print(PrintWriter out, List<Column<T>> columns, List<T> rows) {
    List<String> lines = lines(columns, rows, false);
    boolean wide = lines.stream().anyMatch(line -> line.length() > Words.WIDTH);
    out.println();
    (wide ? lines(columns, rows, true) : lines).forEach(out::println);
  }

  private static <T> List<String> lines(List<Column<T>> columns, List<T> rows, boolean close) {
    List<List<String>> texts = new ArrayList<>();
    for (Column<T> column : columns) {
      List<String> cells = rows.stream().map(column.cell()).toList();
      String heading = column.heading().replace('−', '-');
      heading = close && column.numeric() ? Words.wrap(heading, width(cells) + 3) : heading;
      texts.add(Stream.concat(heading.lines(), cells.stream()).toList());
    }
    int height = texts.stream().mapToInt(List::size).max().orElse(0);
    List<String> lines = new ArrayList<>(Collections.nCopies(height, ""));
    for (int k = 0; k < columns.size(); k++) {
      List<String> text = texts.get(k);
      int width = width(text);
      for (int line = 0; line < height; line++) {
        String cell = line < height - text.size() ? "" : text.get(line - height + text.size());
        String padding = " ".repeat(width - cell.length());
        String padded = columns.get(k).numeric() ? padding + cell : cell + padding;
        lines.set(line, lines.get(line) + (k == 0 || close ? "  " : "   ") + padded);
      }
    }
    return lines.stream().map(String::stripTrailing).toList();
  }

  private static int width(List<String> cells) {
    return cells.stream().mapToInt(String::length).max().orElse(0);
  }
}
