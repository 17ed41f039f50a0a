package dev.headroom.text.internal;

import dev.headroom.internal.Text;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Quantities and paragraphs for people to read. A value that does not exist is a dash. */
public final class Words {
  public static final String NONE = "-";

  /** The letters in a line of text. */
  static final int WIDTH = 100;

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

  /** A number with about four significant digits, and none that is mere noise. */
  public static String number(double value) {
    double size = Math.abs(value);
    return fixed(
        value,
        size >= 100 ? 1 : size >= 10 ? 2 : size >= 0.1 || size < 5e-7 ? 3 : size >= 0.001 ? 5 : 6);
  }

  public static String mw(double value) {
    return number(value) + (Double.isFinite(value) ? " MW" : "");
  }

  public static String percent(double value) {
    return fixed(value, Math.abs(value) < 1 ? 3 : 1) + (Double.isFinite(value) ? "%" : "");
  }

  /** A load margin, which an unstable point does not have. */
  public static String margin(double percent) {
    return Double.isNaN(percent) ? "none" : percent(percent);
  }

  public static String count(long count) {
    // The formatter takes longer to load than a small study to solve.
    return count < 1000 ? Long.toString(count) : String.format(Locale.ROOT, "%,d", count);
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

  /** Names the load at these buses, or if there are none, all of it. */
  public static String load(List<String> buses, String all) {
    return buses.isEmpty()
        ? all
        : "the load at " + (buses.size() == 1 ? "bus " : "buses ") + Text.list(buses, 8);
  }

  /** Prints an empty line, then a paragraph. */
  public static void paragraph(PrintWriter out, String text) {
    out.println();
    out.println(wrap(text));
  }

  /** Breaks a paragraph into lines. */
  public static String wrap(String paragraph) {
    return wrap(paragraph, WIDTH);
  }

  static String wrap(String paragraph, int width) {
    StringBuilder text = new StringBuilder(paragraph);
    for (int start = 0; text.length() - start > width; ) {
      int space = text.lastIndexOf(" ", start + width);
      space = space > start ? space : text.indexOf(" ", start + width);
      if (space < 0) {
        break;
      }
      text.setCharAt(space, '\n');
      start = space + 1;
    }
    return text.toString();
  }
}
