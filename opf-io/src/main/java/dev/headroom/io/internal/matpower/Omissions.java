package dev.headroom.io.internal.matpower;

import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Rating;
import dev.headroom.network.ReactiveLimits;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a MATPOWER case cannot hold of a network, in sentences for the user of the file. */
final class Omissions {
  private Omissions() {}

  static Set<String> of(Network network) {
    Set<String> notes = new TreeSet<>();
    for (int k = 0; k < network.lines().size(); k++) {
      Line line = network.lines().get(k);
      double permitted = line.limits().ratingMva();
      if (line.limits().onCurrent() && Double.isFinite(permitted)) {
        notes.add("RATE_A stands for a limit on current: set MATPOWER's opf.flow_lim to 'I'.");
      }
      if (!network.rating(k).equals(new Rating(permitted, permitted))) {
        notes.add("RATE_A is what is permitted at the weaker end; full ratings are left out.");
      }
      if (line.rOhm() == 0 && line.xOhm() == 0) {
        notes.add("Lines without impedance have a reactance of 1e-7 p.u.");
      }
    }
    for (int k = 0; k < network.generators().size(); k++) {
      Generator generator = network.generators().get(k);
      if (network.consumes(k) && !generator.capability().constantPowerFactor()) {
        notes.add(
            "Controllable loads of free power factor are generators, which do not grow with the"
                + " load: a load margin of this file is not that of the network.");
      }
      if (generator.control() == Generator.Control.VOLTAGE
          && network.reactiveLimits() == ReactiveLimits.ALWAYS) {
        notes.add("Reactive bounds hold in the power flow: set MATPOWER's pf.enforce_q_lims.");
      }
    }
    if (!network.tapChangers().isEmpty()) {
      notes.add("Tap controllers are left out; the taps stay where they are.");
    }
    if (network.buses().stream().anyMatch(bus -> network.location(bus.id()).isPresent())) {
      notes.add("Coordinates are left out.");
    }
    Stream.concat(network.unmodelled().stream(), network.notes(NoteKind.COST_FAULT).stream())
        .forEach(feature -> notes.add("Left out: " + feature + "."));
    return notes;
  }
}
