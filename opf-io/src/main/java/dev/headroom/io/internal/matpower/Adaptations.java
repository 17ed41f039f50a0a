package dev.headroom.io.internal.matpower;

import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import dev.headroom.network.Rating;
import dev.headroom.network.ReactiveLimits;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a MATPOWER case cannot hold of a network, in sentences for the user of the file. */
final class Adaptations {
  private final Map<String, Notice> byText = new TreeMap<>();

  /** Starts with what is left out. */
  Adaptations(Network network) {
    for (int k = 0; k < network.lines().size(); k++) {
      Line line = network.lines().get(k);
      double permitted = line.limits().ratingMva();
      if (line.limits().onCurrent() && Double.isFinite(permitted)) {
        ofModel("RATE_A stands for a limit on current: set MATPOWER's opf.flow_lim to 'I'.");
      }
      if (!network.rating(k).equals(new Rating(permitted, permitted))) {
        ofForm("RATE_A is what is permitted at the weaker end; full ratings are left out.");
      }
      if (line.rOhm() == 0 && line.xOhm() == 0) {
        ofForm("Lines without impedance have a reactance of 1e-7 p.u.");
      }
    }
    for (int k = 0; k < network.generators().size(); k++) {
      Generator generator = network.generators().get(k);
      if (network.consumes(k) && !generator.capability().constantPowerFactor()) {
        ofModel(
            "Controllable loads of free power factor are generators, which do not grow with the"
                + " load: a load margin of this file is not that of the network.");
      }
      if (generator.control() == Generator.Control.VOLTAGE
          && network.reactiveLimits() == ReactiveLimits.ALWAYS) {
        ofModel("Reactive bounds hold in the power flow: set MATPOWER's pf.enforce_q_lims.");
      }
    }
    if (!network.tapChangers().isEmpty()) {
      ofModel("Tap controllers are left out; the taps stay where they are.");
    }
    if (network.buses().stream().anyMatch(bus -> network.location(bus.id()).isPresent())) {
      ofForm("Coordinates are left out.");
    }
    network.unmodelled().forEach(feature -> ofModel("Left out: " + feature + "."));
    network.notes(NoteKind.COST_FAULT).forEach(cost -> ofModel("Left out: " + cost + "."));
  }

  /** Notes a change that makes no result safer than the truth. */
  void ofForm(String text) {
    byText.computeIfAbsent(text, key -> Notice.of("adapted-form", text));
  }

  /** Notes one that could, and that the case therefore stores. */
  void ofModel(String text) {
    byText.computeIfAbsent(text, key -> Notice.of("adapted-model", text));
  }

  List<Notice> all() {
    return List.copyOf(byText.values());
  }

  List<Notice> stored() {
    return all().stream().filter(notice -> notice.code().equals("adapted-model")).toList();
  }
}
