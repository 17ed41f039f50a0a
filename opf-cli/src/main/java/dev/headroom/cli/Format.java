package dev.headroom.cli;

import dev.headroom.internal.Text;
import dev.headroom.network.Network;
import java.io.PrintWriter;
import java.util.List;

/** Quantities and paragraphs for people to read. A value that does not exist is a dash. */
final class Format {
  private static final int WIDTH = 100;

  private Format() {}

  static String fixed(double value, int decimals) {
    return Double.isNaN(value) ? "-" : Text.fixed(value, decimals);
  }

  /** A number with about four significant digits, and none that is mere noise. */
  static String number(double value) {
    double size = Math.abs(value);
    return fixed(
        value,
        size >= 100 ? 1 : size >= 10 ? 2 : size >= 0.1 || size < 5e-7 ? 3 : size >= 0.001 ? 5 : 6);
  }

  static String mw(double value) {
    return Double.isInfinite(value)
        ? "unlimited"
        : Double.isNaN(value) ? "-" : number(value) + " MW";
  }

  static String loading(double percent) {
    return Double.isNaN(percent) ? "-" : Text.fixed(percent, 1) + "%";
  }

  static String margin(double percent) {
    if (!Double.isFinite(percent)) {
      return Double.isNaN(percent) ? "none" : "unlimited";
    }
    return Text.fixed(percent, Math.abs(percent) < 1 ? 3 : 1) + "%";
  }

  /** The first line of a study's text. */
  static String title(String study, Network network) {
    return study
        + " of "
        + network.name()
        + " ("
        + count(network.buses().size(), "bus", "buses")
        + ", "
        + count(network.lines().size(), "line", "lines")
        + ")";
  }

  /** Names the load at these buses, or if there are none, all of it. */
  static String load(List<String> buses, String all) {
    return buses.isEmpty()
        ? all
        : "the load at " + (buses.size() == 1 ? "bus " : "buses ") + Text.list(buses, 8);
  }

  static String count(long count, String one, String several) {
    return count + " " + (count == 1 ? one : several);
  }

  /** Prints an empty line, then a paragraph. */
  static void paragraph(PrintWriter out, String text) {
    out.println();
    out.println(wrap(text));
  }

  /** Breaks a paragraph into lines. */
  static String wrap(String paragraph) {
    StringBuilder text = new StringBuilder(paragraph);
    for (int start = 0; text.length() - start > WIDTH; ) {
      int space = text.lastIndexOf(" ", start + WIDTH);
      space = space > start ? space : text.indexOf(" ", start + WIDTH);
      if (space < 0) {
        break;
      }
      text.setCharAt(space, '\n');
      start = space + 1;
    }
    return text.toString();
  }
}
