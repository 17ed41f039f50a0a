package dev.headroom.io.internal.loose;

import static dev.headroom.io.internal.loose.Quantity.BUS;
import static dev.headroom.io.internal.loose.Quantity.P;
import static dev.headroom.io.internal.loose.Quantity.Q;
import static dev.headroom.io.internal.loose.Quantity.S;
import static dev.headroom.io.internal.loose.Quantity.TYPE;

import dev.headroom.network.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Works out the columns of a table of loads. What the headings leave open follows the usual order,
 * bus, p, q, from the column that holds the lines' buses.
 */
final class LoadColumns {
  /** The columns of MATPOWER's bus table, which begins with bus, type, p and q. */
  private static final int MATPOWER_WIDTH = 13;

  /** With fewer rows, a column of powers may look like one of buses by chance. */
  private static final int ROWS_TO_TELL = 3;

  /** A column that stays this near to 1 is a voltage, and one of q after p would not. */
  private static final double NEAR_ONE = 0.11;

  private static final Set<String> TYPE_CODES = Set.of("0", "1", "2", "3", "4");

  private LoadColumns() {}

  /** A table without a column of buses has a row for each, in the order of their numbers. */
  static Columns of(Table table, List<String> words, Set<String> buses) {
    Columns columns = Columns.of(table, words);
    if (!columns.has(BUS) && columns.has(Quantity.TO)) {
      columns.infer(columns.column(Quantity.TO), BUS);
    }
    if (!columns.named && !columns.has(BUS)) {
      findBus(columns, buses);
    }
    if (!columns.named && !columns.has(P) && !columns.has(Q) && !columns.has(S)) {
      findPowers(columns);
    }
    if (!columns.has(BUS) && table.rows().size() != buses.size()) {
      throw question(
          columns, "no column is known to be the bus, and there is not one row for each");
    } else if (!columns.settleRepeats(BUS)) {
      throw question(columns, "more than one column is known to be the bus");
    }
    columns.keepOnly(quantity -> !quantity.isOfLine());
    requirePowers(columns, cause -> question(columns, cause));
    return columns;
  }

  /** Checks that the columns give one active power, and the reactive one unless it was left out. */
  static void requirePowers(Columns columns, Function<String, InputException> question) {
    for (Quantity power : List.of(P, Q, S)) {
      if (!columns.settleRepeats(power)) {
        throw question.apply("more than one column is known to be " + power.word());
      }
    }
    boolean factor = columns.has(Quantity.POWER_FACTOR);
    if (!columns.has(P) && !(columns.has(S) && factor)) {
      throw question.apply("no column is known to be p, nor are two known to be s and pf");
    } else if (!columns.has(Q) && !factor && !columns.named) {
      throw question.apply("no column is known to be q or pf");
    } else if (columns.has(P)) {
      columns.drop(columns.has(Q) ? new Quantity[] {S, Quantity.POWER_FACTOR} : new Quantity[] {S});
    }
  }

  private static InputException question(Columns columns, String cause) {
    int skipped = Math.max(0, columns.column(BUS));
    return columns.question(cause, TableKind.LOADS, "no,".repeat(skipped) + "bus,p_kw,q_kvar");
  }

  private static void findBus(Columns columns, Set<String> buses) {
    Table table = columns.table;
    if (table.width() == 2 && !namesBuses(columns, 0, buses)) {
      return;
    }
    int bus = 0;
    if (table.numbersRows(0)
        && (table.width() > 3 || columns.has(P))
        && namesBuses(columns, 1, buses)) {
      // Row numbers and bus types are small numbers, like those of buses.
      boolean few = table.rows().size() < ROWS_TO_TELL || TYPE_CODES.containsAll(table.ids(1));
      boolean same = table.ids(0).equals(table.ids(1));
      if (!namesBuses(columns, 0, buses) || same || (table.isDistinct(1) && !few)) {
        bus = 1;
      } else if (!isType(table, 1)) {
        throw question(columns, "either of the first two columns could be the bus");
      }
    }
    // A stray bus among many is named later, with its row.
    long known = table.ids(bus).stream().filter(buses::contains).count();
    if (columns.at(bus) == null && 2 * known > table.rows().size()) {
      columns.infer(bus, BUS);
    } else if (!columns.has(P)) {
      throw question(columns, "no leading column holds the buses of the lines");
    }
  }

  private static boolean namesBuses(Columns columns, int column, Set<String> buses) {
    return columns.at(column) == null && buses.containsAll(columns.table.ids(column));
  }

  /** Whether a column has codes that set the first row apart, or words. */
  private static boolean isType(Table table, int column) {
    List<String> codes = table.ids(column);
    return table.width() > column + 2
        && (table.glance(column).length == 0
            || (TYPE_CODES.containsAll(codes)
                && codes.lastIndexOf(codes.get(0)) == 0
                && !table.isDistinct(column)));
  }

  private static void findPowers(Columns columns) {
    Table table = columns.table;
    int p = columns.column(BUS) + 1;
    boolean typed = p > 0 && p < table.width() && (columns.at(p) == TYPE || isType(table, p));
    if (typed) {
      columns.infer(p++, TYPE);
    }
    boolean open = LineColumns.isOpen(columns, p, 2) && !columns.isContradicted(P, Q);
    boolean usual = table.width() == p + 2 || table.width() == MATPOWER_WIDTH;
    boolean clear =
        open && (typed ? usual : !columns.isContradicted(BUS, P) && !hasRival(table, p));
    if (!clear || isNearOne(table, p) || isNearOne(table, p + 1)) {
      throw question(columns, "it is not clear which columns are p and q");
    }
    columns.infer(p, P);
    columns.infer(p + 1, Q);
  }

  /** Whether a later pair of columns is as likely to be the loads, as after those of generation. */
  private static boolean hasRival(Table table, int p) {
    long loaded = filled(table, p);
    return IntStream.range(p + 1, table.width() - 1)
        .filter(k -> table.holdsNumbers(k) && !table.isConstant(k) && !table.isConstant(k + 1))
        .anyMatch(k -> k == p + 1 ? filled(table, k) > loaded : filled(table, k) >= loaded);
  }

  private static long filled(Table table, int column) {
    return Arrays.stream(table.glance(column)).filter(value -> value != 0).count();
  }

  private static boolean isNearOne(Table table, int column) {
    double[] values = table.glance(column);
    return values.length >= ROWS_TO_TELL
        && Arrays.stream(values).allMatch(value -> Math.abs(value - 1) < NEAR_ONE);
  }
}
