package dev.headroom.io.internal.loose;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.network.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes lines of the rows of a table whose columns are known. */
record LineRows(Columns columns, Scales scales, Unit unit, Map<String, Integer> repeats) {

  /** Reads the lines, and adds to the assumptions. */
  static List<Line> read(Columns columns, Request request, Assumptions assumed) {
    Scales scales = new Scales(columns, request);
    Unit unit = scales.impedanceUnit();
    String unlabelled = "Impedances have no unit and are taken as ";
    if (unit == Unit.UNSTATED && request.baseMva.isPresent()) {
      unit = Unit.PER_UNIT;
      assumed.warn("assumed-unit", unlabelled + "per unit, since a base power was given.");
    } else if (unit == Unit.UNSTATED) {
      unit = Unit.OHM;
      assumed.warn("base-power", unlabelled + "ohms; if they are per unit, give the base power.");
    } else if (columns.unit(Quantity.R) == Unit.UNSTATED
        && columns.unit(Quantity.X) == Unit.UNSTATED) {
      String word = unit == Unit.OHM ? "ohms" : "per unit";
      assumed.warn("assumed-unit", "Impedances are in " + word + ", as the text above them says.");
    }
    if (columns.has(Quantity.RATING) && columns.unit(Quantity.RATING) == Unit.UNSTATED) {
      columns.drop(Quantity.RATING);
      String advice = "to keep them, name the columns of the lines with rating_a or rating_mva.";
      assumed.warn("line-columns", "The ratings have no unit and are left out; " + advice);
    }
    if (unit.kind != Unit.Kind.IMPEDANCE_PER_KM && columns.has(Quantity.LENGTH)) {
      columns.drop(Quantity.LENGTH);
      assumed.warn(
          "assumed-unit", "Impedances are those of whole lines, so the lengths are not used.");
    }
    LineRows rows = new LineRows(columns, scales, unit, new HashMap<>());
    List<Line> lines = new ArrayList<>();
    for (CsvRow row : columns.table.rows()) {
      requireWhole(columns, row);
      // Beside a longer table of loads, the cells of a line are empty.
      Stream<Quantity> needed = Stream.of(Quantity.FROM, Quantity.TO, Quantity.R, Quantity.X);
      if (!columns.has(Quantity.BUS) || needed.anyMatch(q -> row.has(columns.position(q)))) {
        lines.add(rows.line(row));
      }
    }
    columns.table.input().requireSettledNumbers();
    return lines;
  }

  /** Refuses a row whose cells may have shifted. One of a line may end before its load. */
  static void requireWhole(Columns columns, CsvRow row) {
    Table table = columns.table;
    int usual = table.rows().get(0).width();
    boolean withoutLoad =
        columns.has(Quantity.X) && row.width() == columns.position(Quantity.X) + 1;
    boolean endsInNumber = row.isNumber(row.width() - 1) && !row.isStoredNumber(row.width() - 1);
    boolean shifts =
        table.spaced() || (table.headings().isEmpty() && endsInNumber && row.width() > usual);
    if (shifts && row.width() != usual && !withoutLoad) {
      throw row.fault("this row has " + row.width() + " cells, but the first has " + usual);
    }
  }

  static String bus(Columns columns, CsvRow row, Quantity end) {
    if (row.text(columns.position(end)).isEmpty()) {
      throw row.fault(columns.position(end), "a bus is needed, but the cell is empty");
    }
    return columns.table.id(row, columns.column(end));
  }

  private Line line(CsvRow row) {
    String from = bus(columns, row, Quantity.FROM);
    String to = bus(columns, row, Quantity.TO);
    if (from.equals(to)) {
      throw row.fault("both ends of this line are at bus " + from);
    }
    int count = repeats.merge(from + "-" + to, 1, Integer::sum);
    double ratio =
        scales.isBlank(row, Quantity.RATIO) ? 0 : row.number(columns.position(Quantity.RATIO));
    double r = scales.ohms(row, Quantity.R, unit);
    double x = scales.ohms(row, Quantity.X, unit);
    double charging = scales.siemens(row, unit);
    Line.Limits limits = scales.rating(row);
    boolean closed = isClosed(row);
    String id = from + "-" + to + (count == 1 ? "" : "#" + count);
    Line line =
        row.located(() -> Line.of(id, from, to, r, x).withCharging(charging).withLimits(limits));
    return row.located(() -> line.withTap(ratio == 0 ? 1 : ratio, 0).withInService(closed));
  }

  private boolean isClosed(CsvRow row) {
    int position = columns.position(Quantity.STATUS);
    String word = position < 0 ? "" : columns.table.id(row, columns.column(Quantity.STATUS));
    return switch (CsvInput.key(word)) {
      case "", "1", "closed", "close", "nc" -> true;
      case "0", "open", "tie" -> false;
      default -> row.flag(position);
    };
  }
}
