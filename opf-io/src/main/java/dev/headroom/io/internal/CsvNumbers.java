package dev.headroom.io.internal;

import dev.headroom.network.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one CSV file, with either decimal mark and with grouped thousands.
 *
 * <p>1.234 and 1,234 could be either. Their mark is taken as decimal provided that the other mark
 * is nowhere decimal in the file, and that the delimiter or another number speaks for it.
 */
public final class CsvNumbers {
  private static final String MARKS = ".,";
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?<sign>[-+\u2212]?)"
              + "(?<whole>\\d*|[1-9]\\d{0,2}(?<group>[.,' \u00A0\u202F\u2019])\\d{3}(?:\\k<group>\\d{3}){0,5})"
              + "(?:(?<mark>[.,])(?<fraction>\\d*))?"
              + "(?:[eE](?<exponent>[-+]?\\d{1,4}))?");

  private static final String AMBIGUOUS =
      " is ambiguous: its mark could be decimal or separate thousands; write numbers"
          + " without thousands separators and with one decimal mark throughout";

  private final char delimiter;
  private final Matcher matcher = NUMBER.matcher("");
  private final boolean[] decimal = new boolean[2];
  private final @Nullable InputException[] doubts = new InputException[2];

  CsvNumbers(char delimiter) {
    this.delimiter = delimiter;
  }

  /** Whether a text is written as a number, with either decimal mark. */
  public static boolean isNumber(String text) {
    return isNumber(NUMBER.matcher(text));
  }

  private static InputException notANumber(CsvRow row, int column) {
    return row.fault(column, "expected a number, not " + row.quoted(column));
  }

  private static boolean isNumber(Matcher parts) {
    return parts.matches()
        && !(parts.group("whole").isEmpty()
            && (parts.group("mark") == null || parts.group("fraction").isEmpty()));
  }

  double parse(CsvRow row, int column, int shift) {
    double plain = parsePlain(row, column, shift);
    return Double.isNaN(plain) ? parseAny(row, column, shift) : plain;
  }

  /** Most numbers are a few digits and a point, and need no pattern. NaN for the others. */
  private double parsePlain(CsvRow row, int column, int shift) {
    String text = row.text(column);
    int start = text.startsWith("-") ? 1 : 0;
    int point = text.indexOf('.');
    int decimals = point < 0 ? 0 : text.length() - point - 1;
    if (text.length() == start || point == start || decimals == 3) {
      return Double.NaN;
    }
    long digits = 0;
    for (int k = start; k < text.length(); k++) {
      int digit = text.charAt(k) - '0';
      if (k != point) {
        if (digit < 0 || digit > 9 || digits >= Decimals.FULL) {
          return Double.NaN;
        }
        digits = digits * 10 + digit;
      }
    }
    if (point >= 0) {
      note(0, false, row, column);
    }
    double value = Decimals.nearest(digits, shift - decimals);
    return start == 0 ? value : 0 - value;
  }

  private double parseAny(CsvRow row, int column, int shift) {
    if (!isNumber(matcher.reset(row.text(column)))) {
      throw notANumber(row, column);
    }
    String whole = matcher.group("whole");
    String mark = matcher.group("mark");
    String fraction = mark == null ? "" : matcher.group("fraction");
    String group = matcher.group("group");
    if (mark != null && mark.equals(group)) {
      throw notANumber(row, column);
    }
    String exponent = matcher.group("exponent");
    if (mark != null) {
      boolean leads = !whole.isEmpty() && whole.length() <= 3 && whole.charAt(0) != '0';
      boolean couldBeThousands = leads && fraction.length() == 3 && exponent == null;
      note(MARKS.indexOf(mark), couldBeThousands, row, column);
    }
    String digits = (group == null ? whole : whole.replace(group, "")) + "." + fraction;
    int power = shift + (exponent == null ? 0 : Integer.parseInt(exponent));
    double value = Double.parseDouble(digits + "e" + power);
    if (Double.isInfinite(value)) {
      throw row.fault(column, row.quoted(column) + " is too large");
    }
    String sign = matcher.group("sign");
    return sign.isEmpty() || sign.equals("+") ? value : 0 - value;
  }

  private void note(int mark, boolean couldBeThousands, CsvRow row, int column) {
    if (!couldBeThousands) {
      decimal[mark] = true;
    } else if (doubts[mark] == null) {
      doubts[mark] = row.fault(column, row.quoted(column) + AMBIGUOUS);
    }
    requireNoConflict();
  }

  private void requireNoConflict() {
    for (int k = 0; k < 2; k++) {
      InputException doubt = doubts[k];
      if (doubt != null && (decimal[1 - k] || doubts[1 - k] != null)) {
        throw doubt;
      }
    }
  }

  /** At the end of the file, refuses a doubtful number that nothing has spoken for. */
  void requireSettled() {
    requireNoConflict();
    int unusual = delimiter == ';' ? 0 : 1;
    InputException doubt = doubts[unusual];
    if (doubt != null && !decimal[unusual]) {
      throw doubt;
    }
  }
}
