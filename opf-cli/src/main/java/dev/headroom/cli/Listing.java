package dev.headroom.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Items as a table of text, declared a column at a time. A heading may have two lines. */
final class Listing<T> {
  private static final int MOST_ROWS = 15;

  private final List<T> items;
  private final StringBuilder alignment = new StringBuilder();
  private final List<String> headings = new ArrayList<>();
  private final List<Function<T, String>> cells = new ArrayList<>();

  Listing(List<T> items) {
    this.items = items;
  }

  Listing<T> left(String heading, Function<T, String> cell) {
    return add('l', heading, cell);
  }

  Listing<T> leftIf(boolean wanted, String heading, Function<T, String> cell) {
    return wanted ? left(heading, cell) : this;
  }

  Listing<T> right(String heading, Function<T, String> cell) {
    return add('r', heading, cell);
  }

  Listing<T> fixed(String heading, int decimals, ToDoubleFunction<T> value) {
    return right(heading, item -> Format.fixed(value.applyAsDouble(item), decimals));
  }

  Listing<T> number(String heading, ToDoubleFunction<T> value) {
    return right(heading, item -> Format.number(value.applyAsDouble(item)));
  }

  /** Prints the first items and counts the others. With no items, it prints nothing. */
  void print(PrintWriter out) {
    print(out, MOST_ROWS);
    if (items.size() > MOST_ROWS) {
      out.println("  ... and " + (items.size() - MOST_ROWS) + " more; --json lists all.");
    }
  }

  /** Prints at most this many. */
  void print(PrintWriter out, int most) {
    if (items.isEmpty()) {
      return;
    }
    TextTable table = new TextTable(alignment.toString());
    if (headings.stream().anyMatch(each -> each.contains("\n"))) {
      table.row(
          headings.stream()
              .map(each -> each.substring(0, Math.max(0, each.indexOf('\n'))))
              .toList());
    }
    table.row(headings.stream().map(each -> each.substring(each.indexOf('\n') + 1)).toList());
    items.stream()
        .limit(most)
        .forEach(item -> table.row(cells.stream().map(cell -> cell.apply(item)).toList()));
    table.print(out);
  }

  private Listing<T> add(char side, String heading, Function<T, String> cell) {
    alignment.append(side);
    headings.add(heading);
    cells.add(cell);
    return this;
  }
}
