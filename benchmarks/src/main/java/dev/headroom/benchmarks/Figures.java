package dev.headroom.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as the page and the rows show them. */
final class Figures {
  /** Timings repeat to about three digits. */
  private static final MathContext SHOWN = new MathContext(3);

  private static final MathContext KEPT = new MathContext(6);

  private Figures() {}

  /** Three significant digits, or a dash for a number that does not exist. */
  static String digits(double value) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(SHOWN);
    return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
  }

  /** A value in a CSV file, where a number that does not exist is empty. */
  static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? BigDecimal.valueOf(number).round(KEPT).toString() : "";
    }
    return value instanceof Enum<?> ? value.toString().toLowerCase(Locale.ROOT) : value.toString();
  }
}
