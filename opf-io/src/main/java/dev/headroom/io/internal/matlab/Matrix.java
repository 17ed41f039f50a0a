package dev.headroom.io.internal.matlab;

import org.jspecify.annotations.Nullable;

/**
 * A real matrix, stored by column. A column of one repeated value, as most columns of a case are,
 * may be an array of length one; any other may be longer than the number of rows.
 */
public final class Matrix implements Value {
  static final Matrix EMPTY = new Matrix(0, new double[0][]);

  private final int rows;
  private final double[][] columns;
  private final boolean logical;
  private final int @Nullable [] lines;

  /** A matrix that takes over the arrays. */
  public Matrix(int rows, double[][] columns) {
    this(rows, columns, false, null);
  }

  Matrix(int rows, double[][] columns, boolean logical, int @Nullable [] lines) {
    this.rows = rows;
    this.columns = columns;
    this.logical = logical;
    this.lines = lines;
  }

  static Matrix of(double value) {
    return new Matrix(1, new double[][] {{value}});
  }

  static Matrix of(boolean value) {
    return of(value ? 1 : 0).asLogical(true);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns.length;
  }

  public int size() {
    return rows * columns.length;
  }

  /** An element, counting from zero. */
  public double get(int row, int column) {
    double[] values = columns[column];
    return values[values.length == 1 ? 0 : row];
  }

  /** An element, counting down each column in turn. */
  double get(int index) {
    return get(index % rows, index / rows);
  }

  /** The line of the file on which a row was written, or 0 if it was computed. */
  public int line(int row) {
    return lines == null || row >= lines.length ? 0 : lines[row];
  }

  int @Nullable [] lines() {
    return lines;
  }

  boolean logical() {
    return logical;
  }

  Matrix asLogical(boolean isLogical) {
    return new Matrix(rows, columns, isLogical, lines);
  }

  /** The columns themselves, in a new outer array. */
  double[][] shareColumns() {
    return columns.clone();
  }

  double scalar() {
    if (size() != 1) {
      throw new ScriptError("one number is needed here, not a " + shape() + " matrix");
    }
    return get(0, 0);
  }

  String shape() {
    return rows + "x" + columns.length;
  }

  static Matrix from(Value value) {
    if (value instanceof Matrix matrix) {
      return matrix;
    }
    throw new ScriptError("numbers are needed here, not text, a cell array or a structure");
  }
}
