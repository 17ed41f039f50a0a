package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.json.Draft;
import dev.headroom.io.internal.json.Element;
import dev.headroom.network.VoltageDependence;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;

/** Reads loads, motors, wards and shunts. */
record Loads(Draft draft, Generators generators) {
  void load(Element row) {
    VoltageDependence dependence =
        draft.findings.dependence(row.id(), dependence(row), Net.inService(row));
    if (row.flag("controllable", false)) {
      generators.powerControlled(row, true);
      draft.network.consumer(row.id());
      if (!dependence.constant()) {
        draft.network.generatorDependence(row.id(), dependence);
      }
    } else {
      addLoad(row, Net.scaled(row, "p_mw"), Net.scaled(row, "q_mvar"));
      if (!dependence.constant()) {
        draft.network.loadDependence(row.id(), dependence);
      }
    }
  }

  private static VoltageDependence dependence(Element row) {
    return new VoltageDependence(
        share(row, "z", "p"), share(row, "i", "p"), share(row, "z", "q"), share(row, "i", "q"));
  }

  /** A voltage-dependent share, which later versions give for P and Q apart. */
  private static double share(Element row, String kind, String power) {
    double both = row.number("const_" + kind + "_percent", 0);
    return row.number("const_" + kind + "_" + power + "_percent", both) / 100;
  }

  /** Warns where pandapower's way with voltage-dependent loads gives another power flow. */
  void checkSharedBuses(Net net) {
    Map<String, Set<VoltageDependence>> atBus = new HashMap<>();
    Function<Element, Set<VoltageDependence>> sharing =
        row -> atBus.computeIfAbsent(row.reference("bus"), bus -> new HashSet<>());
    for (String table : List.of("load", "sgen", "storage", "motor", "ward", "xward")) {
      net.eachInService(table, row -> sharing.apply(row).add(dependence(row)));
    }
    String words =
        "each load keeps its own voltage dependence, where pandapower gives the average to"
            + " all that shares its bus";
    net.eachInService(
        "load",
        row -> {
          if (!dependence(row).constant() && sharing.apply(row).size() > 1) {
            draft.warn(row, "tool-convention", words);
          }
        });
  }

  void asymmetric(Element row) {
    Complex power = sumOfPhases(row, draft);
    addLoad(row, power.real(), power.imag());
  }

  static Complex sumOfPhases(Element row, Draft draft) {
    if (Net.inService(row)) {
      draft.summed(row);
    }
    Complex sum = Complex.ZERO;
    for (String phase : List.of("a", "b", "c")) {
      double p = Net.scaled(row, "p_" + phase + "_mw");
      sum = sum.add(Complex.ofCartesian(p, Net.scaled(row, "q_" + phase + "_mvar")));
    }
    return sum;
  }

  void motor(Element row) {
    double output = Net.scaled(row, "pn_mech_mw") * row.number("loading_percent", 100);
    double p = output / row.positive("efficiency_percent", 100);
    addLoad(row, p, p * Math.tan(Math.acos(row.positive("cos_phi"))));
  }

  void ward(Element row) {
    addLoad(row, row.number("ps_mw"), row.number("qs_mvar"));
    addShunt(row, row.number("pz_mw"), row.number("qz_mvar"));
  }

  void shunt(Element row) {
    if (Net.inService(row) && row.flag("step_dependency_table", false)) {
      String wayOut = "enter the values of the present step and switch the table off";
      draft.refuse(row, "shunts with a step dependency table", wayOut);
    }
    double kv = draft.bus(row, "bus").baseKv();
    double factor = row.number("step", 1) * Math.pow(kv / row.positive("vn_kv", kv), 2);
    addShunt(row, row.number("p_mw", 0) * factor, row.number("q_mvar") * factor);
  }

  private void addLoad(Element row, double pMw, double qMvar) {
    draft.addLoad(row, draft.bus(row, "bus"), pMw, qMvar, Net.inService(row));
  }

  private void addShunt(Element row, double pMw, double qMvar) {
    draft.addShunt(row, draft.bus(row, "bus"), pMw, qMvar, Net.inService(row));
  }
}
