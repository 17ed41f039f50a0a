package dev.headroom.io.internal.matlab;

import dev.headroom.io.internal.Decimals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Reads, assigns and deletes parts of matrices, by one subscript or two. */
final class Indexing {
  /** The subscript {@code :}, which MATLAB also passes as text. */
  static final Value ALL = new Value.Text(":");

  private final Budget budget;

  /** Columns that only one variable can reach, so that a loop over rows may write in place. */
  private Set<double[]> unshared = Collections.newSetFromMap(new IdentityHashMap<>());

  Indexing(Budget budget) {
    this.budget = budget;
  }

  /** Notes that a value gets another name. */
  void share(Value value) {
    if (!unshared.isEmpty() && !(value instanceof Matrix m && isFresh(m))) {
      unshared = Collections.newSetFromMap(new IdentityHashMap<>());
    }
  }

  private boolean isFresh(Matrix m) {
    budget.spend(m.columns());
    return Arrays.stream(m.shareColumns()).noneMatch(unshared::contains);
  }

  Matrix read(Matrix m, List<Value> subscripts) {
    if (subscripts.size() == 1) {
      return readLinear(m, subscripts.get(0));
    }
    int[] rows = within(subscripts.get(0), m.rows(), "row");
    int[] columns = within(subscripts.get(1), m.columns(), "column");
    double[][] result = budget.allocate(rows.length, columns.length);
    for (int c = 0; c < columns.length; c++) {
      int column = columns[c];
      Arrays.setAll(result[c], r -> m.get(rows[r], column));
    }
    int[] lines = Arrays.stream(rows).map(m::line).toArray();
    return new Matrix(rows.length, result, m.logical(), lines);
  }

  private Matrix readLinear(Matrix m, Value subscript) {
    int[] positions = within(subscript, m.size(), "element");
    int rows = positions.length;
    if (subscript instanceof Matrix s) {
      boolean vectors = m.size() > 1 && isVector(m) && isVector(s);
      if (vectors ? m.rows() == 1 : s.rows() == 1) {
        rows = 1;
      } else if (!vectors && !s.logical()) {
        rows = s.rows();
      }
    }
    double[][] result =
        budget.allocate(rows, rows == 0 ? 1 : Math.floorDiv(positions.length, rows));
    for (int k = 0; k < positions.length; k++) {
      result[k / rows][k % rows] = m.get(positions[k]);
    }
    return new Matrix(rows, result, m.logical(), null);
  }

  Matrix write(Matrix m, List<Value> subscripts, Matrix value) {
    share(value);
    if (subscripts.size() == 1) {
      return writeLinear(m, positions(subscripts.get(0), m.size()), value);
    }
    boolean blank = m.rows() == 0 && m.columns() == 0;
    boolean oneRow = subscripts.get(0) instanceof Matrix s && s.size() == 1;
    boolean oneColumn = subscripts.get(1) instanceof Matrix s && s.size() == 1;
    int[] rows =
        positions(subscripts.get(0), !blank ? m.rows() : oneColumn ? value.size() : value.rows());
    int[] columns =
        positions(
            subscripts.get(1), !blank ? m.columns() : oneRow ? value.size() : value.columns());
    long count = (long) rows.length * columns.length;
    boolean vectors = isVector(value) && (rows.length == 1 || columns.length == 1);
    if (value.size() != 1
        && (value.size() != count || (count > 0 && !vectors && value.rows() != rows.length))) {
      String places = rows.length + "x" + columns.length;
      throw new ScriptError("a " + value.shape() + " matrix does not fit " + places + " places");
    }
    budget.spend((double) count);
    int height = Math.max(m.rows(), extent(rows));
    double[][] result = grow(m, height, Math.max(m.columns(), extent(columns)));
    for (int c = 0; c < columns.length; c++) {
      double[] column = writable(result, columns[c], height);
      for (int r = 0; r < rows.length; r++) {
        column[rows[r]] = value.get(value.size() == 1 ? 0 : c * rows.length + r);
      }
    }
    return new Matrix(height, result, value.logical() && (blank || m.logical()), m.lines());
  }

  private Matrix writeLinear(Matrix m, int[] positions, Matrix value) {
    if (value.size() != 1 && value.size() != positions.length) {
      throw new ScriptError(value.size() + " values do not fit " + positions.length + " places");
    }
    int rows = m.rows();
    int columns = m.columns();
    if (extent(positions) > m.size()) {
      if (rows > 1 && columns != 1) {
        throw new ScriptError("one subscript cannot enlarge a " + m.shape() + " matrix");
      }
      columns = rows > 1 ? 1 : extent(positions);
      rows = rows > 1 ? extent(positions) : 1;
    }
    double[][] result = grow(m, rows, columns);
    for (int k = 0; k < positions.length; k++) {
      writable(result, positions[k] / rows, rows)[positions[k] % rows] =
          value.get(value.size() == 1 ? 0 : k);
    }
    return new Matrix(rows, result, value.logical() && (m.size() == 0 || m.logical()), m.lines());
  }

  /** The columns of a matrix padded with zeros. */
  private double[][] grow(Matrix m, int rows, int columns) {
    budget.spend(columns + 4.0 * (columns - m.columns()));
    double[][] result = Arrays.copyOf(m.shareColumns(), columns);
    for (int c = 0; c < columns; c++) {
      if (c >= m.columns() || m.rows() == 0) {
        result[c] = new double[1];
      } else if (rows > m.rows() && (result[c].length < rows || !unshared.contains(result[c]))) {
        // Spare room lets a loop add row after row without copying each time.
        copy(result, c, m.rows(), Math.max(rows, 2 * m.rows()));
      }
    }
    return result;
  }

  private double[] writable(double[][] columns, int c, int rows) {
    if (!unshared.contains(columns[c])) {
      copy(columns, c, rows, rows);
    }
    return columns[c];
  }

  private void copy(double[][] columns, int c, int rows, int capacity) {
    double[] old = columns[c];
    columns[c] = budget.allocate(capacity, 1)[0];
    if (old.length == 1) {
      Arrays.fill(columns[c], 0, rows, old[0]);
    } else {
      System.arraycopy(old, 0, columns[c], 0, rows);
    }
    unshared.remove(old);
    unshared.add(columns[c]);
  }

  Matrix delete(Matrix m, List<Value> subscripts) {
    if (subscripts.size() == 1 && isVector(m)) {
      return readLinear(m, others(subscripts.get(0), m.size(), "element"));
    } else if (subscripts.size() == 2 && isAll(subscripts.get(1))) {
      return read(m, List.of(others(subscripts.get(0), m.rows(), "row"), ALL));
    } else if (subscripts.size() == 2 && isAll(subscripts.get(0))) {
      return read(m, List.of(ALL, others(subscripts.get(1), m.columns(), "column")));
    }
    throw new ScriptError("only whole rows or columns can be deleted");
  }

  private Matrix others(Value subscript, int size, String what) {
    BitSet named = new BitSet();
    Arrays.stream(within(subscript, size, what)).forEach(named::set);
    return budget.matrix(size, 1, true, (r, c) -> named.get(r) ? 0 : 1);
  }

  private int[] within(Value subscript, int size, String what) {
    int[] positions = positions(subscript, size);
    if (extent(positions) > size) {
      throw new ScriptError("there is no " + what + " " + extent(positions) + ", only " + size);
    }
    return positions;
  }

  /** What a subscript selects, counting from zero. */
  private int[] positions(Value subscript, int size) {
    Matrix s = isAll(subscript) ? null : Matrix.from(subscript);
    budget.spend(s == null ? size : s.size());
    int[] positions = new int[s == null ? size : s.size()];
    int count = 0;
    for (int k = 0; k < positions.length; k++) {
      if (s == null || (s.logical() && s.get(k) != 0)) {
        positions[count++] = k;
      } else if (!s.logical()) {
        double index = s.get(k);
        if (index < 1 || index != (int) index) {
          throw new ScriptError(
              "a subscript must be a positive whole number, not " + Decimals.text(index));
        }
        positions[count++] = (int) index - 1;
      }
    }
    return count == positions.length ? positions : Arrays.copyOf(positions, count);
  }

  private static int extent(int[] positions) {
    return Arrays.stream(positions).max().orElse(-1) + 1;
  }

  private static boolean isAll(Value subscript) {
    return subscript instanceof Value.Text text && text.text().equals(":");
  }

  private static boolean isVector(Matrix m) {
    return m.rows() == 1 || m.columns() == 1;
  }
}
