package dev.headroom.series.internal;

import java.time.DateTimeException;
import java.time.YearMonth;
import java.util.OptionalLong;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the length of a step from the times of a profile. It is known if all steps follow each
 * other at one interval. Whole days may be left out, and the clocks may change for summer time.
 *
 * <p>Only what cannot be misread counts: a clock time, and a date that begins with the year or is
 * written with dots. Of {@code 01/02/2024 13:00}, only the hour is used.
 */
final class StepLength {
  private static final long HOUR = 3600;
  private static final long DAY = 24 * HOUR;

  /** No country changes its clocks later in the night than this. */
  private static final long LATEST_CLOCK_CHANGE = 4 * HOUR;

  private static final Pattern CLOCK =
      Pattern.compile("(?i)(?<![\\d:])(\\d{1,2}):(\\d\\d)(?::(\\d\\d))?(?:\\h*([ap])\\.?m)?");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(?<year>\\d{4})[-/.](?<month>\\d{1,2})[-/.](?<day>\\d{1,2})");
  private static final Pattern DAY_FIRST =
      Pattern.compile("(?<day>\\d{1,2})\\.(?<month>\\d{1,2})\\.(?<year>\\d{4})");

  private long times;
  private long last;
  private long interval;
  private boolean regular = true;

  /** Adds the time of the next step. */
  void add(String time) {
    if (!regular) {
      return;
    }
    OptionalLong day = day(time);
    OptionalLong clock = clock(time);
    long now = DAY * day.orElse(0) + clock.orElse(0);
    long gap = day.isPresent() ? now - last : Math.floorMod(now - last, DAY);
    if (day.isEmpty() && clock.isEmpty()) {
      regular = false;
    } else if (times == 1) {
      interval = gap;
    } else if (times > 1) {
      regular = follows(gap, day.isPresent() || !CLOCK.matcher(time).matches(), clock.orElse(0));
    }
    last = now;
    times++;
  }

  /** The length of a step in hours, or NaN if the times do not tell it. */
  double hours() {
    return regular && interval > 0 ? (double) interval / HOUR : Double.NaN;
  }

  private boolean follows(long gap, boolean dated, long clock) {
    if (interval >= DAY) {
      return gap == interval;
    }
    long excess = Math.floorMod(gap - interval, DAY);
    boolean clocksChange =
        dated && clock <= LATEST_CLOCK_CHANGE && (excess == HOUR || excess == DAY - HOUR);
    return excess == 0 || clocksChange;
  }

  private static OptionalLong clock(String time) {
    Matcher clock = CLOCK.matcher(time);
    if (!clock.find()) {
      return OptionalLong.empty();
    }
    long hour = Long.parseLong(clock.group(1));
    if (clock.group(4) != null) {
      hour = hour % 12 + (clock.group(4).equalsIgnoreCase("p") ? 12 : 0);
    }
    long seconds = clock.group(3) == null ? 0 : Long.parseLong(clock.group(3));
    return OptionalLong.of(HOUR * hour + 60 * Long.parseLong(clock.group(2)) + seconds);
  }

  private static OptionalLong day(String time) {
    Matcher date = YEAR_FIRST.matcher(time);
    if (!date.lookingAt() && !date.usePattern(DAY_FIRST).lookingAt()) {
      return OptionalLong.empty();
    }
    ToIntFunction<String> part = name -> Integer.parseInt(date.group(name));
    try {
      YearMonth month = YearMonth.of(part.applyAsInt("year"), part.applyAsInt("month"));
      return OptionalLong.of(month.atDay(part.applyAsInt("day")).toEpochDay());
    } catch (DateTimeException noSuchDay) {
      return OptionalLong.empty();
    }
  }
}
