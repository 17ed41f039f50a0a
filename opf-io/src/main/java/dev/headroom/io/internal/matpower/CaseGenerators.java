package dev.headroom.io.internal.matpower;

import static dev.headroom.io.internal.matpower.CaseBuses.PV;
import static dev.headroom.io.internal.matpower.CaseBuses.REF;

import dev.headroom.io.internal.Decimals;
import dev.headroom.io.internal.Findings;
import dev.headroom.io.internal.Names;
import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.Salvage;
import dev.headroom.network.Cost;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Control;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the generator and cost tables, and gives each generator the role that MATPOWER would. */
final class CaseGenerators {
  // MATPOWER's columns of generators, counted from zero.
  static final int GEN_BUS = 0;
  static final int PG = 1;
  static final int QG = 2;
  static final int QMAX = 3;
  static final int QMIN = 4;
  static final int VG = 5;
  static final int GEN_STATUS = 7;
  static final int PMAX = 8;
  static final int PMIN = 9;
  static final int PC1 = 10;
  static final int PC2 = 11;
  static final int GEN_COLUMNS = 21;

  // Those of costs, and their models.
  static final int MODEL = 0;
  static final int NCOST = 3;
  static final int COST = 4;
  static final int PW_LINEAR = 1;
  static final int POLYNOMIAL = 2;

  private final CaseTable table;
  private final CaseBuses buses;
  private final Network.Builder network;
  private final Findings findings;
  private final int[] busOf;

  /** For each bus, one more than the row of its last generator in service, whose VG counts. */
  private final int[] lastOn;

  /** For each bus, whether a generator in service there is no dispatchable load. */
  private final boolean[] produces;

  CaseGenerators(CaseTable table, CaseBuses buses, Network.Builder network, Findings findings) {
    this.findings = findings;
    this.table = table;
    this.buses = buses;
    this.network = network;
    busOf = new int[table.rows()];
    lastOn = new int[buses.count()];
    produces = new boolean[buses.count()];
    table.each(this::place);
  }

  private void place(int row) {
    busOf[row] = buses.namedIn(table, row, GEN_BUS);
    if (isOn(row)) {
      lastOn[busOf[row]] = row + 1;
      produces[busOf[row]] |= !isLoad(row);
    }
  }

  void read(CaseStruct struct) {
    Cost[] costs = costs(struct);
    int standIn = standInReference();
    table.each(row -> network.add(generator(row, standIn, costs[row], costs[busOf.length + row])));
    for (int row = 0; row < busOf.length; row++) {
      if (isOn(row) && Math.abs(table.raw(row, PC1) - table.raw(row, PC2)) > 0) {
        String text = "PQ capability curves (PC1, PC2 at " + table.place(row) + ")";
        network.note(NoteKind.UNMODELLED, new Notice("unmodelled", List.of(id(row)), text));
        break;
      }
    }
  }

  private static String id(int row) {
    return Integer.toString(row + 1);
  }

  private void warn(int row, String code, String words) {
    network.warn(new Notice(code, List.of(id(row)), table.place(row) + ": " + words));
  }

  private boolean isLoad(int row) {
    return table.raw(row, PMIN) < 0 && table.raw(row, PMAX) == 0;
  }

  private boolean isOn(int row) {
    return table.get(row, GEN_STATUS) > 0 && buses.bus(busOf[row]).inService();
  }

  /** The first PV bus if no reference bus has a generator in service, otherwise -1. */
  private int standInReference() {
    int firstPv = -1;
    boolean reference = false;
    List<String> idle = new ArrayList<>();
    for (int bus = 0; bus < buses.count(); bus++) {
      int type = buses.type(bus);
      if (lastOn[bus] > 0) {
        reference |= type == REF;
        firstPv = firstPv < 0 && type == PV ? bus : firstPv;
      } else if (type == REF || type == PV) {
        idle.add(buses.bus(bus).id());
      }
    }
    if (!idle.isEmpty()) {
      String words = "reference or PV buses with no generator in service are treated as load buses";
      network.warn(new Notice("tool-convention", idle, words + ": " + Names.some(idle)));
    }
    if (reference || firstPv < 0) {
      return -1;
    }
    String id = buses.bus(firstPv).id();
    String text = "no reference bus has a generator in service, so PV bus " + id + " is the source";
    network.warn(new Notice("assumed-value", List.of(id), text));
    return firstPv;
  }

  private Generator generator(int row, int standIn, Cost cost, Cost reactiveCost) {
    int bus = busOf[row];
    int type = bus == standIn ? REF : buses.type(bus);
    Control control = type == REF ? Control.SOURCE : type == PV ? Control.VOLTAGE : Control.POWER;
    // A dispatchable load leaves the control of its bus to any other generator there.
    control = isLoad(row) && produces[bus] ? Control.POWER : control;
    if (control == Control.VOLTAGE && isLoad(row) && isOn(row)) {
      warn(
          row,
          "approximated",
          "this dispatchable load holds its bus's voltage and so does not grow with the"
              + " other loads: the load margin may be too large");
    }
    boolean holds = control != Control.POWER && isOn(row);
    double vm = holds || !Double.isNaN(table.raw(row, VG)) ? table.get(row, VG) : 1;
    if (!isOn(row)) {
      control = vm > 0 ? control : Control.POWER;
    } else if (control != Control.POWER && vm != table.get(lastOn[bus] - 1, VG)) {
      vm = table.get(lastOn[bus] - 1, VG);
      String used = Decimals.text(vm) + " p.u. is used";
      warn(row, "assumed-value", "VG differs from that of the bus's last generator, whose " + used);
    }
    String id = id(row);
    Salvage salvage = table.salvage(findings, row, id, isOn(row));
    Range active = salvage.power(() -> table.range(row, PMIN, PMAX), Range.ANY);
    Range reactive = salvage.reactive(control, () -> table.range(row, QMIN, QMAX), Range.ANY);
    double p = table.get(row, PG);
    double q = table.get(row, QG);
    double va = control == Control.SOURCE ? buses.angleDeg(bus) : 0;
    Generator.Capability can =
        active.and(reactive, false, isLoad(row) && control != Control.SOURCE);
    return new Generator(
        id, buses.bus(bus).id(), control, p, q, vm, va, can, cost, reactiveCost, isOn(row));
  }

  /** The active costs of all generators, then the reactive ones. */
  private Cost[] costs(CaseStruct struct) {
    Cost[] costs = new Cost[2 * busOf.length];
    Arrays.fill(costs, Cost.NONE);
    if (!struct.has("gencost")) {
      return costs;
    }
    try {
      CaseTable gencost = struct.table("gencost", COST);
      if (gencost.rows() != busOf.length && gencost.rows() != costs.length) {
        throw gencost.fault(
            0, "the table has " + gencost.rows() + " rows for " + busOf.length + " generators");
      }
      gencost.each(
          row -> {
            int unit = row % busOf.length;
            costs[row] =
                gencost.salvage(findings, row, id(unit), isOn(unit)).cost(() -> cost(gencost, row));
          });
    } catch (InputException e) {
      new Salvage(findings, () -> "gencost", "", true).lostCost(e);
    }
    return costs;
  }

  private static Cost cost(CaseTable gencost, int row) {
    long model = gencost.whole(row, MODEL, "the cost model");
    long count = gencost.whole(row, NCOST, "NCOST");
    if (model != PW_LINEAR && model != POLYNOMIAL) {
      throw new InputException("the cost model must be 1 or 2, not " + model);
    }
    long needed = COST + (model == PW_LINEAR ? 2 * count : count);
    if (needed > gencost.width()) {
      throw new InputException(
          "NCOST = " + count + " needs " + needed + " columns, not " + gencost.width());
    }
    List<Double> first = new ArrayList<>();
    List<Double> second = new ArrayList<>();
    for (int k = 0; k < (int) count; k++) {
      if (model == POLYNOMIAL) {
        first.add(gencost.get(row, (int) needed - 1 - k));
      } else {
        first.add(gencost.get(row, COST + 2 * k));
        second.add(gencost.get(row, COST + 2 * k + 1));
      }
    }
    return model == POLYNOMIAL ? new Cost.Polynomial(first) : new Cost.Piecewise(first, second);
  }
}
