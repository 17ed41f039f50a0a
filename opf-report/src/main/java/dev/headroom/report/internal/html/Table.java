package dev.headroom.report.internal.html;

import dev.headroom.io.internal.Field;
import dev.headroom.io.internal.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** A table that the reader can sort. Give the most important rows first: a long one is cut. */
public final class Table<T> implements Figure {
  static final int MOST_ROWS = 5000;

  /** The rows that show until the reader asks for all. The style sheet has the same number. */
  private static final int FIRST_ROWS = 15;

  /** On a phone, a text of more letters than this wraps. */
  private static final int LONG_TEXT = 40;

  private record Column<T>(String heading, boolean numeric, Function<T, String> text) {}

  private final String id;
  private final List<T> rows;
  private final List<Column<T>> columns = new ArrayList<>();
  private Predicate<T> alarm = row -> false;

  /** The id is one word, and unique in its page. */
  public Table(String id, List<T> rows) {
    this.id = id;
    this.rows = rows;
  }

  /** A column of words, unless no row has any. */
  public Table<T> text(String heading, Function<T, String> text) {
    if (rows.stream().anyMatch(row -> !text.apply(row).isEmpty())) {
      columns.add(new Column<>(heading, false, text));
    }
    return this;
  }

  /** A column of numbers that are written already, each perhaps with a unit after it. */
  public Table<T> figure(String heading, Function<T, String> text) {
    columns.add(new Column<>(heading, true, text));
    return this;
  }

  /** Shows these rows as bad news. */
  public Table<T> alarm(Predicate<T> raised) {
    alarm = raised;
    return this;
  }

  /** The declared columns of numbers that have these keys, each unless no row has one. */
  public <C> Table<T> declared(Schema<C, T> schema, C context, String... keys) {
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

  /** A column of numbers, unless no row has one. */
  public Table<T> number(String heading, int decimals, ToDoubleFunction<T> value) {
    if (decimals == Field.FOUR_DIGITS) {
      return number(heading, value);
    } else if (rows.stream().anyMatch(row -> !Double.isNaN(value.applyAsDouble(row)))) {
      figure(heading, row -> Words.fixed(value.applyAsDouble(row), decimals));
    }
    return this;
  }

  /** A column of numbers, with the decimals that give its typical value four digits. */
  public Table<T> number(String heading, ToDoubleFunction<T> value) {
    double[] sizes =
        rows.stream()
            .mapToDouble(value)
            .map(Math::abs)
            .filter(size -> size > 1e-7 && Double.isFinite(size))
            .sorted()
            .toArray();
    double typical = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    return number(heading, (int) Math.max(0, 3 - Math.floor(Math.log10(typical))), value);
  }

  @Override
  public boolean wide() {
    return true;
  }

  @Override
  public void drawOn(Markup out) {
    List<T> shown = rows.subList(0, Math.min(MOST_ROWS, rows.size()));
    if (shown.size() < rows.size()) {
      out.element(
          "p",
          ("The first " + Words.count(shown.size()) + " of " + Words.count(rows.size()))
              + " rows are here, and the others are left out. The study's CSV and JSON list all.",
          "class",
          "note");
    }
    if (shown.size() > FIRST_ROWS) {
      out.open("input", "type", "checkbox", "class", "all", "id", id + "-all");
      out.element(
          "label",
          "Show all " + Words.count(shown.size()) + " rows, not only the first " + FIRST_ROWS,
          "for",
          id + "-all");
    }
    out.raw("<div class=scroll>").open("table", "id", id).raw("<thead><tr>");
    for (Column<T> column : columns) {
      out.raw(column.numeric() ? "<th scope=col class=n>" : "<th scope=col>");
      out.element("button", column.heading());
    }
    out.raw("<tbody>");
    for (T row : shown) {
      out.raw(alarm.test(row) ? "\n<tr class=alarm>" : "\n<tr>");
      for (Column<T> column : columns) {
        String text = column.text().apply(row);
        out.raw(
                column.numeric()
                    ? "<td class=n>"
                    : text.length() > LONG_TEXT ? "<td class=long>" : "<td>")
            .text(text);
      }
    }
    out.raw("</table></div>");
  }
}
