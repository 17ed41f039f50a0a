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
final class LineLayouts {
  /**
   * Columns that may number or name the rows before the ends: pandas adds one to the table's own.
   */
  private static final int MOST_LEADING = 2;

  /** With fewer rows, a column of whole numbers may look like one of buses by chance. */
  private static final int ROWS_TO_TELL = 3;

  /** A table may hold a few feeders, but ends that hardly connect are not ends. */
  private static final int LINES_A_PART = 4;

  private LineLayouts() {}

  static Layout of(Table table, List<String> words) {
    Layout layout = Layout.of(table, words);
    if (!layout.named && !(layout.has(FROM) && layout.has(TO))) {
      findEnds(layout);
    }
    if (!layout.named && !(layout.has(R) && layout.has(X))) {
      findImpedance(layout);
    }
    for (Quantity needed : List.of(FROM, TO, R, X)) {
      if (!layout.has(needed) || !layout.settleRepeats(needed)) {
        String count = layout.has(needed) ? "more than one column is " : "no column is ";
        throw question(layout, count + "known to be " + needed.word());
      }
    }
    if (!layout.named && !layout.has(STATUS)) {
      findStatus(layout);
    }
    return layout;
  }

  static InputException question(Layout layout, String cause) {
    Table table = layout.table;
    boolean numbered = !layout.has(FROM) && table.width() > 4 && table.numbersRows(0);
    int leading = numbered && table.holdsIds(2) ? 1 : Math.max(0, layout.column(FROM));
    String loads = table.width() >= leading + 6 ? ",p_kw,q_kvar" : "";
    return layout.question(
        cause, Choice.LINES, "no,".repeat(leading) + "from,to,r_ohm,x_ohm" + loads);
  }

  private static void findEnds(Layout layout) {
    Table table = layout.table;
    List<Integer> whole = new ArrayList<>();
    List<Integer> parted = new ArrayList<>();
    for (int from = 0; from <= MOST_LEADING && from + 3 < table.width(); from++) {
      if (mayBeEnds(layout, from)) {
        Graph graph = Graph.of(table, from, from + 1, row -> true);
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
    if (last < 0) {
      throw question(layout, "no two columns before r and x join the buses into a network");
    } else if (readings.size() > 1 && !isFedOnce(table, last + 1)) {
      throw question(layout, "more than one pair of columns could be the ends of the lines");
    }
    layout.drop(FROM, TO);
    layout.infer(last, FROM);
    layout.infer(last + 1, TO);
  }

  private static boolean mayBeEnds(Layout layout, int from) {
    Table table = layout.table;
    for (int column = from; column <= from + 1; column++) {
      Quantity known = layout.at(column);
      if (!table.holdsIds(column)
          || !(known == null || known == Quantity.BUS || known == (column == from ? FROM : TO))) {
        return false;
      }
    }
    return layout.has(R) || (table.holdsNumbers(from + 2) && table.holdsNumbers(from + 3));
  }

  private static boolean isFedOnce(Table table, int to) {
    return table.rows().size() >= ROWS_TO_TELL && table.isDistinct(to);
  }

  private static void findImpedance(Layout layout) {
    int r = layout.column(TO) + 1;
    // One heading that is known vouches for the column beside it.
    if (layout.at(r) == R && isOpen(layout, r + 1, 1)) {
      layout.infer(r + 1, X);
    } else if (layout.at(r) == null && layout.at(r + 1) == X && layout.table.holdsNumbers(r)) {
      layout.infer(r, R);
    } else if (layout.has(R)
        || layout.has(X)
        || !isOpen(layout, r, 2)
        || layout.isContradicted(TO, R)
        || layout.isContradicted(R, X)) {
      throw question(layout, "it is not clear which columns are r and x");
    } else {
      layout.infer(r, R);
      layout.infer(r + 1, X);
    }
  }

  /**
   * Whether some columns are numbers whose place may decide their meaning. Under headings that are
   * not understood that is only so if the table ends with them, or with a load after them.
   */
  static boolean isOpen(Layout layout, int first, int count) {
    Table table = layout.table;
    Stream<String> headings = table.headings().stream().skip(first);
    boolean worded =
        headings.anyMatch(h -> !h.matches("(?i)|(col|column|var|unnamed|v|x)\\W*\\d+"));
    int after = table.width() - first - count;
    return (!worded || after == 0 || (after == 2 && layout.at(first + count) == P))
        && IntStream.range(first, first + count)
            .allMatch(column -> table.holdsNumbers(column) && layout.at(column) == null);
  }

  /** Where there are loops, a column of 0 and 1 that leaves exactly a tree says which are open. */
  private static void findStatus(Layout layout) {
    Table table = layout.table;
    int from = layout.column(FROM);
    int to = layout.column(TO);
    Graph all = Graph.of(table, from, to, row -> true);
    for (int k = layout.column(X) + 1; all.loops() > 0 && k < table.width(); k++) {
      int column = k;
      if (layout.at(k) == null && table.holdsFlags(k)) {
        Graph closed = Graph.of(table, from, to, row -> table.id(row, column).equals("1"));
        if (closed.loops() == 0 && closed.parts().size() == all.parts().size()) {
          layout.infer(k, STATUS);
          return;
        }
      }
    }
  }

  /**
   * For a table that stands alone: whether it has the loads too, which are then among its columns.
   */
  static boolean findLoads(Layout layout) {
    if (layout.has(P) || layout.has(Quantity.S) || layout.named) {
      return layout.has(P) || layout.has(Quantity.S);
    }
    Table table = layout.table;
    int first = Math.max(layout.column(R), layout.column(X)) + 1;
    int[] open =
        IntStream.range(first, table.width())
            .filter(k -> layout.at(k) == null && table.holdsNumbers(k) && !table.holdsFlags(k))
            .toArray();
    if (open.length == 0) {
      return false;
    }
    boolean adjoin = open[0] == first && open[open.length - 1] <= first + 1;
    if (!adjoin || !isOpen(layout, first, 2) || layout.isContradicted(P, Q)) {
      throw question(
          layout,
          "no table of loads was given, and it is not clear which columns here are p and q");
    }
    layout.infer(first, P);
    layout.infer(first + 1, Q);
    return true;
  }
}
