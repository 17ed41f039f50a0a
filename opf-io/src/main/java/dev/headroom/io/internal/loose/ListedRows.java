package dev.headroom.io.internal.loose;

import dev.headroom.io.internal.RowSource;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that have already been cut out of a text. */
record ListedRows(String name, Iterator<Fields> rows, char delimiter, boolean guessedCodePage)
    implements RowSource {
  /** A row of one cell, which is how words that are no data stand among the rows. */
  static Fields remark(long line, String text) {
    return new Fields(line, List.of("% " + text), List.of());
  }

  @Override
  public @Nullable Fields next() {
    return rows.hasNext() ? rows.next() : null;
  }
}
