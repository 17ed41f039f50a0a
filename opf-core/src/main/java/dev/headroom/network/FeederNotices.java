package dev.headroom.network;

import dev.headroom.internal.Text;
import dev.headroom.internal.grid.Law;
import java.util.ArrayList;
import java.util.List;

/** What can be solved but is probably not what the user meant. */
final class FeederNotices {
  /** Above the voltage of any line in service in the world. */
  private static final double MOST_KV = 1200;

  /** What the shares of a load's phases may lack of the whole. */
  private static final double ROUNDING_MW = 1e-9;

  private FeederNotices() {}

  static List<Notice> of(Feeder feeder) {
    Network network = feeder.network();
    List<Notice> notices = new ArrayList<>(network.notices());
    List<String> unsupplied = new ArrayList<>();
    List<String> inVolts = new ArrayList<>();
    for (int k = 0; k < network.buses().size(); k++) {
      Bus bus = network.buses().get(k);
      if (feeder.nodeOfBus(k) < 0 && bus.inService()) {
        unsupplied.add(bus.id());
      }
      if (bus.baseKv() > MOST_KV) {
        inVolts.add(bus.id());
      }
    }
    if (!unsupplied.isEmpty()) {
      List<String> named =
          unsupplied.stream()
              .map(id -> Text.named(id, network.nameOf(ElementKind.BUS, id).orElse(id)))
              .toList();
      notices.add(
          new Notice(
              "unsupplied",
              unsupplied,
              (unsupplied.size() == 1 ? "Unsupplied bus, " : "Unsupplied buses, ")
                  + ("with no path to a source: " + Text.list(named, 20) + ". ")
                  + (Text.digits(feeder.unsuppliedMw(), 4) + " MW of load is left out.")));
    } else if (network.byPhase() && feeder.unsuppliedMw() > ROUNDING_MW) {
      notices.add(
          Notice.of(
              "unsupplied",
              Text.digits(feeder.unsuppliedMw(), 4)
                  + " MW of load is left out, on phases with no path to a source."));
    }
    if (network.state.controls() == NetworkState.Controls.OFF && !network.tapChangers().isEmpty()) {
      List<String> idle = network.tapChangers().stream().map(TapChanger::line).toList();
      notices.add(
          new Notice(
              "taps-held",
              idle,
              ("The taps of " + Text.list(idle, 5) + " stay as they are given.")
                  + " To move them, let the controllers act."));
    }
    if (network.state.laws() != Law.Form.GIVEN) {
      notices.add(
          Notice.of(
              "smoothed-loads",
              "The power of some loads jumps or bends at the edges of their voltage band. No solution was"
                  + " found with those edges, so each is spread over about 1% of the voltage."));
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
    add(notices, "The nominal voltage is above 1200 kV, and may be in volts, at bus ", inVolts);
    add(notices, "The resistance is negative on line ", negative);
    add(
        notices,
        "The set voltage is far from 1 p.u., and may be in other units, at generator ",
        notPerUnit);
    return List.copyOf(notices);
  }

  private static void add(List<Notice> notices, String lead, List<String> ids) {
    if (!ids.isEmpty()) {
      notices.add(new Notice("implausible-data", ids, lead + Text.list(ids, 5) + "."));
    }
  }
}
