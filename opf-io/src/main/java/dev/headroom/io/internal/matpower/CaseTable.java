package dev.headroom.io.internal.matpower;

import dev.headroom.io.internal.Decimals;
import dev.headroom.io.internal.Findings;
import dev.headroom.io.internal.LocatedException;
import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.Salvage;
import dev.headroom.io.internal.matlab.Matrix;
import dev.headroom.network.InputException;
import java.util.function.IntConsumer;

/**
 * A table of a case, which knows where its rows stand in the file.
 *
 * @param width how many of its columns count
 */
record CaseTable(String file, String name, Matrix values, int width) {

  int rows() {
    return values.size() == 0 ? 0 : values.rows();
  }

  /** A cell that may be NaN, or zero in an optional column that the table leaves out. */
  double raw(int row, int column) {
    // Adding zero turns -0.0 into 0.0, which records tell apart.
    return column < width ? values.get(row, column) + 0.0 : 0;
  }

  /** Two cells as limits. */
  Range range(int row, int minColumn, int maxColumn) {
    return new Range(get(row, minColumn), get(row, maxColumn));
  }

  /** Reads the limits and costs of a row. */
  Salvage salvage(Findings findings, int row, String id, boolean inService) {
    return new Salvage(findings, () -> place(row), id, inService);
  }

  /** A cell, or zero in an optional column that the table leaves out. */
  double get(int row, int column) {
    double value = raw(row, column);
    if (Double.isNaN(value)) {
      throw new InputException("column " + (column + 1) + " is NaN");
    }
    return value;
  }

  long whole(int row, int column, String meaning) {
    double value = get(row, column);
    if (value != Math.rint(value) || value < 0 || value > 1e15) {
      throw new InputException(meaning + " must be a whole number, not " + Decimals.text(value));
    }
    return (long) value;
  }

  /** The line, if the row has one, and the row. */
  String place(int row) {
    String line = values.line(row) > 0 ? "line " + values.line(row) + ", " : "";
    return line + name + " row " + (row + 1);
  }

  /** Reads each row, and tells where a fault is. */
  void each(IntConsumer reader) {
    for (int row = 0; row < rows(); row++) {
      try {
        reader.accept(row);
      } catch (InputException e) {
        throw LocatedException.at(file + ", " + place(row), e);
      }
    }
  }

  InputException fault(int row, String cause) {
    return new LocatedException(file + ", " + place(row), cause);
  }
}
