package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.Salvage;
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
import dev.headroom.network.Network;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/** Reads sources, generators and storage, and the loads that an OPF may dispatch. */
record Generators(Buses buses, Network.Builder network, Findings findings, Costs costs) {
  void externalGrid(Element row) {
    Salvage salvage = findings.salvage(row, Net.inService(row));
    Range active = salvage.power(() -> given(row, "p_mw"), Range.ANY);
    Range reactive = salvage.power(() -> given(row, "q_mvar"), Range.ANY);
    boolean fixedVoltage = !row.flag("controllable", false);
    add(row, Control.SOURCE, 0, 0, capability(active, reactive, fixedVoltage), true);
  }

  void generator(Element row) {
    Salvage salvage = findings.salvage(row, Net.inService(row));
    boolean slack = row.flag("slack", false);
    boolean controllable = row.flag("controllable", !slack || row.has("max_p_mw"));
    double p = Net.scaled(row, "p_mw");
    Range active =
        slack
            ? salvage.power(() -> given(row, "p_mw"), Range.ANY)
            : bounds(row, "p_mw", p, controllable);
    Range reactive = salvage.voltageControl(() -> given(row, "q_mvar"));
    Capability capability = capability(active, reactive, !controllable);
    add(row, slack ? Control.SOURCE : Control.VOLTAGE, p, 0, capability, true);
    if (Net.inService(row)) {
      Bus bus = buses.at(row, "bus");
      Range voltage =
          salvage.voltage(
              () ->
                  new Range(
                      /* min= */ Math.max(bus.minVmPu(), row.number("min_vm_pu", 0)),
                      /* max= */ Math.min(
                          bus.maxVmPu(), row.number("max_vm_pu", Range.ANY.max()))));
      buses.replace(bus.withLimits(voltage.min(), voltage.max()));
    }
  }

  /** An sgen or, with the signs of consumption, a storage unit or a controllable load. */
  void powerControlled(Element row, boolean consumes) {
    boolean controllable = row.flag("controllable", false);
    double p = Net.scaled(row, "p_mw");
    double q = Net.scaled(row, "q_mvar");
    Range active = bounds(row, "p_mw", p, controllable);
    Range reactive = bounds(row, "q_mvar", q, controllable);
    Capability capability =
        consumes
            ? capability(active.mirrored(), reactive.mirrored(), false)
            : capability(active, reactive, false);
    add(row, Control.POWER, consumes ? 0 - p : p, consumes ? 0 - q : q, capability, controllable);
  }

  void asymmetric(Element row) {
    Complex power = Loads.sumOfPhases(row, findings);
    Capability fixed = capability(Range.only(power.real()), Range.only(power.imag()), false);
    add(row, Control.POWER, power.real(), power.imag(), fixed, false);
  }

  /** The voltage source of an extended ward, at a bus of its own behind its impedance. */
  void wardSource(Element row) {
    Bus bus = buses.at(row, "bus");
    boolean inService = Net.inService(row) && bus.inService();
    Bus inner = Buses.inner(row, bus.baseKv(), inService);
    buses.add(inner);
    network.add(
        Line.of(row.id(), bus.id(), inner.id(), row.number("r_ohm"), row.number("x_ohm"))
            .withInService(inService));
    network.add(
        new Generator(
            row.id(),
            inner.id(),
            Control.VOLTAGE,
            0,
            0,
            row.positive("vm_pu"),
            0,
            capability(Range.only(0), Range.ANY, true),
            Cost.NONE,
            Cost.NONE,
            inService));
    network.name(ElementKind.GENERATOR, row.id(), row.name());
  }

  /**
   * JSON has null for an infinite bound as for a missing one, and pandapower takes both as none.
   */
  private static Range given(Element row, String field) {
    return new Range(
        row.number("min_" + field, Range.ANY.min()), row.number("max_" + field, Range.ANY.max()));
  }

  private Range bounds(Element row, String field, double setPoint, boolean controllable) {
    Range fixed = Range.only(Double.isFinite(setPoint) ? setPoint : 0);
    if (!controllable) {
      return fixed;
    }
    boolean inService = Net.inService(row);
    Range given = findings.salvage(row, inService).power(() -> given(row, field), fixed);
    for (String bound : List.of("min_" + field, "max_" + field)) {
      if (inService && !row.has(bound)) {
        findings.warnOfLimits(
            row,
            row.hasColumn(bound)
                ? "a missing or infinite bound is no bound, as in pandapower"
                : "where a table lacks a column of bounds, which pandapower's OPF refuses, the"
                    + " power does not move that way");
      }
    }
    return new Range(
        row.hasColumn("min_" + field) ? given.min() : Math.min(fixed.min(), given.max()),
        row.hasColumn("max_" + field) ? given.max() : Math.max(fixed.max(), given.min()));
  }

  private static Capability capability(Range active, Range reactive, boolean fixedVoltage) {
    return new Capability(
        active.min(), active.max(), reactive.min(), reactive.max(), fixedVoltage, false);
  }

  private void add(
      Element row, Control control, double p, double q, Capability capability, boolean priced) {
    if (priced && Net.inService(row) && row.flag("reactive_capability_curve", false)) {
      network.unmodelled("a reactive capability curve (" + row.id() + ")");
    }
    Generator generator =
        new Generator(
            row.id(),
            buses.at(row, "bus").id(),
            control,
            p,
            q,
            control == Control.POWER ? 1 : row.positive("vm_pu"),
            control == Control.SOURCE ? row.number("va_degree", 0) : 0,
            capability,
            Cost.NONE,
            Cost.NONE,
            Net.inService(row));
    network.add(priced ? costs.priced(generator) : generator);
    network.name(ElementKind.GENERATOR, row.id(), row.name());
  }
}
