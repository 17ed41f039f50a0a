package dev.headroom.report.internal.html;

import dev.headroom.internal.Text;
import java.util.Locale;

/** Quantities as a page shows them. A value that does not exist is a dash. */
public final class Words {
  public static final String NONE = "–";

  private Words() {}

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value) ? Text.fixed(value, decimals) : value > 0 ? "unlimited" : NONE;
  }

  /** Four significant digits. */
  public static String number(double value) {
    double size = Math.abs(value);
    return fixed(value, size < 1e-9 ? 0 : (int) Math.max(0, 3 - Math.floor(Math.log10(size))));
  }

  public static String mw(double value) {
    return number(value) + (Double.isFinite(value) ? " MW" : "");
  }

  public static String percent(double value) {
    return fixed(value, value < 1 ? 3 : 1) + (Double.isFinite(value) ? "%" : "");
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** A name that fits in a picture. */
  public static String shortened(String name, int most) {
    return name.codePointCount(0, name.length()) <= most
        ? name
        : name.substring(0, name.offsetByCodePoints(0, most - 1)) + "…";
  }
}
