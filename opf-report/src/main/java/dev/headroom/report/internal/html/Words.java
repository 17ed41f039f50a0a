package dev.headroom.report.internal.html;

import dev.headroom.internal.Text;
import java.util.Locale;
import java.util.regex.Pattern;

/** Quantities as a page shows them. A value that does not exist is a dash. */
public final class Words {
  public static final String NONE = "–";

  private static final Pattern STARTS_WITH_WORD = Pattern.compile("[a-z]+ [^(]");

  /** Beyond this, all the digits of a number would only burst its cell. */
  private static final double HUGE = 1e12;

  private Words() {}

  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return value > 0 ? "unlimited" : NONE;
    }
    return Math.abs(value) > HUGE ? Text.digits(value, 4) : Text.fixed(value, decimals);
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
    return fixed(value, Math.abs(value) < 1 ? 3 : 1) + (Double.isFinite(value) ? "%" : "");
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** As in "1 bus is" and "2 buses are". */
  public static String count(long count, String one, String many) {
    return count(count) + " " + (count == 1 ? one : many);
  }

  public static String pu(double value) {
    return fixed(value, 4) + (Double.isFinite(value) ? " p.u." : "");
  }

  public static String loading(double percent) {
    return fixed(percent, 1) + (Double.isFinite(percent) ? "%" : "");
  }

  /** A phrase that starts a sentence. An id or a name at its start keeps its spelling. */
  public static String capital(String phrase) {
    return STARTS_WITH_WORD.matcher(phrase).lookingAt()
        ? Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1)
        : phrase;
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
