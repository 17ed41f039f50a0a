package dev.headroom.io.internal.loose;

import static dev.headroom.io.internal.loose.Quantity.FROM;
import static dev.headroom.io.internal.loose.Quantity.P;
import static dev.headroom.io.internal.loose.Quantity.Q;
import static dev.headroom.io.internal.loose.Quantity.R;
import static dev.headroom.io.internal.loose.Quantity.STATUS;
import static dev.headroom.io.internal.loose.Quantity.TO;
import static dev.headroom.io.internal.loose.Quantity.X;

import dev.headroom.network.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out the columns of a table of lines. What the headings leave open follows the usual order,
 * from, to, r, x, p, q, in the one place where two columns make a network.
 */
final class LineColumns {
  /**
   * Columns that may number or name the rows before the ends: pandas adds one to the table's own.
   */
  private static final int MOST_LEADING = 2;

  /** With fewer rows, a column of whole numbers may look like one of buses by chance. */
  private static final int ROWS_TO_TELL = 3;

  /** A table may hold a few feeders, but ends that hardly connect are not ends. */
  private static final int LINES_A_PART = 4;

  private LineColumns() {}

  static Columns of(Table table, List<String> words) {
    Columns columns = Columns.of(table, words);
    if (!columns.named && !(columns.has(FROM) && columns.has(TO))) {
      findEnds(columns);
    }
    if (!columns.named && !(columns.has(R) && columns.has(X))) {
      findImpedance(columns);
    }
    for (Quantity needed : List.of(FROM, TO, R, X)) {
      if (!columns.has(needed) || !columns.settleRepeats(needed)) {
        String count = columns.has(needed) ? "more than one column is " : "no column is ";
        throw question(columns, count + "known to be " + needed.word());
      }
    }
    if (!columns.named && !columns.has(STATUS)) {
      findStatus(columns);
    }
    return columns;
  }

  static InputException question(Columns columns, String cause) {
    Table table = columns.table;
    boolean numbered = !columns.has(FROM) && table.width() > 4 && table.numbersRows(0);
    int leading = numbered && table.holdsIds(2) ? 1 : Math.max(0, columns.column(FROM));
    String loads = table.width() >= leading + 6 ? ",p_kw,q_kvar" : "";
    return columns.question(
        cause, TableKind.LINES, "no,".repeat(leading) + "from,to,r_ohm,x_ohm" + loads);
  }

  private static void findEnds(Columns columns) {
    Table table = columns.table;
    List<Integer> whole = new ArrayList<>();
    List<Integer> parted = new ArrayList<>();
    for (int from = 0; from <= MOST_LEADING && from + 3 < table.width(); from++) {
      if (mayBeEnds(columns, from)) {
        Topology graph = Topology.of(table, from, from + 1, row -> true);
        int parts = graph.parts().size();
        if (!graph.hasSelfLoop() && parts <= Math.max(1, table.rows().size() / LINES_A_PART)) {
          (parts == 1 ? whole : parted).add(from);
        }
      }
      if (!table.numbersRows(from)) {
        break;
      }
    }
    List<Integer> readings = whole.isEmpty() ? parted : whole;
    // Row numbers make a tree with the from buses too, but the resistances are then bus numbers.
    int last = readings.isEmpty() ? -1 : readings.get(readings.size() - 1);
    boolean telling = table.rows().size() >= ROWS_TO_TELL;
    if (last < 0) {
      throw question(columns, "no two columns before r and x join the buses into a network");
    } else if (readings.size() > 1 && !(telling && table.isDistinct(last + 1))) {
      throw question(columns, "more than one pair of columns could be the ends of the lines");
    }
    columns.drop(FROM, TO);
    columns.infer(last, FROM);
    columns.infer(last + 1, TO);
  }

  private static boolean mayBeEnds(Columns columns, int from) {
    Table table = columns.table;
    for (int column = from; column <= from + 1; column++) {
      Quantity known = columns.at(column);
      if (!table.holdsIds(column)
          || !(known == null || known == Quantity.BUS || known == (column == from ? FROM : TO))) {
        return false;
      }
    }
    return columns.has(R) || (table.holdsNumbers(from + 2) && table.holdsNumbers(from + 3));
  }

  private static void findImpedance(Columns columns) {
    int r = columns.column(TO) + 1;
    // One heading that is known vouches for the column beside it.
    if (columns.at(r) == R && isOpen(columns, r + 1, 1)) {
      columns.infer(r + 1, X);
    } else if (columns.at(r) == null && columns.at(r + 1) == X && columns.table.holdsNumbers(r)) {
      columns.infer(r, R);
    } else if (columns.has(R)
        || columns.has(X)
        || !isOpen(columns, r, 2)
        || columns.isContradicted(TO, R, X)) {
      throw question(columns, "it is not clear which columns are r and x");
    } else {
      columns.infer(r, R);
      columns.infer(r + 1, X);
    }
  }

  /**
   * Whether some columns are numbers whose place may decide their meaning. Under headings that are
   * not understood that is only so if the table ends with them, or with a load after them.
   */
  static boolean isOpen(Columns columns, int first, int count) {
    Table table = columns.table;
    Stream<String> headings = table.headings().stream().skip(first);
    boolean worded =
        headings.anyMatch(h -> !h.matches("(?i)|(col|column|var|unnamed|v|x)\\W*\\d+"));
    int after = table.width() - first - count;
    return (!worded || after == 0 || (after == 2 && columns.at(first + count) == P))
        && IntStream.range(first, first + count)
            .allMatch(column -> table.holdsNumbers(column) && columns.at(column) == null);
  }

  /** Where there are loops, a column of 0 and 1 that leaves exactly a tree says which are open. */
  private static void findStatus(Columns columns) {
    Table table = columns.table;
    int from = columns.column(FROM);
    int to = columns.column(TO);
    Topology all = Topology.of(table, from, to, row -> true);
    for (int k = columns.column(X) + 1; all.loops() > 0 && k < table.width(); k++) {
      int column = k;
      if (columns.at(k) == null && table.holdsFlags(k)) {
        Topology closed = Topology.of(table, from, to, row -> table.id(row, column).equals("1"));
        if (closed.loops() == 0 && closed.parts().size() == all.parts().size()) {
          columns.infer(k, STATUS);
          return;
        }
      }
    }
  }

  /**
   * For a table that stands alone: whether it has the loads too, which are then among its columns.
   */
  static boolean findLoads(Columns columns) {
    if (columns.has(P) || columns.has(Quantity.S) || columns.named) {
      return columns.has(P) || columns.has(Quantity.S);
    }
    Table table = columns.table;
    int first = Math.max(columns.column(R), columns.column(X)) + 1;
    int[] open =
        IntStream.range(first, table.width())
            .filter(k -> columns.at(k) == null && table.holdsNumbers(k) && !table.holdsFlags(k))
            .toArray();
    if (open.length == 0) {
      return false;
    }
    boolean adjoin = open[0] == first && open[open.length - 1] <= first + 1;
    if (!adjoin || !isOpen(columns, first, 2) || columns.isContradicted(P, Q)) {
      throw question(
          columns,
          "no table of loads was given, and it is not clear which columns here are p and q");
    }
    columns.infer(first, P);
    columns.infer(first + 1, Q);
    return true;
  }
}
