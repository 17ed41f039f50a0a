package dev.headroom.io.internal.matlab;

import java.util.ArrayList;
import java.util.List;

/** Joins the items between square brackets where they are not all single numbers. */
final class Concatenation {
  private Concatenation() {}

  private record Block(Matrix matrix, int top, int left, int line) {}

  static Matrix of(Table table, List<Value> values, Budget budget) {
    List<Block> blocks = new ArrayList<>();
    int next = 0;
    int top = 0;
    int width = 0;
    int firstLine = 0;
    for (int row = 0; row < table.rows(); row++) {
      int left = 0;
      int height = 0;
      for (int column = 0; column < table.width(row); column++) {
        Table.Item item = next < values.size() ? table.expressions().get(next) : null;
        boolean computed = item != null && item.row() == row && item.column() == column;
        Matrix part =
            computed ? Matrix.from(values.get(next++)) : Matrix.of(table.number(row, column));
        budget.spend(part.size() + 8.0);
        if (part.size() == 0) {
          continue;
        }
        if (left > 0 && part.rows() != height) {
          throw new ScriptError(
              "the parts side by side on line " + table.line(row) + " differ in height");
        }
        blocks.add(new Block(part, top, left, table.line(row)));
        height = part.rows();
        left += part.columns();
      }
      if (top == 0) {
        width = left;
        firstLine = table.line(row);
      } else if (left > 0 && left != width) {
        throw new ScriptError(
            ("the row on line " + table.line(row) + " has " + left + " values")
                + (", but the one on line " + firstLine + " has " + width));
      }
      top += height;
    }
    return place(blocks, top, budget.allocate(top, width));
  }

  private static Matrix place(List<Block> blocks, int rows, double[][] columns) {
    int[] lines = new int[rows];
    for (Block block : blocks) {
      Matrix part = block.matrix();
      for (int r = 0; r < part.rows(); r++) {
        if (block.left() == 0) {
          lines[block.top() + r] = part.line(r) > 0 ? part.line(r) : block.line();
        }
        for (int c = 0; c < part.columns(); c++) {
          columns[block.left() + c][block.top() + r] = part.get(r, c);
        }
      }
    }
    return new Matrix(rows, columns, false, lines);
  }
}
