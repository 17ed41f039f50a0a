package dev.headroom.io.internal.pgm;

import static dev.headroom.network.Cost.NONE;

import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.Salvage;
import dev.headroom.io.internal.json.Draft;
import dev.headroom.io.internal.json.Element;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Capability;
import dev.headroom.network.Generator.Control;
import dev.headroom.network.Line;
import dev.headroom.network.VoltageDependence;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads what stands at one node: sources, loads, shunts, and generators with their regulators. */
final class Appliances {
  /** By the number that the file gives as the type. */
  private static final List<VoltageDependence> TYPES =
      List.of(VoltageDependence.NONE, VoltageDependence.IMPEDANCE, VoltageDependence.CURRENT);

  private final Draft draft;

  /** The voltage regulators that are on, by the id of a generator that is yet to be read. */
  private final Map<String, Element> regulators = new LinkedHashMap<>();

  Appliances(Draft draft) {
    this.draft = draft;
  }

  /** An ideal source at a bus of its own, behind the impedance u² / sk. */
  void source(Element row) {
    Bus bus = draft.bus(row, "node");
    boolean on = row.flag("status");
    double rx = row.number("rx_ratio", 0.1);
    double x = bus.baseKv() * bus.baseKv() * 1e6 / row.number("sk", 1e10) / Math.hypot(rx, 1);
    double vm = on ? row.positive("u_ref") : 1;
    String id = row.id();
    draft.add(
        new Bus(id, bus.baseKv(), Math.min(vm, bus.minVmPu()), Math.max(vm, bus.maxVmPu()), on));
    draft.network.add(Line.of(id, id, bus.id(), rx * x, x).withInService(on));
    double va = Math.toDegrees(row.number("u_ref_angle", 0));
    Capability can = Range.ANY.and(Range.ANY, true, false);
    draft.add(row, new Generator(id, id, Control.SOURCE, 0, 0, vm, va, can, NONE, NONE, on));
  }

  void voltageRegulator(Element row) {
    if (row.flag("status")) {
      row.positive("u_ref");
      if (regulators.put(row.reference("regulated_object"), row) != null) {
        throw row.wrong("regulated_object", "a generator without another regulator");
      }
    }
  }

  /** Refuses the voltage regulators that no generator has taken. */
  void finish() {
    for (Element row : regulators.values()) {
      String wayOut = "let each regulate a sym_gen or an asym_gen, or set its status to 0";
      draft.refuse(row, "voltage regulators of anything but a generator", wayOut);
    }
  }

  void generator(Element row) {
    Element regulator = regulators.remove(row.index());
    boolean on = row.flag("status");
    double p = power(row, "p_specified", on);
    double q = power(row, "q_specified", on && regulator == null);
    VoltageDependence dependence = dependence(row);
    Range reactive = Range.only(Double.isFinite(q) ? q : 0);
    if (regulator != null) {
      Salvage salvage = draft.salvage(regulator, on);
      reactive = salvage.reactive(Control.VOLTAGE, () -> reactiveBounds(regulator), Range.ANY);
      if (on && !dependence.constant()) {
        throw row.wrong("type", "0, constant power, under a voltage regulator");
      }
    } else if (!dependence.constant()) {
      draft.network.generatorDependence(row.id(), dependence);
    }
    String bus = draft.bus(row, "node").id();
    Control control = regulator == null ? Control.POWER : Control.VOLTAGE;
    double vm = regulator == null ? 1 : regulator.positive("u_ref");
    Capability can = new Capability(p, p, reactive.min(), reactive.max(), regulator != null, false);
    draft.add(row, new Generator(row.id(), bus, control, p, q, vm, 0, can, NONE, NONE, on));
  }

  private static Range reactiveBounds(Element regulator) {
    return new Range(
        regulator.number("q_min", Range.ANY.min()) / 1e6,
        regulator.number("q_max", Range.ANY.max()) / 1e6);
  }

  void load(Element row) {
    boolean on = row.flag("status");
    Bus bus = draft.bus(row, "node");
    draft.addLoad(row, bus, power(row, "p_specified", on), power(row, "q_specified", on), on);
    VoltageDependence dependence = dependence(row);
    if (!dependence.constant()) {
      draft.network.loadDependence(row.id(), dependence);
    }
  }

  private VoltageDependence dependence(Element row) {
    VoltageDependence own = TYPES.get(row.choice("type", TYPES.size()));
    return draft.findings.dependence(row.id(), own, row.flag("status"));
  }

  /** In MW or Mvar, and zero if it is absent and not needed. */
  private double power(Element row, String field, boolean needed) {
    if (!needed && !row.has(field)) {
      return 0;
    } else if (!row.table().startsWith("asym_")) {
      return row.number(field) / 1e6;
    } else if (row.flag("status")) {
      draft.summed(row);
    }
    if (row.raw(field) instanceof List<?> phases
        && phases.size() == 3
        && phases.get(0) instanceof Double a
        && phases.get(1) instanceof Double b
        && phases.get(2) instanceof Double c) {
      return (a + b + c + 0.0) / 1e6;
    } else if (needed) {
      throw row.wrong(field, "a list of three numbers");
    }
    return 0;
  }

  void shunt(Element row) {
    Bus bus = draft.bus(row, "node");
    double square = bus.baseKv() * bus.baseKv();
    draft.addShunt(
        row, bus, row.number("g1") * square, -row.number("b1") * square, row.flag("status"));
  }
}
