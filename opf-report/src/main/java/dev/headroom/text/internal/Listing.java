package dev.headroom.text.internal;

import dev.headroom.io.internal.Field;
import dev.headroom.io.internal.Schema;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Items as a table for people, declared a column at a time. The command prints it, and a page draws
 * it.
 */
public final class Listing<T> {
  private static final int MOST_ROWS = 15;

  /** In text, a heading may have several lines. */
  public record Column<T>(String heading, boolean numeric, Function<T, String> cell) {}

  public final List<T> rows;
  public final List<Column<T>> columns = new ArrayList<>();

  /** Give the most important rows first: a long table is cut. */
  public Listing(List<T> rows) {
    this.rows = rows;
  }

  /** A column of words, unless no row has any. */
  public Listing<T> text(String heading, Function<T, String> text) {
    if (rows.stream().anyMatch(row -> !text.apply(row).isEmpty())) {
      columns.add(new Column<>(heading, false, text));
    }
    return this;
  }

  /** A column of numbers that are written already, each perhaps with a unit after it. */
  public Listing<T> figure(String heading, Function<T, String> text) {
    columns.add(new Column<>(heading, true, text));
    return this;
  }

  /** The declared columns of numbers that have these keys, each unless no row has one. */
  public <C> Listing<T> declared(Schema<C, T> schema, C context, String... keys) {
    for (String key : keys) {
      Schema.Column<C, T> column = schema.column(key);
      Field<?> field = column.field();
      String heading =
          field.title().isEmpty() || field.unit().isEmpty()
              ? field.title() + field.unit()
              : field.title() + " (" + field.unit() + ")";
      ToDoubleFunction<T> value =
          row ->
              column.value().apply(context, row) instanceof Number number
                  ? number.doubleValue()
                  : Double.NaN;
      number(heading, field.decimals(), value);
    }
    return this;
  }

  /** A column of numbers, unless no row has one. The decimals may be {@link Field#FOUR_DIGITS}. */
  public Listing<T> number(String heading, int decimals, ToDoubleFunction<T> value) {
    if (rows.stream().allMatch(row -> Double.isNaN(value.applyAsDouble(row)))) {
      return this;
    }
    int shown = decimals == Field.FOUR_DIGITS ? typicalDecimals(value) : decimals;
    return figure(heading, row -> Words.fixed(value.applyAsDouble(row), shown));
  }

  public Listing<T> number(String heading, ToDoubleFunction<T> value) {
    return number(heading, Field.FOUR_DIGITS, value);
  }

  private int typicalDecimals(ToDoubleFunction<T> value) {
    double[] sizes =
        rows.stream()
            .mapToDouble(value)
            .map(Math::abs)
            .filter(size -> size > 1e-7 && Double.isFinite(size))
            .sorted()
            .toArray();
    double typical = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    return (int) Math.max(0, 3 - Math.floor(Math.log10(typical)));
  }

  /** Prints the first rows and counts the others. With no rows, it prints nothing. */
  public void print(PrintWriter out) {
    printFirst(out, MOST_ROWS);
    if (rows.size() > MOST_ROWS) {
      out.println("  ... and " + (rows.size() - MOST_ROWS) + " more; --json lists all.");
    }
  }

  /** The same for a table that is also a file. Its first rows are, for example, the "smallest". */
  void print(PrintWriter out, int most, String first) {
    printFirst(out, most);
    if (rows.size() > most) {
      out.println(omission("the " + most + " " + first, rows.size()));
    }
  }

  static String omission(String shown, int all) {
    return "  These are " + shown + " of " + all + "; --out or --json lists all.";
  }

  public void printAll(PrintWriter out) {
    printFirst(out, rows.size());
  }

  private void printFirst(PrintWriter out, int most) {
    if (!rows.isEmpty()) {
      TextTable.print(out, columns, rows.subList(0, Math.min(most, rows.size())));
    }
  }
}
