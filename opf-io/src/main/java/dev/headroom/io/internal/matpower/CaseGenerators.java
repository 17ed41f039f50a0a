package dev.headroom.io.internal.matpower;

import static dev.headroom.io.internal.matpower.Columns.COST;
import static dev.headroom.io.internal.matpower.Columns.GEN_BUS;
import static dev.headroom.io.internal.matpower.Columns.GEN_STATUS;
import static dev.headroom.io.internal.matpower.Columns.MODEL;
import static dev.headroom.io.internal.matpower.Columns.NCOST;
import static dev.headroom.io.internal.matpower.Columns.PC1;
import static dev.headroom.io.internal.matpower.Columns.PC2;
import static dev.headroom.io.internal.matpower.Columns.PG;
import static dev.headroom.io.internal.matpower.Columns.PMAX;
import static dev.headroom.io.internal.matpower.Columns.PMIN;
import static dev.headroom.io.internal.matpower.Columns.POLYNOMIAL;
import static dev.headroom.io.internal.matpower.Columns.PV;
import static dev.headroom.io.internal.matpower.Columns.PW_LINEAR;
import static dev.headroom.io.internal.matpower.Columns.QG;
import static dev.headroom.io.internal.matpower.Columns.QMAX;
import static dev.headroom.io.internal.matpower.Columns.QMIN;
import static dev.headroom.io.internal.matpower.Columns.REF;
import static dev.headroom.io.internal.matpower.Columns.VG;

import dev.headroom.io.internal.Decimals;
import dev.headroom.io.internal.Names;
import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.Salvage;
import dev.headroom.network.Cost;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Control;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the generator and cost tables, and gives each generator the role that MATPOWER would. */
final class CaseGenerators {
  private final CaseTable table;
  private final CaseBuses buses;
  private final Network.Builder network;
  private final Salvage.Ledger damage;
  private final int[] busOf;

  /** For each bus, one more than the row of its last generator in service, whose VG counts. */
  private final int[] lastOn;

  /** For each bus, whether a generator in service there is no dispatchable load. */
  private final boolean[] produces;

  CaseGenerators(CaseTable table, CaseBuses buses, Network.Builder network, Salvage.Ledger damage) {
    this.damage = damage;
    this.table = table;
    this.buses = buses;
    this.network = network;
    busOf = new int[table.rows()];
    lastOn = new int[buses.count()];
    produces = new boolean[buses.count()];
    for (int row = 0; row < busOf.length; row++) {
      try {
        busOf[row] = buses.namedIn(table, row, GEN_BUS);
        if (isOn(row)) {
          lastOn[busOf[row]] = row + 1;
          produces[busOf[row]] |= !isLoad(row);
        }
      } catch (InputException e) {
        throw table.fault(row, e);
      }
    }
  }

  void read(CaseStruct struct) {
    Cost[] costs = costs(struct);
    int standIn = standInReference();
    boolean curves = false;
    for (int row = 0; row < busOf.length; row++) {
      try {
        network.add(generator(row, standIn, costs[row], costs[busOf.length + row]));
        if (!curves && isOn(row) && Math.abs(table.raw(row, PC1) - table.raw(row, PC2)) > 0) {
          curves = true;
          network.unmodelled("PQ capability curves (PC1, PC2 at " + table.place(row) + ")");
        }
      } catch (InputException e) {
        throw table.fault(row, e);
      }
    }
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
      network.warn(
          "reference or PV buses with no generator in service are treated as load buses: "
              + Names.some(idle));
    }
    if (reference || firstPv < 0) {
      return -1;
    }
    network.warn(
        "no reference bus has a generator in service, so PV bus "
            + buses.bus(firstPv).id()
            + " is the source");
    return firstPv;
  }

  private Generator generator(int row, int standIn, Cost cost, Cost reactiveCost) {
    int bus = busOf[row];
    int type = bus == standIn ? REF : buses.type(bus);
    Control control = type == REF ? Control.SOURCE : type == PV ? Control.VOLTAGE : Control.POWER;
    // A dispatchable load leaves the control of its bus to any other generator there.
    control = isLoad(row) && produces[bus] ? Control.POWER : control;
    if (control == Control.VOLTAGE && isLoad(row) && isOn(row)) {
      network.warn(
          table.place(row)
              + ": this dispatchable load holds its bus's voltage and so does not grow with the"
              + " other loads: the load margin may be too large");
    }
    boolean holds = control != Control.POWER && isOn(row);
    double vm = holds || !Double.isNaN(table.raw(row, VG)) ? table.get(row, VG) : 1;
    if (!isOn(row)) {
      control = vm > 0 ? control : Control.POWER;
    } else if (control != Control.POWER && vm != table.get(lastOn[bus] - 1, VG)) {
      vm = table.get(lastOn[bus] - 1, VG);
      network.warn(
          table.place(row)
              + ": VG differs from that of the bus's last generator, whose "
              + Decimals.text(vm)
              + " p.u. is used");
    }
    Salvage salvage = table.salvage(damage, row, isOn(row));
    Range active = salvage.power(() -> table.range(row, PMIN, PMAX), Range.ANY);
    Range reactive =
        control == Control.VOLTAGE
            ? salvage.voltageControl(() -> table.range(row, QMIN, QMAX))
            : salvage.power(() -> table.range(row, QMIN, QMAX), Range.ANY);
    return new Generator(
        Integer.toString(row + 1),
        buses.bus(bus).id(),
        control,
        table.get(row, PG),
        table.get(row, QG),
        vm,
        control == Control.SOURCE ? buses.angleDeg(bus) : 0,
        new Generator.Capability(
            active.min(),
            active.max(),
            reactive.min(),
            reactive.max(),
            false,
            isLoad(row) && control != Control.SOURCE),
        cost,
        reactiveCost,
        isOn(row));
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
      Arrays.setAll(
          costs,
          row ->
              row < gencost.rows()
                  ? gencost
                      .salvage(damage, row, isOn(row % busOf.length))
                      .cost(() -> cost(gencost, row))
                  : Cost.NONE);
    } catch (InputException e) {
      damage.at(() -> "gencost", true).lostCost(e);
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
    if (needed > gencost.values().columns()) {
      throw new InputException(
          "NCOST = " + count + " needs " + needed + " columns, not " + gencost.values().columns());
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
