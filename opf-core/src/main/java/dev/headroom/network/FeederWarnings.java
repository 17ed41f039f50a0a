package dev.headroom.network;

import dev.headroom.internal.Labels;
import dev.headroom.internal.Remedy;
import dev.headroom.internal.Text;
import dev.headroom.internal.network.Law;
import java.util.ArrayList;
import java.util.List;

/** What can be solved but is probably not what the user meant. */
final class FeederWarnings {
  /** Above the voltage of any line in service in the world. */
  private static final double MOST_KV = 1200;

  /** What the shares of a load's phases may lack of the whole. */
  private static final double ROUNDING_MW = 1e-9;

  private FeederWarnings() {}

  static List<String> of(Feeder feeder) {
    Network network = feeder.network();
    List<String> warnings = new ArrayList<>(network.warnings());
    List<String> unsupplied = new ArrayList<>();
    List<String> inVolts = new ArrayList<>();
    for (int k = 0; k < network.buses().size(); k++) {
      Bus bus = network.buses().get(k);
      if (feeder.nodeOfBus(k) < 0 && bus.inService()) {
        unsupplied.add(Labels.bare(network, ElementKind.BUS, bus.id()));
      }
      if (bus.baseKv() > MOST_KV) {
        inVolts.add(bus.id());
      }
    }
    if (!unsupplied.isEmpty()) {
      warnings.add(
          (unsupplied.size() == 1 ? "Unsupplied bus, " : "Unsupplied buses, ")
              + "with no path to a source: "
              + Text.list(unsupplied, 20)
              + ". "
              + Text.digits(feeder.unsuppliedMw(), 4)
              + " MW of load is left out.");
    }
    if (unsupplied.isEmpty() && network.byPhase() && feeder.unsuppliedMw() > ROUNDING_MW) {
      warnings.add(
          Text.digits(feeder.unsuppliedMw(), 4)
              + " MW of load is left out, on phases with no path to a source.");
    }
    if (network.operation.controls() == Operation.Controls.OFF
        && !network.tapChangers().isEmpty()) {
      List<String> idle = network.tapChangers().stream().map(TapChanger::line).toList();
      warnings.add(
          ("The taps of " + Text.list(idle, 5) + " stay as they are given. To move them, ")
              + (Remedy.CONTROLS + "."));
    }
    if (network.operation.laws() == Law.Form.SMOOTHED) {
      warnings.add(
          "The power of some loads jumps at the edges of their voltage band. No power flow was found"
              + " with those jumps, so each is spread over about 1% of the voltage.");
    }
    List<String> negative = new ArrayList<>();
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      if (feeder.r(j) < 0) {
        negative.add(feeder.line(j).id());
      }
    }
    List<String> notPerUnit = new ArrayList<>();
    for (Generator generator : network.generators()) {
      boolean holds = generator.inService() && generator.control() != Generator.Control.POWER;
      if (holds && Math.abs(generator.vmPu() - 1) > 0.5) {
        notPerUnit.add(generator.id());
      }
    }
    add(warnings, "The nominal voltage is above 1200 kV, and may be in volts, at bus ", inVolts);
    add(warnings, "The resistance is negative on line ", negative);
    add(
        warnings,
        "The set voltage is far from 1 p.u., and may be in other units, at generator ",
        notPerUnit);
    return List.copyOf(warnings);
  }

  private static void add(List<String> warnings, String lead, List<String> ids) {
    if (!ids.isEmpty()) {
      warnings.add(lead + Text.list(ids, 5) + ".");
    }
  }
}
