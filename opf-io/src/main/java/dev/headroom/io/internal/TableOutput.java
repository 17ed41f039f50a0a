package dev.headroom.io.internal;

import java.util.List;

/** Takes a table cell by cell. Text stays text: no spreadsheet takes it for a formula. */
public interface TableOutput {
  TableOutput text(String text);

  /** The number times 10^shift. NaN is an empty cell and an infinite value is "none". */
  TableOutput number(double value, int shift);

  /** A number in full precision. NaN is an empty cell and an infinite value is "none". */
  default TableOutput number(double value) {
    return number(value, 0);
  }

  default TableOutput flag(boolean value) {
    return text(value ? "yes" : "no");
  }

  void endRow();

  /** A whole row of text, such as a header. */
  default void row(List<String> texts) {
    texts.forEach(this::text);
    endRow();
  }
}
