package dev.headroom.io.internal.loose;

import dev.headroom.internal.Remedy;
import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes lines of the rows of a table whose columns are known. */
final class LineRows {
  private final Layout layout;
  private final Scales scales;
  private final Unit unit;
  private final Map<String, Integer> repeats = new HashMap<>();

  private LineRows(Layout layout, Scales scales, Unit unit) {
    this.layout = layout;
    this.scales = scales;
    this.unit = unit;
  }

  /** Reads the lines, and adds to the assumptions. */
  static List<Line> read(Layout layout, Request request, List<String> assumed) {
    Scales scales = new Scales(layout, request.baseKv(), request.baseMva());
    Unit unit = scales.impedanceUnit();
    if (unit == Unit.UNSTATED) {
      unit = request.baseMva().isPresent() ? Unit.PER_UNIT : Unit.OHM;
      assumed.add(
          unit == Unit.OHM
              ? "Impedances have no unit and are taken as ohms; if they are per unit, "
                  + Remedy.BASE_POWER
                  + "."
              : "Impedances have no unit and are taken as per unit, since a base power was given.");
    } else if (layout.unit(Quantity.R) == Unit.UNSTATED
        && layout.unit(Quantity.X) == Unit.UNSTATED) {
      assumed.add(
          "Impedances are in "
              + (unit == Unit.OHM ? "ohms" : "per unit")
              + ", as the text above them says.");
    }
    if (layout.has(Quantity.RATING) && layout.unit(Quantity.RATING) == Unit.UNSTATED) {
      layout.drop(Quantity.RATING);
      assumed.add(
          "The ratings have no unit and are left out; to keep them, "
              + Remedy.LINE_COLUMNS
              + " with rating_a or rating_mva.");
    }
    if (unit.kind != Unit.Kind.IMPEDANCE_PER_KM && layout.has(Quantity.LENGTH)) {
      layout.drop(Quantity.LENGTH);
      assumed.add("Impedances are those of whole lines, so the lengths are not used.");
    }
    LineRows rows = new LineRows(layout, scales, unit);
    List<Line> lines = new ArrayList<>();
    for (CsvRow row : layout.table.rows()) {
      requireWhole(layout, row);
      // Beside a longer table of loads, the cells of a line are empty.
      if (!layout.has(Quantity.BUS)
          || Stream.of(Quantity.FROM, Quantity.TO, Quantity.R, Quantity.X)
              .anyMatch(q -> row.has(layout.position(q)))) {
        lines.add(rows.line(row));
      }
    }
    layout.table.input().requireSettledNumbers();
    return lines;
  }

  /** Refuses a row whose cells may have shifted. One of a line may end before its load. */
  static void requireWhole(Layout layout, CsvRow row) {
    Table table = layout.table;
    int usual = table.rows().get(0).width();
    boolean withoutLoad = layout.has(Quantity.X) && row.width() == layout.position(Quantity.X) + 1;
    boolean shifts =
        table.spaced()
            || (table.headings().isEmpty()
                && row.isNumber(row.width() - 1)
                && !row.isStoredNumber(row.width() - 1)
                && row.width() > usual);
    if (shifts && row.width() != usual && !withoutLoad) {
      throw row.fault("this row has " + row.width() + " cells, but the first has " + usual);
    }
  }

  static String bus(Layout layout, CsvRow row, Quantity end) {
    if (row.text(layout.position(end)).isEmpty()) {
      throw row.fault(layout.position(end), "a bus is needed, but the cell is empty");
    }
    return layout.table.id(row, layout.column(end));
  }

  private Line line(CsvRow row) {
    String from = bus(layout, row, Quantity.FROM);
    String to = bus(layout, row, Quantity.TO);
    if (from.equals(to)) {
      throw row.fault("both ends of this line are at bus " + from);
    }
    int count = repeats.merge(from + "-" + to, 1, Integer::sum);
    double ratio =
        scales.isBlank(row, Quantity.RATIO) ? 0 : row.number(layout.position(Quantity.RATIO));
    double r = scales.ohms(row, Quantity.R, unit);
    double x = scales.ohms(row, Quantity.X, unit);
    double charging = scales.siemens(row, unit);
    Line.Limits limits = scales.rating(row);
    boolean closed = isClosed(row);
    try {
      return Line.of(from + "-" + to + (count == 1 ? "" : "#" + count), from, to, r, x)
          .withCharging(charging)
          .withTap(ratio == 0 ? 1 : ratio, 0)
          .withLimits(limits)
          .withInService(closed);
    } catch (InputException e) {
      throw row.fault(String.valueOf(e.getMessage()));
    }
  }

  private boolean isClosed(CsvRow row) {
    int position = layout.position(Quantity.STATUS);
    return switch (position < 0
        ? ""
        : CsvInput.key(layout.table.id(row, layout.column(Quantity.STATUS)))) {
      case "", "1", "closed", "close", "nc" -> true;
      case "0", "open", "tie" -> false;
      default -> row.flag(position);
    };
  }
}
