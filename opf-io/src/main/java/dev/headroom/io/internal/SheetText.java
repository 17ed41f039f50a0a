package dev.headroom.io.internal;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a workbook stores characters, dates and times. */
final class SheetText {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4}_)");

  /** The parts of a number format that are shown as they are, or choose a colour or a locale. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general|standard");

  private static final int DAY_SECONDS = 86_400;

  /** The serial number of 1 January 10000, which no spreadsheet shows. */
  private static final double END_OF_DATES = 2_958_466;

  /** What a format shows of a number. */
  enum Shown {
    NUMBER,
    DATE,
    DATE_AND_TIME,
    TIME,
    DURATION;

    /** From the id of a built-in format, or else the format's code. */
    static Shown by(int id, @Nullable String code) {
      if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || (id >= 50 && id <= 58)) {
        return DATE;
      } else if ((id >= 18 && id <= 21) || (id >= 32 && id <= 35) || id == 45 || id == 47) {
        return TIME;
      } else if (id == 22 || id == 46) {
        return id == 22 ? DATE_AND_TIME : DURATION;
      }
      String parts =
          code == null ? "" : LITERAL.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
      boolean time = parts.contains("h") || parts.contains("s");
      if (parts.contains("y") || parts.contains("d") || (parts.contains("m") && !time)) {
        return time ? DATE_AND_TIME : DATE;
      }
      return parts.contains("[") ? DURATION : time ? TIME : NUMBER;
    }
  }

  private SheetText() {}

  /** Text with the characters that XML cannot hold written as _xHHHH_. */
  static String escaped(String text) {
    return NEEDS_ESCAPE
        .matcher(text)
        .replaceAll(match -> String.format(Locale.ROOT, "_x%04X_", (int) match.group().charAt(0)));
  }

  static String unescaped(String text) {
    return text.contains("_x") ? ESCAPE.matcher(text).replaceAll(SheetText::character) : text;
  }

  private static String character(MatchResult code) {
    return Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16)));
  }

  /**
   * A count of days as 2025-03-20 08:00, or the part of that which the cell stands for, to the
   * nearest second. Null if it is not a date or a time.
   */
  static @Nullable String moment(double days, Shown shown, boolean from1904) {
    if (shown == Shown.NUMBER || !(days >= 0 && days < END_OF_DATES)) {
      return null;
    }
    long seconds = Math.round(days * DAY_SECONDS);
    // The last step of a day, 24:00, is stored as a whole day.
    if (shown == Shown.DURATION || (shown == Shown.TIME && seconds <= DAY_SECONDS)) {
      return String.format(Locale.ROOT, "%02d:%02d", seconds / 3600, seconds / 60 % 60)
          + (seconds % 60 == 0 ? "" : String.format(Locale.ROOT, ":%02d", seconds % 60));
    }
    // Spreadsheets count a 29 February 1900, so that later dates count from 30 December.
    LocalDateTime at =
        (from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0))
            .plusSeconds(seconds);
    boolean dateOnly = shown == Shown.DATE && at.toLocalTime().equals(LocalTime.MIDNIGHT);
    return at.toLocalDate() + (dateOnly ? "" : " " + at.toLocalTime());
  }
}
