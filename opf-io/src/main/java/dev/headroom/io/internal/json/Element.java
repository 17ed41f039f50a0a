package dev.headroom.io.internal.json;

import dev.headroom.io.internal.Decimals;
import dev.headroom.io.internal.LocatedException;
import dev.headroom.network.InputException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A row of a table of a JSON format. A field that is null or NaN counts as absent. Errors name the
 * field; {@link #each} adds the file and the row.
 *
 * @param index its id within the table
 * @param columns the position in {@code cells} of each field
 */
public record Element(String table, String index, Map<?, Integer> columns, List<?> cells) {
  /** Reads each element, and tells where a fault is. */
  public static void each(String file, List<Element> elements, Consumer<Element> reader) {
    for (Element element : elements) {
      try {
        reader.accept(element);
      } catch (InputException e) {
        boolean named = String.valueOf(e.getMessage()).contains(element.id() + ": ");
        throw LocatedException.at(named ? file : file + ", " + element.id(), e);
      }
    }
  }

  /** The position of each name. */
  public static Map<?, Integer> positions(String place, Iterable<?> names) {
    Map<Object, Integer> positions = new HashMap<>();
    for (Object name : names) {
      if (positions.put(String.valueOf(name), positions.size()) != null) {
        throw new InputException(place + ": there are two columns named " + name);
      }
    }
    return positions;
  }

  /** The text of an id, in which 1 and 1.0 are the same; empty if the value is not an id. */
  public static String idOf(@Nullable Object value) {
    return value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15
        ? Decimals.text(number)
        : value instanceof String text ? text.strip() : "";
  }

  /** An id that no element of another table has, such as line:12. */
  public String id() {
    return table + ":" + index;
  }

  /** A bus is known by its index alone. */
  String idInNetwork() {
    return table.equals("bus") || table.equals("bus_geodata") ? index : id();
  }

  public boolean hasColumn(String field) {
    return columns.containsKey(field);
  }

  public @Nullable Object raw(String field) {
    Integer column = columns.get(field);
    Object value = column == null ? null : cells.get(column);
    return value instanceof Double number && number.isNaN() ? null : value;
  }

  public boolean has(String field) {
    return raw(field) != null;
  }

  public double number(String field) {
    Object value = raw(field);
    if (value instanceof Double number) {
      // Adding zero turns -0.0 into 0.0, which records tell apart.
      return number + 0.0;
    } else if (value instanceof String text && text.length() < 40) {
      try {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
          case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
          case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
          default -> new BigDecimal(text.strip()).doubleValue();
        };
      } catch (NumberFormatException e) {
        throw wrong(field, "a number");
      }
    }
    throw wrong(field, "a number");
  }

  public double number(String field, double absent) {
    return has(field) ? number(field) : absent;
  }

  public double positive(String field) {
    if (!(number(field) > 0) || Double.isInfinite(number(field))) {
      throw wrong(field, "a positive number");
    }
    return number(field);
  }

  public double positive(String field, double absent) {
    return has(field) ? positive(field) : absent;
  }

  /** One of two or three codes, which count from 0. */
  public int choice(String field, int count) {
    double code = number(field);
    if (code != Math.rint(code) || code < 0 || code >= count) {
      throw wrong(field, count == 2 ? "0 or 1" : "0, 1 or 2");
    }
    return (int) code;
  }

  /** The id that a field refers to. */
  public String reference(String field) {
    String id = idOf(raw(field));
    if (id.isEmpty()) {
      throw wrong(field, "an id");
    }
    return id;
  }

  public boolean flag(String field) {
    return switch (String.valueOf(raw(field)).strip().toLowerCase(Locale.ROOT)) {
      case "true", "1", "1.0" -> true;
      case "false", "0", "0.0" -> false;
      default -> throw wrong(field, "true or false (1 or 0)");
    };
  }

  public boolean flag(String field, boolean absent) {
    return has(field) ? flag(field) : absent;
  }

  /** Text, which is empty if the field is absent. */
  public String text(String field) {
    return has(field) ? String.valueOf(raw(field)).strip() : "";
  }

  /** What people call the element; empty if the file does not say. */
  public String name() {
    return shown("name");
  }

  private String shown(String field) {
    return raw(field) instanceof Double number ? Decimals.text(number) : text(field);
  }

  /** A field as messages call it: with its cell, if it is in a workbook. */
  String located(String field) {
    Integer column = columns.get(field);
    return column != null && cells instanceof SheetCells sheet
        ? field + " (sheet " + table + ", " + sheet.place(column) + ")"
        : field;
  }

  public InputException wrong(String field, String expected) {
    if (!has(field)) {
      return new InputException(located(field) + " is missing; it must be " + expected);
    }
    String found = shown(field).substring(0, Math.min(shown(field).length(), 40));
    return new InputException(located(field) + " must be " + expected + ", not '" + found + "'");
  }
}
