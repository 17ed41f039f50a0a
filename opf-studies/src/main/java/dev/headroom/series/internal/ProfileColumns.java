package dev.headroom.series.internal;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.series.data.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What each column of a profile is: a part of the time, a quantity, or words to pass over. The
 * headings decide where they can, and otherwise the first rows.
 */
final class ProfileColumns {
  /** These are the time wherever they stand, and are joined in this order. */
  private static final List<String> TIME_HEADINGS =
      List.of("date", "datetime", "timestamp", "time");

  /** These are the time only before the first quantity, since a load could be called so. */
  private static final Pattern TIME_WORDS =
      Pattern.compile(
          "(date|time|datum|zeit|uhrzeit|zeitstempel|zeitpunkt|tag|stunde|heure|horodate|horodatage"
              + "|temps|jour|fecha|hora|tiempo|data|ora|orario|tempo|dia|día|tijd|tijdstip|uur|dato"
              + "|tid|tidspunkt|klockslag|aika|czas|godzina|čas|idő|dátum|tarih|saat|zaman|дата|время"
              + "|час|日期|时间|時間|日付|時刻|日時|날짜|시간|year|month|day|hour|minute|snapshot"
              + "|timestep|step|stamp|period|interval){1,2}(s|h|utc|local|cest|cet|min|hhmm)?");

  /** What pandas and people put over the numbers of the rows. */
  private static final Pattern ROW_NUMBERS = Pattern.compile("|unnamed\\d+|index|no|nr");

  private static final Pattern LIKE_A_TIME = Pattern.compile("\\d[:./h-]\\d");

  final List<Integer> time = new ArrayList<>();

  final List<Column> columns = new ArrayList<>();

  /**
   * Columns without a heading, in which a number is a sign of a decimal comma that split a cell.
   */
  final List<Integer> unnamed = new ArrayList<>();

  final List<String> passedOver = new ArrayList<>();

  private final CsvRow header;
  private final List<CsvRow> sample;

  ProfileColumns(CsvRow header, List<CsvRow> sample, @Nullable Unit unit) {
    this.header = header;
    this.sample = sample;
    TIME_HEADINGS.stream().map(header::column).filter(k -> k >= 0).forEach(time::add);
    List<Integer> spare = new ArrayList<>();
    for (int k : IntStream.range(0, header.width()).filter(k -> !time.contains(k)).toArray()) {
      boolean leading = columns.isEmpty();
      String key = CsvInput.key(header.shown(k));
      if (Column.isDeclared(header.shown(k))) {
        columns.add(Column.of(header, k, unit));
      } else if (leading
          && (TIME_WORDS.matcher(key).matches() || (header.has(k) && holdsTimes(k)))) {
        time.add(k);
      } else if (leading && precedesTime(k) && ROW_NUMBERS.matcher(key).matches()) {
        spare.add(k);
      } else if (!header.has(k)) {
        unnamed.add(k);
      } else if (holdsNumbers(k) && !(leading && lacksTime(spare))) {
        columns.add(Column.of(header, k, unit));
      } else if (leading) {
        spare.add(k);
      } else {
        passedOver.add(header.quoted(k));
      }
    }
    settleTime(spare);
    unnamed.stream().filter(this::isUsed).forEach(k -> passedOver.add("number " + (k + 1)));
    if (columns.isEmpty()) {
      throw header.fault("no column holds a quantity, such as load_scale");
    }
    // Each of these throws if its column is there twice.
    header.column("load_scale");
    header.column("generation_scale");
  }

  /** Tests for the header, from the surest to one that only a unit for all columns allows. */
  static List<Predicate<List<String>>> headerTests(@Nullable Unit unit) {
    Predicate<List<String>> named = cells -> hasTime(cells, TIME_HEADINGS::contains);
    Predicate<List<String>> declared =
        cells -> cells.stream().skip(1).map(CsvRow::trim).anyMatch(Column::isDeclared);
    Predicate<List<String>> foreign = cells -> hasTime(cells, TIME_WORDS.asMatchPredicate());
    Predicate<List<String>> any =
        cells ->
            unit != null
                && cells.size() > 1
                && !cells.get(1).isBlank()
                && !cells.get(0).matches("(?s)\\W*\\d.*");
    return List.of(named.or(foreign.and(declared)), declared.or(foreign), any);
  }

  private static boolean hasTime(List<String> cells, Predicate<String> isTime) {
    List<String> keys = cells.stream().map(CsvInput::key).toList();
    return keys.stream().anyMatch(isTime)
        && keys.stream().anyMatch(key -> !key.isEmpty() && !isTime.test(key));
  }

  private boolean precedesTime(int column) {
    return time.stream().allMatch(other -> other > column);
  }

  /** Whether no column so far could stand for the time. */
  private boolean lacksTime(List<Integer> spare) {
    return time.isEmpty() && spare.stream().noneMatch(this::isUsed);
  }

  /** Leading columns that hold no quantity are the time, unless others are. */
  private void settleTime(List<Integer> spare) {
    List<Integer> used = spare.stream().filter(this::isUsed).toList();
    if (time.isEmpty()) {
      time.addAll(used);
    } else {
      for (int k : used) {
        if (holdsTimes(k)) {
          time.add(k);
        } else if (!holdsNumbers(k)) {
          passedOver.add(header.has(k) ? header.quoted(k) : "number " + (k + 1));
        }
      }
    }
    // A date comes before a time of day, and both keep the order of the file otherwise.
    if (time.stream().anyMatch(k -> !TIME_HEADINGS.contains(CsvInput.key(header.shown(k))))) {
      time.sort(Comparator.comparing(this::isTimeOfDay).thenComparing(Comparator.naturalOrder()));
    }
    if (time.isEmpty() && !sample.isEmpty()) {
      throw header.fault("no column gives the time; put one before the quantities");
    }
  }

  private boolean isUsed(int column) {
    return sample.stream().anyMatch(row -> row.has(column));
  }

  /** Whether at least half of what a column holds are numbers. The others are then errors. */
  private boolean holdsNumbers(int column) {
    long filled = sample.stream().filter(row -> row.has(column)).count();
    Predicate<CsvRow> percentage = row -> row.shown(column).matches("[\\d.,]+\\h*%");
    Predicate<CsvRow> number = row -> row.isNumber(column) || row.lacksValue(column);
    long numbers = sample.stream().filter(number.or(percentage)).count();
    return numbers > 0 && 2 * numbers >= filled;
  }

  private boolean holdsTimes(int column) {
    return !sample.isEmpty()
        && !holdsNumbers(column)
        && sample.stream().allMatch(row -> LIKE_A_TIME.matcher(row.shown(column)).find());
  }

  private boolean isTimeOfDay(int column) {
    return !sample.isEmpty() && sample.get(0).shown(column).matches("\\d{1,2}[:h]\\d\\d.*");
  }
}
