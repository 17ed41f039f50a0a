package dev.headroom.io.internal.matpower;

import static dev.headroom.io.internal.matpower.Columns.BASE_KV;
import static dev.headroom.io.internal.matpower.Columns.BS;
import static dev.headroom.io.internal.matpower.Columns.BUS_I;
import static dev.headroom.io.internal.matpower.Columns.BUS_TYPE;
import static dev.headroom.io.internal.matpower.Columns.GS;
import static dev.headroom.io.internal.matpower.Columns.ISOLATED;
import static dev.headroom.io.internal.matpower.Columns.PD;
import static dev.headroom.io.internal.matpower.Columns.PQ;
import static dev.headroom.io.internal.matpower.Columns.QD;
import static dev.headroom.io.internal.matpower.Columns.VA;
import static dev.headroom.io.internal.matpower.Columns.VMAX;
import static dev.headroom.io.internal.matpower.Columns.VMIN;

import dev.headroom.io.internal.Findings;
import dev.headroom.io.internal.Migration;
import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.Salvage;
import dev.headroom.network.Bus;
import dev.headroom.network.InputException;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.network.Shunt;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the bus table, and finds the row of a bus from its number. */
final class CaseBuses {
  private final CaseTable table;
  private final Bus[] buses;

  // Rows plus one: in an array for the usual small numbers, in a map for the others.
  private final int[] smallNumbers;
  private final Map<Long, Integer> largeNumbers = new HashMap<>();

  CaseBuses(CaseTable table, Network.Builder network, Findings findings) {
    this.table = table;
    buses = new Bus[table.rows()];
    smallNumbers = new int[2 * buses.length + 1];
    table.each(row -> read(row, network, findings));
    List<String> ids =
        IntStream.range(0, buses.length)
            .filter(row -> !hasLimits(row))
            .mapToObj(row -> buses[row].id())
            .toList();
    if (!ids.isEmpty()) {
      String text = "VMIN and VMAX are 0 at " + ids.size() + " buses; 0.9 and 1.1 p.u. are used";
      network.warn(new Notice("assumed-voltage-limits", ids, text));
    }
  }

  private boolean hasLimits(int row) {
    return table.raw(row, VMIN) != 0 || table.raw(row, VMAX) != 0;
  }

  private void read(int row, Network.Builder network, Findings findings) {
    long number = table.whole(row, BUS_I, "the bus number");
    if (find(number) >= 0) {
      throw new InputException("bus " + number + " is also in " + table.place(find(number)));
    } else if (number < smallNumbers.length) {
      smallNumbers[(int) number] = row + 1;
    } else {
      largeNumbers.put(number, row + 1);
    }
    long type = table.whole(row, BUS_TYPE, "the bus type");
    if (type < PQ || type > ISOLATED) {
      throw new InputException("the bus type must be 1, 2, 3 or 4, not " + type);
    }
    String id = Long.toString(number);
    double kv = table.get(row, BASE_KV);
    Salvage salvage = table.salvage(findings, row, id, type != ISOLATED);
    Range limits =
        hasLimits(row) ? salvage.voltage(() -> table.range(row, VMIN, VMAX)) : Range.USUAL_VOLTAGE;
    buses[row] = limits.bus(id, kv == 0 ? 1 : kv, type != ISOLATED);
    network.add(buses[row]);
    if (Migration.isStarPoint(buses[row])) {
      network.starPoint(id);
    }
    if (table.get(row, PD) != 0 || table.get(row, QD) != 0) {
      network.add(Load.of(id, id, table.get(row, PD), table.get(row, QD)));
    }
    if (table.get(row, GS) != 0 || table.get(row, BS) != 0) {
      network.add(Shunt.of(id, id, table.get(row, GS), 0 - table.get(row, BS)));
    }
  }

  private int find(long number) {
    return (number < smallNumbers.length
            ? smallNumbers[(int) number]
            : largeNumbers.getOrDefault(number, 0))
        - 1;
  }

  /** The row of the bus that a cell of another table names. */
  int namedIn(CaseTable other, int row, int column) {
    long number = other.whole(row, column, "a bus number");
    int found = find(number);
    if (found < 0) {
      throw new InputException("there is no bus " + number);
    }
    return found;
  }

  int count() {
    return buses.length;
  }

  Bus bus(int row) {
    return buses[row];
  }

  int type(int row) {
    return (int) table.get(row, BUS_TYPE);
  }

  double angleDeg(int row) {
    return table.get(row, VA);
  }
}
