package dev.headroom.io.internal.loose;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Names;
import dev.headroom.network.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which column of a table holds what. It is filled in as that is worked out. */
final class Columns {
  /** What a user writes for a column that is not to be read. */
  private static final Pattern SKIPPED =
      Pattern.compile("|no|nr|n|id|num|number|row|index|name|line|branch|skip|ignore|none");

  final Table table;

  /** Whether the user named the columns, so that nothing is to be added. */
  final boolean named;

  private final List<@Nullable Heading> meanings;
  private boolean byHeadings;
  private boolean byNumbers;

  private Columns(Table table, List<@Nullable Heading> known, boolean named) {
    this.table = table;
    this.named = named;
    meanings = new ArrayList<>(known);
    meanings.addAll(Collections.nCopies(Math.max(0, table.width() - known.size()), null));
  }

  /** From the user's words for the columns or, if there are none, from the table's headings. */
  static Columns of(Table table, List<String> words) {
    if (words.isEmpty()) {
      Columns columns = new Columns(table, Heading.ofAll(table.headings()), false);
      columns.byHeadings = columns.meanings.stream().anyMatch(Objects::nonNull);
      return columns;
    } else if (words.size() > table.width()) {
      throw table.fault(words.size() + " columns were named, but this table has " + table.width());
    }
    List<@Nullable Heading> headings = Heading.ofAll(words);
    for (int k = 0; k < words.size(); k++) {
      if (headings.get(k) == null && !SKIPPED.matcher(CsvInput.key(words.get(k))).matches()) {
        List<String> names = Arrays.stream(Quantity.values()).map(Quantity::word).toList();
        throw table.fault(
            ("'" + words.get(k) + "' is not a name for a column. The names are ")
                + (String.join(", ", names)
                    + " (not read); a unit may follow, as in r_ohm, x_pu or p_mw"));
      }
    }
    Columns columns = new Columns(table, headings, true);
    columns.takeUnitsFromHeadings();
    return columns;
  }

  private void takeUnitsFromHeadings() {
    List<@Nullable Heading> own = Heading.ofAll(table.headings());
    for (int k = 0; k < own.size(); k++) {
      Quantity given = at(k);
      Unit unit = own.get(k) == null ? Unit.UNSTATED : Objects.requireNonNull(own.get(k)).unit();
      if (given != null && unitAt(k) == Unit.UNSTATED && unit.suits(given)) {
        meanings.set(k, new Heading(given, unit));
      }
    }
  }

  /** The first column that holds a quantity, or -1. */
  int column(Quantity quantity) {
    for (int k = 0; k < meanings.size(); k++) {
      if (at(k) == quantity) {
        return k;
      }
    }
    return -1;
  }

  boolean has(Quantity quantity) {
    return column(quantity) >= 0;
  }

  @Nullable Quantity at(int column) {
    Heading heading = column < meanings.size() ? meanings.get(column) : null;
    return heading == null ? null : heading.quantity();
  }

  Unit unit(Quantity quantity) {
    return has(quantity) ? unitAt(column(quantity)) : Unit.UNSTATED;
  }

  private Unit unitAt(int column) {
    return Objects.requireNonNull(meanings.get(column)).unit();
  }

  /** Takes a column for a quantity, because of where it stands and what it holds. */
  void infer(int column, Quantity quantity) {
    meanings.set(column, new Heading(quantity, Unit.UNSTATED));
    byNumbers = true;
  }

  void keepOnly(Predicate<Quantity> read) {
    meanings.replaceAll(column -> column != null && read.test(column.quantity()) ? column : null);
  }

  /** Leaves unread every column of these quantities. */
  void drop(Quantity... quantities) {
    keepOnly(quantity -> !List.of(quantities).contains(quantity));
  }

  /** Of the columns that give one quantity in several units, keeps the first with a unit's name. */
  boolean settleRepeats(Quantity quantity) {
    List<Integer> repeats =
        IntStream.range(0, meanings.size()).filter(k -> at(k) == quantity).boxed().toList();
    Set<Unit> units = repeats.stream().map(this::unitAt).collect(Collectors.toSet());
    if (repeats.size() > 1 && (units.size() < repeats.size() || units.contains(Unit.UNSTATED))) {
      return false;
    }
    Comparator<Integer> perUnitLast = Comparator.comparing(k -> unitAt(k) == Unit.PER_UNIT);
    repeats.stream().sorted(perUnitLast).skip(1).toList().forEach(k -> meanings.set(k, null));
    return true;
  }

  /** Whether the words above the table, which did not fit its columns, name these out of order. */
  boolean isContradicted(Quantity... usual) {
    for (String remark : table.remarks()) {
      Stream<@Nullable Heading> named = Heading.ofAll(Headings.words(remark)).stream();
      List<Quantity> order = named.filter(Objects::nonNull).map(Heading::quantity).toList();
      for (int k = 1; k < usual.length && order.size() > 2; k++) {
        int at = order.indexOf(usual[k]);
        if (order.contains(usual[k - 1])
            && at >= 0
            && (at == 0 || order.get(at - 1) != usual[k - 1])) {
          return true;
        }
      }
    }
    return false;
  }

  /** The position of a quantity in the table's rows, or -1. */
  int position(Quantity quantity) {
    return has(quantity) ? table.positions().get(column(quantity)) : -1;
  }

  /** The columns as a user would name them. */
  String words() {
    return meanings.stream().map(h -> h == null ? "-" : h.word()).collect(Collectors.joining(","));
  }

  /** Says how the table was read. A column may have been mistaken, or may have mattered. */
  void describe(String what, Assumptions assumed) {
    List<String> unread = new ArrayList<>();
    boolean doubtful = byNumbers;
    for (int k = 0; k < meanings.size(); k++) {
      if (at(k) == null || at(k) == Quantity.OTHER) {
        boolean headed = k < table.headings().size() && !table.headings().get(k).isEmpty();
        unread.add((k + 1) + (headed ? " (" + table.headings().get(k) + ")" : ""));
        doubtful |= at(k) == null && !(k == 0 && table.numbersRows(k));
      }
    }
    String basis = !byNumbers ? "headings" : byHeadings ? "headings and its numbers" : "numbers";
    String text =
        (what + ": " + table.rows().size() + " rows from " + table.place() + ", read as ")
            + (words() + (named ? "." : " by its " + basis + "."))
            + (unread.isEmpty() ? "" : " Not read: column " + Names.some(unread) + ".");
    if (doubtful && !named) {
      assumed.warn("assumed-columns", text);
    } else {
      assumed.say(text);
    }
  }

  /** The request to name the columns, with an example that fits the table. */
  InputException question(String cause, TableKind of, String example) {
    CsvRow first = table.rows().get(0);
    List<String> cells =
        IntStream.range(0, table.width()).mapToObj(k -> table.text(first, k)).toList();
    return table.fault(
        of == TableKind.LINES ? "line-columns" : "load-columns",
        (cause + ". The first row is " + Names.some(cells) + ". Please name the columns of the ")
            + (of.what
                + " in their order, with - for one that is not to be read, as in "
                + example));
  }
}
