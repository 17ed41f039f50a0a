package dev.headroom.io.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The declaration of a column, which says nothing of where its values come from.
 *
 * @param <V> the class of its values. One that does not exist is null, or NaN
 * @param key its name in JSON and GeoJSON
 * @param heading its name in CSV and workbooks; empty if they do not have it
 * @param title what a page calls it, without the unit
 * @param decimals those that a page shows, or {@link #FOUR_DIGITS}
 * @param parts the columns of an object or of rows
 */
public record Field<V>(
    String key,
    String heading,
    boolean inJson,
    Type type,
    String unit,
    String title,
    int decimals,
    List<Field<?>> parts) {
  /** As many decimals as give a typical value of the column four digits. */
  public static final int FOUR_DIGITS = -1;

  /** What the values are. Those from {@code TEXTS} on fit into no cell. */
  public enum Type {
    TEXT,
    NUMBER,
    COUNT,
    FLAG,
    TEXTS,
    NUMBERS_BY_ID,
    OBJECT,
    ROWS
  }

  public static Field<String> text(String key) {
    return of(key, Type.TEXT, List.of());
  }

  /** Text that is the {@linkplain #word(Enum) word} of a constant. */
  public static Field<Enum<?>> choice(String key) {
    return of(key, Type.TEXT, List.of());
  }

  public static Field<Double> number(String key, String unit) {
    return number(key, unit, "", FOUR_DIGITS);
  }

  public static Field<Double> number(String key, String unit, String title, int decimals) {
    return new Field<>(key, snakeCase(key), true, Type.NUMBER, unit, title, decimals, List.of());
  }

  public static Field<Number> count(String key) {
    return of(key, Type.COUNT, List.of());
  }

  public static Field<Boolean> flag(String key) {
    return of(key, Type.FLAG, List.of());
  }

  static <V> Field<V> of(String key, Type type, List<Field<?>> parts) {
    String heading = type.compareTo(Type.TEXTS) >= 0 ? "" : snakeCase(key);
    return new Field<>(key, heading, true, type, "", "", 0, parts);
  }

  private static String snakeCase(String key) {
    return key.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }

  public static Field<List<String>> texts(String key) {
    return of(key, Type.TEXTS, List.of());
  }

  public static Field<Map<String, Double>> numbersById(String key, String unit) {
    return new Field<>(key, "", true, Type.NUMBERS_BY_ID, unit, "", 0, List.of());
  }

  /** How a constant is written on the command line and in every table. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Under another heading in CSV and workbooks. */
  public Field<V> headed(String other) {
    return new Field<>(key, other, inJson, type, unit, title, decimals, parts);
  }

  public Field<V> onlyInJson() {
    return headed("");
  }

  public Field<V> notInJson() {
    return new Field<>(key, heading, false, type, unit, title, decimals, parts);
  }
}
