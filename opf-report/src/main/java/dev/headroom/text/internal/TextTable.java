package dev.headroom.text.internal;

import dev.headroom.text.internal.Listing.Column;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Prints rows in aligned columns. */
final class TextTable {
  private TextTable() {}

  /**
   * Prints an empty line, then the table. One that is too wide is set closer, its headings wrapped.
   */
  static <T> void print(PrintWriter out, List<Column<T>> columns, List<T> rows) {
    List<String> lines = lines(columns, rows, false);
    out.println();
    for (String line : width(lines) > Words.WIDTH ? lines(columns, rows, true) : lines) {
      out.println(line);
    }
  }

  private static <T> List<String> lines(List<Column<T>> columns, List<T> rows, boolean close) {
    List<List<String>> texts = new ArrayList<>();
    int height = 0;
    for (Column<T> column : columns) {
      List<String> cells = new ArrayList<>(rows.stream().map(column.cell()).toList());
      String heading = column.heading().replace('−', '-');
      heading = close && column.numeric() ? Words.wrap(heading, width(cells) + 3) : heading;
      cells.addAll(0, heading.lines().toList());
      texts.add(cells);
      height = Math.max(height, cells.size());
    }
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
