package dev.headroom.io.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the rows of a text or of a sheet, one at a time, and knows what their places are called.
 */
public interface RowSource {
  /** What a file says about a cell, beyond its text. */
  enum Kind {
    /** To be read as people write. */
    TEXT,
    /** A number as {@link Decimals#text} writes it, whose point is certainly decimal. */
    NUMBER,
    /** A formula that no spreadsheet has worked out. */
    NO_VALUE
  }

  /**
   * A row as it stands in the file.
   *
   * @param kinds one for each cell; none if all are text
   */
  record Fields(long line, List<String> cells, List<Kind> kinds) {}

  /** The file, and the sheet if it has several. */
  String name();

  /** The next row, or null at the end. */
  @Nullable Fields next();

  /** What separates cells, which speaks for the other mark as the decimal one. */
  default char delimiter() {
    return ',';
  }

  default String place(long line) {
    return "line " + line;
  }

  /** The place of a cell, whose column may have a heading. */
  default String place(long line, int column, String heading) {
    return place(line) + ", column " + (heading.isEmpty() ? "" + (column + 1) : heading);
  }

  /** Whether some text so far was not Unicode, and was taken for Windows-1252. */
  default boolean guessedCodePage() {
    return false;
  }
}
