package dev.headroom.io.internal.loose;

import dev.headroom.internal.Nearest;
import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Decimals;
import dev.headroom.network.Generator;
import dev.headroom.network.Load;
import dev.headroom.network.Shunt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.numbers.complex.Complex;

/** What the rows of a table put at its buses, with powers in some unit where it names none. */
final class LoadRows {
  private static final Pattern SOURCE = Pattern.compile("slack.*|swing.*|ref.*|source|substation");

  /** Nominal voltages that differ by less are the same one, rounded. */
  private static final double SAME_KV = 0.01;

  final List<Load> loads = new ArrayList<>();
  final List<Shunt> capacitors = new ArrayList<>();
  final List<Generator> generators = new ArrayList<>();

  /** The buses whose type says that they are a source. */
  final List<String> sources = new ArrayList<>();

  private final Columns columns;
  private final Scales scales;
  private final Unit unit;
  private final Map<String, Integer> repeats = new HashMap<>();

  /** Reads a table. The buses are in the order that rows without a bus follow. */
  LoadRows(Columns columns, Request request, Unit unit, List<String> buses) {
    this.columns = columns;
    this.unit = unit;
    scales = new Scales(columns, request);
    Set<String> known = new HashSet<>(buses);
    Quantity where = columns.has(Quantity.BUS) ? Quantity.BUS : Quantity.TO;
    for (int k = 0; k < columns.table.rows().size(); k++) {
      CsvRow row = columns.table.rows().get(k);
      LineRows.requireWhole(columns, row);
      if (columns.has(where)
          && !row.has(columns.position(where))
          && scales.isBlank(row, Quantity.P)) {
        continue;
      }
      String bus = columns.has(where) ? LineRows.bus(columns, row, where) : buses.get(k);
      if (!known.contains(bus)) {
        throw row.fault("no line ends at bus " + bus + Nearest.hint(bus, buses));
      }
      requireVoltage(row, request.baseKv);
      read(row, bus, where == Quantity.TO && columns.has(where));
    }
    columns.table.input().requireSettledNumbers();
  }

  private void requireVoltage(CsvRow row, double baseKv) {
    int position = columns.position(Quantity.NOMINAL_KV);
    if (row.has(position) && Math.abs(row.number(position) / baseKv - 1) > SAME_KV) {
      throw row.fault(
          position,
          (row.quoted(position) + " is not the nominal voltage given, " + Decimals.text(baseKv))
              + " kV; loose tables are read at one voltage, unless this column is named as not to be read");
    }
  }

  private void read(CsvRow row, String bus, boolean besideLine) {
    Complex power = power(row);
    int count = power.real() == 0 && power.imag() == 0 ? 0 : repeats.merge(bus, 1, Integer::sum);
    if (count > 1 && besideLine) {
      throw row.fault(
          "this is the second line to bus " + bus + " with a load; keep the load on one of them");
    } else if (count > 0) {
      loads.add(Load.of(count == 1 ? bus : bus + "#" + count, bus, power.real(), power.imag()));
    }
    double mvar = scales.power(row, Quantity.CAPACITOR, unit);
    if (mvar != 0) {
      capacitors.add(Shunt.of("capacitor:" + (capacitors.size() + 1), bus, 0, -mvar));
    }
    double p = scales.power(row, Quantity.P_GENERATED, unit);
    double q = scales.power(row, Quantity.Q_GENERATED, unit);
    if (p != 0 || q != 0) {
      generators.add(Generator.of("gen:" + (generators.size() + 1), bus, p, q));
    }
    if (SOURCE.matcher(CsvInput.key(row.shown(columns.position(Quantity.TYPE)))).matches()) {
      sources.add(bus);
    }
  }

  private Complex power(CsvRow row) {
    Quantity size = columns.has(Quantity.P) ? Quantity.P : Quantity.S;
    Quantity rest = columns.has(Quantity.Q) ? Quantity.Q : Quantity.POWER_FACTOR;
    double value = scales.power(row, size, unit);
    // One empty cell of the two is more likely lost than zero.
    for (Quantity one : List.of(size, rest)) {
      boolean other =
          one == size ? rest == Quantity.Q && scales.power(row, rest, unit) != 0 : value != 0;
      if (columns.has(one) && other && !row.has(columns.position(one))) {
        throw row.fault(columns.position(one), "a number is needed, but the cell is empty");
      }
    }
    if (!columns.has(Quantity.POWER_FACTOR) || value == 0) {
      return Complex.ofCartesian(value, scales.power(row, Quantity.Q, unit));
    }
    double factor = row.number(columns.position(Quantity.POWER_FACTOR));
    if (!(factor > 0 && factor <= 1)) {
      throw row.fault(
          columns.position(Quantity.POWER_FACTOR), "a power factor must be above 0 and at most 1");
    }
    double p = size == Quantity.P ? value : value * factor;
    return Complex.ofCartesian(p, p * Math.tan(Math.acos(factor)));
  }
}
