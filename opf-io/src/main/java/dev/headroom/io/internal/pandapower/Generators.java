package dev.headroom.io.internal.pandapower;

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
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.complex.Complex;

/** Reads sources, generators and storage, and the loads that an OPF may dispatch. */
record Generators(Draft draft, Costs costs) {
  void externalGrid(Element row) {
    Salvage salvage = draft.salvage(row, Net.inService(row));
    Range active = salvage.power(() -> given(row, "p_mw"), Range.ANY);
    Range reactive = salvage.power(() -> given(row, "q_mvar"), Range.ANY);
    boolean fixedVoltage = !row.flag("controllable", false);
    add(row, Control.SOURCE, 0, 0, active.and(reactive, fixedVoltage, false), true);
  }

  void generator(Element row) {
    Salvage salvage = draft.salvage(row, Net.inService(row));
    boolean slack = row.flag("slack", false);
    boolean controllable = row.flag("controllable", !slack || row.has("max_p_mw"));
    double p = Net.scaled(row, "p_mw");
    Range active =
        slack
            ? salvage.power(() -> given(row, "p_mw"), Range.ANY)
            : bounds(row, "p_mw", p, controllable);
    Range reactive = salvage.reactive(Control.VOLTAGE, () -> given(row, "q_mvar"), Range.ANY);
    Capability capability = active.and(reactive, !controllable, false);
    add(row, slack ? Control.SOURCE : Control.VOLTAGE, p, 0, capability, true);
    if (Net.inService(row)) {
      Bus bus = draft.bus(row, "bus");
      DoubleSupplier min = () -> Math.max(bus.minVmPu(), row.number("min_vm_pu", 0));
      DoubleSupplier max = () -> Math.min(bus.maxVmPu(), row.number("max_vm_pu", Range.ANY.max()));
      Range voltage = salvage.voltage(() -> new Range(min.getAsDouble(), max.getAsDouble()));
      draft.buses.put(bus.id(), bus.withLimits(voltage.min(), voltage.max()));
    }
  }

  /** An empty battery gives nothing, and a full one takes nothing. */
  void storage(Element row) {
    double percent = row.number("soc_percent", Double.NaN);
    boolean empty =
        percent <= 0
            || percent / 100 * row.number("max_e_mwh", Double.NaN) <= row.number("min_e_mwh", 0);
    powerControlled(
        row, true, new Range(empty ? 0 : Range.ANY.min(), percent >= 100 ? 0 : Range.ANY.max()));
  }

  /** An sgen or, with the signs of consumption, a controllable load. */
  void powerControlled(Element row, boolean consumes) {
    powerControlled(row, consumes, Range.ANY);
  }

  private void powerControlled(Element row, boolean consumes, Range able) {
    boolean controllable = row.flag("controllable", false);
    double asked = Net.scaled(row, "p_mw");
    double p = Double.isFinite(asked) ? able.nearest(asked) : asked;
    double q = Net.scaled(row, "q_mvar");
    Range given = bounds(row, "p_mw", asked, controllable);
    Range active = new Range(able.nearest(given.min()), able.nearest(given.max()));
    Range reactive = bounds(row, "q_mvar", q, controllable);
    if (Net.inService(row) && (Double.compare(p, asked) != 0 || !active.equals(given))) {
      draft.warn(
          row,
          "tool-convention",
          "an empty battery gives nothing and a full one takes nothing, though pandapower ignores the charge");
    }
    if (consumes) {
      Capability can = active.mirrored().and(reactive.mirrored(), false, false);
      add(row, Control.POWER, 0 - p, 0 - q, can, controllable);
    } else {
      add(row, Control.POWER, p, q, active.and(reactive, false, false), controllable);
    }
  }

  void asymmetric(Element row) {
    Complex power = Loads.sumOfPhases(row, draft);
    Capability fixed = Range.only(power.real()).and(Range.only(power.imag()), false, false);
    add(row, Control.POWER, power.real(), power.imag(), fixed, false);
  }

  /** The voltage source of an extended ward, at a bus of its own behind its impedance. */
  void wardSource(Element row) {
    Bus bus = draft.bus(row, "bus");
    boolean on = Net.inService(row) && bus.inService();
    String inner = draft.addStarPoint(row, bus.baseKv(), on).id();
    Line line = Line.of(row.id(), bus.id(), inner, row.number("r_ohm"), row.number("x_ohm"));
    draft.network.add(line.withInService(on));
    double vm = row.positive("vm_pu");
    Capability can = Range.only(0).and(Range.ANY, true, false);
    draft.add(
        row, new Generator(row.id(), inner, Control.VOLTAGE, 0, 0, vm, 0, can, NONE, NONE, on));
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
    Range given = draft.salvage(row, inService).power(() -> given(row, field), fixed);
    for (String bound : List.of("min_" + field, "max_" + field)) {
      if (inService && !row.has(bound)) {
        String words =
            row.hasColumn(bound)
                ? "a missing or infinite bound is no bound, as in pandapower"
                : "where a table lacks a column of bounds, which pandapower's OPF refuses, the"
                    + " power does not move that way";
        draft.warnOfLimits(row, "assumed-value", words);
      }
    }
    return new Range(
        row.hasColumn("min_" + field) ? given.min() : Math.min(fixed.min(), given.max()),
        row.hasColumn("max_" + field) ? given.max() : Math.max(fixed.max(), given.min()));
  }

  private void add(
      Element row, Control control, double p, double q, Capability can, boolean priced) {
    boolean on = Net.inService(row);
    if (priced && on && row.flag("reactive_capability_curve", false)) {
      String text = "a reactive capability curve (" + row.id() + ")";
      draft.network.note(NoteKind.UNMODELLED, new Notice("unmodelled", List.of(row.id()), text));
    }
    String bus = draft.bus(row, "bus").id();
    double vm = control == Control.POWER ? 1 : row.positive("vm_pu");
    double va = control == Control.SOURCE ? row.number("va_degree", 0) : 0;
    Generator unit = new Generator(row.id(), bus, control, p, q, vm, va, can, NONE, NONE, on);
    draft.add(row, priced ? costs.priced(unit) : unit);
  }
}
