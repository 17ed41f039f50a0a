package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.json.Buses;
import dev.headroom.io.internal.json.Element;
import dev.headroom.io.internal.json.Findings;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Shunt;
import dev.headroom.network.VoltageDependence;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;

/** Reads loads, motors, wards and shunts. */
record Loads(Buses buses, Network.Builder network, Findings findings, Generators generators) {
  void load(Element row) {
    VoltageDependence dependence = findings.dependence(row, dependence(row), Net.inService(row));
    if (row.flag("controllable", false)) {
      generators.powerControlled(row, true);
      network.consumer(row.id());
      if (!dependence.constant()) {
        network.generatorDependence(row.id(), dependence);
      }
    } else {
      addLoad(row, Net.scaled(row, "p_mw"), Net.scaled(row, "q_mvar"));
      if (!dependence.constant()) {
        network.loadDependence(row.id(), dependence);
      }
    }
  }

  private static VoltageDependence dependence(Element row) {
    return new VoltageDependence(
        share(row, "const_z", "p"),
        share(row, "const_i", "p"),
        share(row, "const_z", "q"),
        share(row, "const_i", "q"));
  }

  /** A voltage-dependent share, which later versions give for P and Q apart. */
  private static double share(Element row, String kind, String power) {
    return row.number(kind + "_" + power + "_percent", row.number(kind + "_percent", 0)) / 100;
  }

  /** Warns where pandapower's way with voltage-dependent loads gives another power flow. */
  void checkSharedBuses(Net net) {
    Map<String, Set<VoltageDependence>> atBus = new HashMap<>();
    for (String table : List.of("load", "sgen", "storage", "motor", "ward", "xward")) {
      net.each(
          table,
          row -> {
            if (Net.inService(row)) {
              atBus
                  .computeIfAbsent(row.reference("bus"), bus -> new HashSet<>())
                  .add(dependence(row));
            }
          });
    }
    net.each(
        "load",
        row -> {
          if (Net.inService(row)
              && !dependence(row).constant()
              && atBus.getOrDefault(row.reference("bus"), Set.of()).size() > 1) {
            findings.warn(
                row,
                "each load keeps its own voltage dependence, where pandapower gives the average to"
                    + " all that shares its bus");
          }
        });
  }

  void asymmetric(Element row) {
    Complex power = sumOfPhases(row, findings);
    addLoad(row, power.real(), power.imag());
  }

  static Complex sumOfPhases(Element row, Findings findings) {
    if (Net.inService(row)) {
      findings.summed(row);
    }
    Complex sum = Complex.ZERO;
    for (String phase : List.of("a", "b", "c")) {
      sum =
          sum.add(
              Complex.ofCartesian(
                  Net.scaled(row, "p_" + phase + "_mw"), Net.scaled(row, "q_" + phase + "_mvar")));
    }
    return sum;
  }

  void motor(Element row) {
    double p =
        Net.scaled(row, "pn_mech_mw")
            * row.number("loading_percent", 100)
            / row.positive("efficiency_percent", 100);
    addLoad(row, p, p * Math.tan(Math.acos(row.positive("cos_phi"))));
  }

  void ward(Element row) {
    addLoad(row, row.number("ps_mw"), row.number("qs_mvar"));
    addShunt(row, row.number("pz_mw"), row.number("qz_mvar"));
  }

  void shunt(Element row) {
    if (Net.inService(row) && row.flag("step_dependency_table", false)) {
      findings.refuse(
          row,
          "shunts with a step dependency table",
          "enter the values of the present step and switch the table off");
    }
    double kv = buses.at(row, "bus").baseKv();
    double factor = row.number("step", 1) * Math.pow(kv / row.positive("vn_kv", kv), 2);
    addShunt(row, row.number("p_mw", 0) * factor, row.number("q_mvar") * factor);
  }

  private void addLoad(Element row, double pMw, double qMvar) {
    network.add(new Load(row.id(), buses.at(row, "bus").id(), pMw, qMvar, Net.inService(row)));
    network.name(ElementKind.LOAD, row.id(), row.name());
  }

  private void addShunt(Element row, double pMw, double qMvar) {
    String bus = buses.at(row, "bus").id();
    network.add(new Shunt(row.id(), bus, pMw + 0.0, qMvar + 0.0, Net.inService(row)));
    network.name(ElementKind.SHUNT, row.id(), row.name());
  }
}
