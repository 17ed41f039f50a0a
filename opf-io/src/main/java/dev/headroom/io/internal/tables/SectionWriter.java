package dev.headroom.io.internal.tables;

import dev.headroom.io.internal.TableOutput;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Takes the cells of every column of a table, and writes those that a file has, in their units. */
final class SectionWriter {
  private final TableOutput out;
  private final int version;
  private final BitSet written = new BitSet();
  private int[] shifts = {};
  private int column;

  /** Whether the cells are only looked at, to find the rare columns that have a value. */
  private boolean surveying;

  SectionWriter(TableOutput out, int version) {
    this.out = out;
    this.version = version;
  }

  /** Writes a table unless it is empty. Each row's cells are given by its position. */
  void table(Section section, int rows, IntConsumer cells) {
    if (rows == 0 || section.since > version) {
      return;
    }
    List<Section.Column> columns = section.columns();
    shifts = columns.stream().mapToInt(Section.Column::shift).toArray();
    written.clear();
    rows(rows, cells, true);
    out.endRow();
    out.text("[" + section.title() + "]").endRow();
    for (int k = 0; k < columns.size(); k++) {
      written.set(
          k, columns.get(k).since() <= version && (written.get(k) || !columns.get(k).rare()));
    }
    out.row(written.stream().mapToObj(k -> columns.get(k).heading()).toList());
    rows(rows, cells, false);
  }

  /** The same for the rows of a list. */
  <T> void table(Section section, List<T> rows, Consumer<T> cells) {
    table(section, rows.size(), k -> cells.accept(rows.get(k)));
  }

  private void rows(int rows, IntConsumer cells, boolean survey) {
    surveying = survey;
    for (int row = 0; row < rows; row++) {
      column = 0;
      cells.accept(row);
      if (!survey) {
        out.endRow();
      }
    }
  }

  /** Moves on by a cell, and tells whether to write it. */
  private boolean take(boolean filled) {
    if (surveying && filled) {
      written.set(column);
    }
    return written.get(column++) && !surveying;
  }

  SectionWriter text(String... texts) {
    for (String text : texts) {
      if (take(!text.isEmpty())) {
        out.text(text);
      }
    }
    return this;
  }

  /** NaN is an empty cell. */
  SectionWriter number(double... values) {
    for (double value : values) {
      if (take(!Double.isNaN(value))) {
        out.number(value, shifts[column - 1]);
      }
    }
    return this;
  }

  SectionWriter flag(boolean value) {
    return text(value ? "yes" : "no");
  }
}
