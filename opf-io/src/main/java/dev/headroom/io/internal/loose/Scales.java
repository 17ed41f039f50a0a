package dev.headroom.io.internal.loose;

import dev.headroom.io.internal.CsvRow;
import dev.headroom.network.Line;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Reads the numbers of a table in the model's units. A column without a unit takes that of its
 * partner, then one that the words above the table name, then the default.
 */
record Scales(Columns columns, Request request) {
  private static final String PER_UNIT = "(?<![a-z])(p\\.?u|per.unit)(?![a-z])";

  /** The unit of the impedances as far as the table says; {@link Unit#UNSTATED} if it does not. */
  Unit impedanceUnit() {
    Unit own = stated(Quantity.R, Quantity.X);
    Table table = columns.table;
    if (own != Unit.UNSTATED) {
      return own;
    } else if (table.mentions("(ohms?|[ΩΩ])\\s*(/|per)\\s*(km|mi|kft)")) {
      throw LineColumns.question(columns, "the impedances seem to be for each unit of length");
    }
    boolean ohms = table.mentions("ohm|[ΩΩ]");
    boolean perUnit = table.mentions(PER_UNIT);
    return ohms == perUnit ? Unit.UNSTATED : ohms ? Unit.OHM : Unit.PER_UNIT;
  }

  /** The same for the powers. */
  Unit powerUnit() {
    Unit own = stated(Quantity.P, Quantity.Q, Quantity.S);
    Table table = columns.table;
    boolean kilo = table.mentions("(?<![a-z])(kw|kvar)(?![a-z])");
    boolean mega = table.mentions("(?<![a-z])(mw|mvar)(?![a-z])");
    if (own != Unit.UNSTATED || (kilo && mega)) {
      return own;
    }
    boolean perUnit = !columns.has(Quantity.R) && table.mentions(PER_UNIT);
    return kilo ? Unit.KW : mega ? Unit.MW : perUnit ? Unit.PER_UNIT : Unit.UNSTATED;
  }

  private Unit stated(Quantity... partners) {
    Stream<Unit> units = Arrays.stream(partners).map(columns::unit);
    return units.filter(unit -> unit != Unit.UNSTATED).findFirst().orElse(Unit.UNSTATED);
  }

  double ohms(CsvRow row, Quantity quantity, Unit byDefault) {
    Unit unit = unit(quantity, byDefault);
    double value = value(row, quantity, unit);
    if (unit.kind != Unit.Kind.IMPEDANCE_PER_KM) {
      return unit == Unit.PER_UNIT ? value * baseOhm() : value;
    }
    Unit length = columns.unit(Quantity.LENGTH);
    if (length.kind != Unit.Kind.LENGTH) {
      throw columns.question(
          "the impedances are for each unit of length, but no column is a length with its unit",
          TableKind.LINES,
          "from,to,length_km,r_ohm_per_km,x_ohm_per_km");
    }
    return value * value(row, Quantity.LENGTH, length);
  }

  /** The whole charging of a line; zero if the table has none. */
  double siemens(CsvRow row, Unit impedance) {
    Quantity quantity = columns.has(Quantity.B) ? Quantity.B : Quantity.HALF_B;
    Unit unit = unit(quantity, impedance == Unit.PER_UNIT ? impedance : Unit.UNSTATED);
    double value = isBlank(row, quantity) ? 0 : value(row, quantity, unit);
    if (value != 0 && unit == Unit.UNSTATED) {
      throw columns.question(
          "the charging has no unit", TableKind.LINES, "from,to,r_ohm,x_ohm,b_us");
    }
    return (quantity == Quantity.B ? 1 : 2) * (unit == Unit.PER_UNIT ? value / baseOhm() : value);
  }

  Line.Limits rating(CsvRow row) {
    Unit unit = columns.unit(Quantity.RATING);
    double value = isBlank(row, Quantity.RATING) ? 0 : value(row, Quantity.RATING, unit);
    boolean current = unit.kind == Unit.Kind.CURRENT;
    if (value == 0) {
      return Line.Limits.NONE;
    }
    double mva = current ? Math.sqrt(3) * request.baseKv : unit == Unit.PER_UNIT ? baseMva() : 1;
    return Line.Limits.rating(value * mva, current);
  }

  /** A power in MW or Mvar; zero if the table has no such column, or the cell is blank. */
  double power(CsvRow row, Quantity quantity, Unit byDefault) {
    Unit unit = unit(quantity, byDefault);
    return isBlank(row, quantity)
        ? 0
        : value(row, quantity, unit) * (unit == Unit.PER_UNIT ? baseMva() : 1);
  }

  /** Whether a cell is absent, empty or a dash, as printed tables have for nothing. */
  boolean isBlank(CsvRow row, Quantity quantity) {
    return row.shown(columns.position(quantity)).matches("[-–—]*");
  }

  private Unit unit(Quantity quantity, Unit byDefault) {
    return columns.unit(quantity) == Unit.UNSTATED ? byDefault : columns.unit(quantity);
  }

  private double value(CsvRow row, Quantity quantity, Unit unit) {
    return row.number(columns.position(quantity), unit.shift) * unit.factor;
  }

  private double baseOhm() {
    return request.baseKv * request.baseKv / baseMva();
  }

  private double baseMva() {
    String cause = "this table is in per unit; please give the base power";
    return request.baseMva.orElseThrow(() -> columns.table.fault("base-power", cause));
  }
}
