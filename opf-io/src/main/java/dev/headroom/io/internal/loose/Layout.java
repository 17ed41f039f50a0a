package dev.headroom.io.internal.loose;

import dev.headroom.internal.Remedy;
import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Names;
import dev.headroom.network.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which column of a table holds what. It is filled in as that is worked out. */
final class Layout {
  /** What a user writes for a column that is not to be read. */
  private static final Pattern SKIPPED =
      Pattern.compile("|no|nr|n|id|num|number|row|index|name|line|branch|skip|ignore|none");

  final Table table;

  /** Whether the user named the columns, so that nothing is to be added. */
  final boolean named;

  private final List<@Nullable Heading> columns;
  private final List<String> basis = new ArrayList<>();

  private Layout(Table table, List<@Nullable Heading> known, boolean named) {
    this.table = table;
    this.named = named;
    columns = new ArrayList<>(known);
    while (columns.size() < table.width()) {
      columns.add(null);
    }
  }

  /** From the user's words for the columns or, if there are none, from the table's headings. */
  static Layout of(Table table, List<String> words) {
    if (words.isEmpty()) {
      Layout layout = new Layout(table, Heading.ofAll(table.headings()), false);
      if (layout.columns.stream().anyMatch(Objects::nonNull)) {
        layout.basis.add("its headings");
      }
      return layout;
    } else if (words.size() > table.width()) {
      throw table.fault(words.size() + " columns were named, but this table has " + table.width());
    }
    List<@Nullable Heading> headings = Heading.ofAll(words);
    for (int k = 0; k < words.size(); k++) {
      if (headings.get(k) == null && !SKIPPED.matcher(CsvInput.key(words.get(k))).matches()) {
        throw table.fault(
            ("'" + words.get(k) + "' is not a name for a column. The names are ")
                + Arrays.stream(Quantity.values())
                    .map(Quantity::word)
                    .collect(Collectors.joining(", "))
                + " (not read); a unit may follow, as in r_ohm, x_pu or p_mw");
      }
    }
    Layout layout = new Layout(table, headings, true);
    layout.takeUnitsFromHeadings();
    return layout;
  }

  private void takeUnitsFromHeadings() {
    List<@Nullable Heading> own = Heading.ofAll(table.headings());
    for (int k = 0; k < own.size(); k++) {
      Heading given = columns.get(k);
      Heading heading = own.get(k);
      if (given != null
          && heading != null
          && given.unit() == Unit.UNSTATED
          && heading.unit().suits(given.quantity())) {
        columns.set(k, new Heading(given.quantity(), heading.unit()));
      }
    }
  }

  /** The columns that hold a quantity. */
  List<Integer> all(Quantity quantity) {
    return IntStream.range(0, columns.size()).filter(k -> at(k) == quantity).boxed().toList();
  }

  /** The first column that holds a quantity, or -1. */
  int column(Quantity quantity) {
    for (int k = 0; k < columns.size(); k++) {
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
    Heading heading = column < columns.size() ? columns.get(column) : null;
    return heading == null ? null : heading.quantity();
  }

  Unit unit(Quantity quantity) {
    return has(quantity)
        ? Objects.requireNonNull(columns.get(column(quantity))).unit()
        : Unit.UNSTATED;
  }

  /** Takes a column for a quantity, because of where it stands and what it holds. */
  void infer(int column, Quantity quantity) {
    columns.set(column, new Heading(quantity, Unit.UNSTATED));
    if (!basis.contains("its numbers")) {
      basis.add("its numbers");
    }
  }

  void keepOnly(Predicate<Quantity> read) {
    drop(Arrays.stream(Quantity.values()).filter(read.negate()).toArray(Quantity[]::new));
  }

  /** Leaves unread every column of these quantities. */
  void drop(Quantity... quantities) {
    for (Quantity quantity : quantities) {
      all(quantity).forEach(column -> columns.set(column, null));
    }
  }

  /** Of the columns that give one quantity in several units, keeps the first with a unit's name. */
  boolean settleRepeats(Quantity quantity) {
    List<Integer> repeats = all(quantity);
    Set<Unit> units = EnumSet.noneOf(Unit.class);
    repeats.forEach(column -> units.add(Objects.requireNonNull(columns.get(column)).unit()));
    if (repeats.size() > 1 && (units.size() < repeats.size() || units.contains(Unit.UNSTATED))) {
      return false;
    }
    repeats.stream()
        .sorted(
            Comparator.comparing(
                k -> Objects.requireNonNull(columns.get(k)).unit() == Unit.PER_UNIT))
        .skip(1)
        .toList()
        .forEach(column -> columns.set(column, null));
    return true;
  }

  /** Whether the words above the table, which did not fit its columns, name these out of order. */
  boolean isContradicted(Quantity first, Quantity second) {
    for (String remark : table.remarks()) {
      List<Quantity> order =
          Heading.ofAll(Headings.words(remark)).stream()
              .filter(Objects::nonNull)
              .map(Heading::quantity)
              .toList();
      int at = order.indexOf(second);
      if (order.size() > 2
          && order.contains(first)
          && at >= 0
          && (at == 0 || order.get(at - 1) != first)) {
        return true;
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
    return columns.stream().map(h -> h == null ? "-" : h.word()).collect(Collectors.joining(","));
  }

  /** A sentence on how the table was read. */
  String describe(String what) {
    List<String> unread = new ArrayList<>();
    for (int k = 0; k < columns.size(); k++) {
      if (at(k) == null || at(k) == Quantity.OTHER) {
        boolean headed = k < table.headings().size() && !table.headings().get(k).isEmpty();
        unread.add((k + 1) + (headed ? " (" + table.headings().get(k) + ")" : ""));
      }
    }
    return (what
            + ": "
            + table.rows().size()
            + " rows from "
            + table.place()
            + ", read as "
            + words())
        + (named ? "." : " by " + String.join(" and ", basis) + ".")
        + (unread.isEmpty() ? "" : " Not read: column " + Names.some(unread) + ".");
  }

  /** The request to name the columns, with an example that fits the table. */
  InputException question(String cause, Remedy remedy, String example) {
    CsvRow first = table.rows().get(0);
    List<String> cells =
        IntStream.range(0, table.width()).mapToObj(k -> table.text(first, k)).toList();
    return table.fault(
        (cause + ". The first row is " + Names.some(cells) + ". Please " + remedy)
            + (" in their order, with - for one that is not to be read, as in " + example));
  }
}
