package dev.headroom.io.internal.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The items between square brackets. Plain numbers go straight into columns, which stay one element
 * long while they repeat one value; any other item is kept as an expression with its position.
 */
final class Table {
  record Item(int row, int column, Expression expression) {}

  private final Budget budget;
  private final List<Item> expressions = new ArrayList<>();
  private double[][] columns = new double[4][];
  private int[] lines = new int[2];
  private int[] widths = new int[2];
  private int rows;
  private int width;
  private boolean ragged;

  Table(Budget budget) {
    this.budget = budget;
  }

  void add(double value, int line) {
    if (width == 0) {
      if (rows == lines.length) {
        lines = Arrays.copyOf(lines, rows * 2);
        widths = Arrays.copyOf(widths, rows * 2);
      }
      lines[rows] = line;
    }
    if (width == columns.length) {
      columns = Arrays.copyOf(columns, width * 2);
    }
    double[] column = columns[width];
    if (column == null) {
      budget.step();
      columns[width] = new double[] {value};
    } else if (column.length > 1 || column[0] != value) {
      if (rows >= column.length) {
        budget.spend(lines.length - column.length);
        columns[width] = Arrays.copyOf(column, lines.length);
        if (column.length == 1) {
          Arrays.fill(columns[width], 0, rows, column[0]);
        }
      }
      columns[width][rows] = value;
    }
    width++;
  }

  void add(Expression expression, int line) {
    expressions.add(new Item(rows, width, expression));
    add(0, line);
  }

  /** The number of items so far in the row being read. */
  int pending() {
    return width;
  }

  void endRow() {
    if (width > 0) {
      widths[rows] = width;
      ragged |= width != widths[0];
      rows++;
      width = 0;
    }
  }

  int rows() {
    return rows;
  }

  int width(int row) {
    return widths[row];
  }

  int line(int row) {
    return lines[row];
  }

  double number(int row, int column) {
    return columns[column][columns[column].length == 1 ? 0 : row];
  }

  List<Item> expressions() {
    return expressions;
  }

  /** The items as a cell array, of which only a list of texts is kept. */
  Value cells() {
    List<String> texts = new ArrayList<>();
    for (Item item : expressions) {
      if (item.expression() instanceof Expression.Constant constant
          && constant.value() instanceof Value.Text text) {
        texts.add(text.text());
      }
    }
    boolean list = !ragged && (rows == 1 || widths[0] == 1) && texts.size() == rows * widths[0];
    return new Value.Opaque(rows == 0, list ? texts : List.of());
  }

  /** The matrix, given the value of each of the {@link #expressions}. */
  Value join(List<Value> values) {
    boolean scalars = !ragged;
    boolean logical = values.size() == (long) rows * widths[0] && rows > 0;
    for (Value value : values) {
      if (!(value instanceof Matrix matrix)) {
        return new Value.Opaque(false);
      }
      scalars &= matrix.size() == 1;
      logical &= matrix.logical();
    }
    if (!scalars) {
      return Concatenation.of(this, values, budget).asLogical(logical);
    }
    double[][] result = Arrays.copyOf(columns, widths[0]);
    for (int k = 0; k < values.size(); k++) {
      Item item = expressions.get(k);
      int c = item.column();
      if (result[c] == columns[c]) {
        result[c] = budget.allocate(rows, 1)[0];
        Arrays.setAll(result[c], r -> number(r, c));
      }
      result[c][item.row()] = Matrix.from(values.get(k)).scalar();
    }
    return new Matrix(rows, result, logical, lines);
  }
}
