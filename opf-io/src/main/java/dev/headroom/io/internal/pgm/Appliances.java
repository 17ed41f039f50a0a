package dev.headroom.io.internal.pgm;

import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.json.Buses;
import dev.headroom.io.internal.json.Element;
import dev.headroom.io.internal.json.Findings;
import dev.headroom.network.Bus;
import dev.headroom.network.Cost;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Capability;
import dev.headroom.network.Generator.Control;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Shunt;
import dev.headroom.network.VoltageDependence;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads what stands at one node: sources, loads, shunts, and generators with their regulators. */
final class Appliances {
  /** By the number that the file gives as the type. */
  private static final List<VoltageDependence> TYPES =
      List.of(VoltageDependence.NONE, VoltageDependence.IMPEDANCE, VoltageDependence.CURRENT);

  private final Buses buses;
  private final Network.Builder network;
  private final Findings findings;

  /** The voltage regulators that are on, by the id of a generator that is yet to be read. */
  private final Map<String, Element> regulators = new LinkedHashMap<>();

  Appliances(Buses buses, Network.Builder network, Findings findings) {
    this.buses = buses;
    this.network = network;
    this.findings = findings;
  }

  /** An ideal source at a bus of its own, behind the impedance u² / sk. */
  void source(Element row) {
    Bus bus = buses.at(row, "node");
    boolean on = row.flag("status");
    double rx = row.number("rx_ratio", 0.1);
    double x = bus.baseKv() * bus.baseKv() * 1e6 / row.number("sk", 1e10) / Math.hypot(rx, 1);
    double vm = on ? row.positive("u_ref") : 1;
    buses.add(
        new Bus(
            row.id(), bus.baseKv(), Math.min(vm, bus.minVmPu()), Math.max(vm, bus.maxVmPu()), on));
    network.add(Line.of(row.id(), row.id(), bus.id(), rx * x, x).withInService(on));
    network.add(
        new Generator(
            row.id(),
            row.id(),
            Control.SOURCE,
            0,
            0,
            vm,
            Math.toDegrees(row.number("u_ref_angle", 0)),
            Generator.source(row.id(), row.id(), vm).capability(),
            Cost.NONE,
            Cost.NONE,
            on));
    network.name(ElementKind.GENERATOR, row.id(), row.name());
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
      findings.refuse(
          row,
          "voltage regulators of anything but a generator",
          "let each regulate a sym_gen or an asym_gen, or set its status to 0");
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
      reactive = findings.salvage(regulator, on).voltageControl(() -> reactiveBounds(regulator));
      if (on && !dependence.constant()) {
        throw row.wrong("type", "0, constant power, under a voltage regulator");
      }
    } else if (!dependence.constant()) {
      network.generatorDependence(row.id(), dependence);
    }
    network.add(
        new Generator(
            row.id(),
            buses.at(row, "node").id(),
            regulator == null ? Control.POWER : Control.VOLTAGE,
            p,
            q,
            regulator == null ? 1 : regulator.positive("u_ref"),
            0,
            new Capability(p, p, reactive.min(), reactive.max(), regulator != null, false),
            Cost.NONE,
            Cost.NONE,
            on));
    network.name(ElementKind.GENERATOR, row.id(), row.name());
  }

  private static Range reactiveBounds(Element regulator) {
    return new Range(
        regulator.number("q_min", Range.ANY.min()) / 1e6,
        regulator.number("q_max", Range.ANY.max()) / 1e6);
  }

  void load(Element row) {
    boolean on = row.flag("status");
    String bus = buses.at(row, "node").id();
    network.add(
        new Load(row.id(), bus, power(row, "p_specified", on), power(row, "q_specified", on), on));
    network.name(ElementKind.LOAD, row.id(), row.name());
    VoltageDependence dependence = dependence(row);
    if (!dependence.constant()) {
      network.loadDependence(row.id(), dependence);
    }
  }

  private VoltageDependence dependence(Element row) {
    double type = row.number("type");
    if (type != Math.rint(type) || type < 0 || type >= TYPES.size()) {
      throw row.wrong("type", "0, 1 or 2");
    }
    return findings.dependence(row, TYPES.get((int) type), row.flag("status"));
  }

  /** In MW or Mvar, and zero if it is absent and not needed. */
  private double power(Element row, String field, boolean needed) {
    if (!needed && !row.has(field)) {
      return 0;
    } else if (!row.table().startsWith("asym_")) {
      return row.number(field) / 1e6;
    } else if (row.flag("status")) {
      findings.summed(row);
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
    Bus bus = buses.at(row, "node");
    double square = bus.baseKv() * bus.baseKv();
    network.add(
        new Shunt(
            row.id(),
            bus.id(),
            row.number("g1") * square,
            0 - row.number("b1") * square,
            row.flag("status")));
    network.name(ElementKind.SHUNT, row.id(), row.name());
  }
}
