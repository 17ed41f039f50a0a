package dev.headroom.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** Numbers and lists in messages, the same in every locale. */
public final class Text {
  private Text() {}

  /** A number with that many decimals. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : Double.toString(value);
  }

  /** A number with at most that many significant digits. */
  public static String digits(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
    return Math.abs(value) < 1e-6 || Math.abs(value) > 1e12
        ? rounded.stripTrailingZeros().toString()
        : rounded.stripTrailingZeros().toPlainString();
  }

  /** A phrase with a full stop, unless it ends in that of an abbreviation. */
  public static String sentence(String phrase) {
    return phrase.endsWith(".") ? phrase : phrase + ".";
  }

  /** The first items of a list, and the count of the others. */
  public static String list(List<String> items, int most) {
    return items.size() <= most
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, most)) + " and " + (items.size() - most) + " more";
  }

  /** An element by its name and its id, as in "North (trafo:0)", or by its id if that says all. */
  public static String named(String id, String name) {
    boolean addsNothing =
        name.equalsIgnoreCase(id) || name.equalsIgnoreCase(id.substring(id.indexOf(':') + 1));
    return addsNothing ? id : name + " (" + id + ")";
  }
}
