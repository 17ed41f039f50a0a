package dev.headroom.io.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of a table: its columns in order, and how each gets its value. JSON, CSV,
 * workbooks, GeoJSON and pages all render it. A new column goes last, for those who read by
 * position. Immutable.
 *
 * @param <C> what the rows have in common, such as their network
 * @param <T> a row
 * @param unlimited what a cell says of a figure that nothing limits
 */
public record Schema<C, T>(String name, String unlimited, List<Column<C, T>> columns) {
  /** A field and its values. CSV and workbooks have it where it {@code applies}, JSON always. */
  public record Column<C, T>(
      Field<?> field, BiFunction<C, T, @Nullable Object> value, Predicate<C> applies) {}

  /** A table with its content. */
  public record Rows<C, T>(Schema<C, T> schema, C context, Iterable<T> items) {
    /** Writes the header and the rows. */
    public void writeTo(TableOutput out) {
      out.row(schema.headings(context));
      items.forEach(item -> schema.write(context, item, out).endRow());
    }
  }

  /**
   * A table with no columns yet. Its infinite figures are "inf", which pandas reads as a number.
   */
  public Schema(String name) {
    this(name, "inf", List.of());
  }

  public <V> Schema<C, T> add(Field<V> field, Function<T, @Nullable V> value) {
    return add(field, (context, row) -> value.apply(row));
  }

  public <V> Schema<C, T> add(Field<V> field, BiFunction<C, T, @Nullable V> value) {
    return add(field, value, context -> true);
  }

  /** Adds a column that files have only where it applies. */
  public <V> Schema<C, T> add(
      Field<V> field, BiFunction<C, T, @Nullable V> value, Predicate<C> applies) {
    return insert(columns.size(), List.of(new Column<>(field, value::apply, applies)));
  }

  /** Adds a column that holds the rows of another table. */
  public <U> Schema<C, T> addRows(String key, Schema<C, U> inner, BiFunction<C, T, List<U>> rows) {
    return add(
        Field.of(key, Field.Type.ROWS, inner.fields()),
        (context, row) -> inner.of(context, rows.apply(context, row)));
  }

  /** Adds a column that holds one row of another table, or none. */
  public <U> Schema<C, T> addObject(
      String key, Schema<C, U> inner, BiFunction<C, T, Optional<U>> part) {
    return add(
        Field.of(key, Field.Type.OBJECT, inner.fields()),
        (context, row) -> inner.objectOrNull(context, part.apply(context, row)));
  }

  /** Adds all columns of another table, whose row is a part of this one's. */
  public <U> Schema<C, T> addAll(Schema<C, U> other, Function<T, U> part) {
    return insert(columns.size(), other.<T>by((context, row) -> part.apply(row)).columns);
  }

  /** This table for other rows, each of which leads to one of its own. */
  <K> Schema<C, K> by(BiFunction<C, K, T> row) {
    List<Column<C, K>> all = new ArrayList<>();
    for (Column<C, T> each : columns) {
      all.add(
          new Column<>(
              each.field, (in, k) -> each.value.apply(in, row.apply(in, k)), each.applies));
    }
    return new Schema<>(name, unlimited, List.copyOf(all));
  }

  /** Inserts numbers that only one file has, under a heading of the caller's, before a column. */
  public Schema<C, T> before(String key, String heading, ToDoubleFunction<T> value) {
    Field<Double> field = Field.number("", "").headed(heading).notInJson();
    Column<C, T> added = new Column<>(field, (in, row) -> value.applyAsDouble(row), in -> true);
    return insert(columns.indexOf(column(key)), List.of(added));
  }

  private Schema<C, T> insert(int position, List<Column<C, T>> added) {
    List<Column<C, T>> more = new ArrayList<>(columns);
    more.addAll(position, added);
    return new Schema<>(name, unlimited, List.copyOf(more));
  }

  public List<Field<?>> fields() {
    return columns.stream().<Field<?>>map(Column::field).toList();
  }

  /** The first column with this key. */
  public Column<C, T> column(String key) {
    return columns.stream()
        .filter(each -> each.field().key().equals(key))
        .findFirst()
        .orElseThrow();
  }

  public Rows<C, T> of(C context, Iterable<T> items) {
    return new Rows<>(this, context, items);
  }

  /** The {@link #object} of a row; null if there is none. */
  public @Nullable Map<String, @Nullable Object> objectOrNull(C context, Optional<T> row) {
    return row.map(each -> object(context, each)).orElse(null);
  }

  /** A row as the keys and values of a JSON object, to which the caller may add. */
  public Map<String, @Nullable Object> object(C context, T row) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    forEachKey(context, row, values::put);
    return values;
  }

  void forEachKey(C context, T row, BiConsumer<String, @Nullable Object> receiver) {
    for (Column<C, T> column : columns) {
      if (column.field().inJson()) {
        receiver.accept(column.field().key(), column.value().apply(context, row));
      }
    }
  }

  /** The header of a file. */
  public List<String> headings(C context) {
    return columns.stream()
        .filter(each -> inFile(each, context))
        .map(each -> each.field().heading())
        .toList();
  }

  /** Writes the cells of a row, and leaves it open. */
  public TableOutput write(C context, T row, TableOutput out) {
    for (Column<C, T> column : columns) {
      if (inFile(column, context)) {
        write(column.value().apply(context, row), out);
      }
    }
    return out;
  }

  private void write(@Nullable Object value, TableOutput out) {
    if (value instanceof Double figure && figure == Double.POSITIVE_INFINITY) {
      out.text(unlimited);
    } else if (value instanceof Number number) {
      out.number(number.doubleValue());
    } else if (value instanceof Boolean flag) {
      out.flag(flag);
    } else {
      out.text(value instanceof Enum<?> word ? Field.word(word) : Objects.toString(value, ""));
    }
  }

  private boolean inFile(Column<C, T> column, C context) {
    // A caller's column has no key, and may have an empty heading too.
    Field<?> field = column.field();
    return (!field.heading().isEmpty() || !field.inJson()) && column.applies().test(context);
  }
}
