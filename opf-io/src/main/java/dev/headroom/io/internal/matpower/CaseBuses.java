package dev.headroom.io.internal.matpower;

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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the bus table, and finds the row of a bus from its number. */
final class CaseBuses {
  // MATPOWER's bus types.
  static final int PQ = 1;
  static final int PV = 2;
  static final int REF = 3;
  static final int ISOLATED = 4;

  // Its columns, counted from zero.
  static final int BUS_I = 0;
  static final int BUS_TYPE = 1;
  static final int PD = 2;
  static final int QD = 3;
  static final int GS = 4;
  static final int BS = 5;
  static final int VA = 8;
  static final int BASE_KV = 9;
  static final int VMAX = 11;
  static final int VMIN = 12;

  private final CaseTable table;
  private final Bus[] buses;
  private final List<String> unlimited = new ArrayList<>();

  // Rows plus one: in an array for the usual small numbers, in a map for the others.
  private final int[] smallNumbers;
  private final Map<Long, Integer> largeNumbers = new HashMap<>();

  CaseBuses(CaseTable table, Network.Builder network, Findings findings) {
    this.table = table;
    buses = new Bus[table.rows()];
    smallNumbers = new int[2 * buses.length + 1];
    table.each(row -> read(row, network, findings));
    if (!unlimited.isEmpty()) {
      String text =
          "VMIN and VMAX are 0 at " + unlimited.size() + " buses; 0.9 and 1.1 p.u. are used";
      network.warn(new Notice("assumed-voltage-limits", unlimited, text));
    }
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
    Range limits = Range.USUAL_VOLTAGE;
    if (table.raw(row, VMIN) == 0 && table.raw(row, VMAX) == 0) {
      unlimited.add(id);
    } else {
      limits = salvage.voltage(() -> table.range(row, VMIN, VMAX));
    }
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
    boolean small = number < smallNumbers.length;
    return (small ? smallNumbers[(int) number] : largeNumbers.getOrDefault(number, 0)) - 1;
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
