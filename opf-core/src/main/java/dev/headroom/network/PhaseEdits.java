package dev.headroom.network;

import dev.headroom.internal.device.PhaseDevices;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Refuses the edits of a network by phase that could have no effect. Its elements are views of its
 * devices, and hold only limits, powers and what is in service.
 */
final class PhaseEdits {
  private PhaseEdits() {}

  static void checkBuses(Network network, List<Bus> others) {
    List<Bus> own = network.buses();
    require(network, others.size() == own.size(), "its buses cannot be added or removed");
    for (int k = 0; k < own.size(); k++) {
      Bus bus = others.get(k);
      if (!bus.equals(own.get(k).withLimits(bus.minVmPu(), bus.maxVmPu()))) {
        throw refusal(network, "only the limits of bus " + own.get(k).id() + " can change");
      }
    }
  }

  static void checkLines(Network network, List<Line> others) {
    List<Line> own = network.lines();
    require(network, others.size() == own.size(), "its lines cannot be added or removed");
    for (int k = 0; k < own.size(); k++) {
      Line line = others.get(k);
      if (!line.equals(
          own.get(k).withRating(line.limits().ratingMva()).withInService(line.inService()))) {
        throw refusal(
            network,
            "line " + own.get(k).id() + " can only be opened, closed or given another rating");
      }
    }
  }

  /** A load or a generator of a new id is spread over the phases of its bus. */
  static void checkInjections(Network network, PhaseDevices devices) {
    network
        .loads()
        .forEach(load -> stays(network, load.id(), devices.busOf(load.id(), true), load.bus()));
    for (Generator each : network.generators()) {
      stays(network, each.id(), devices.busOf(each.id(), false), each.bus());
      if (each.inService() && each.control() == Generator.Control.VOLTAGE) {
        throw Require.fault(
            network.name() + ": generator", each.id(), "by phase, only a source holds a voltage");
      }
      require(
          network,
          !each.inService()
              || each.control() != Generator.Control.SOURCE
              || devices.isSource(each.id()),
          "a source cannot be added");
    }
  }

  private static void stays(Network network, String id, @Nullable String own, String bus) {
    if (own != null && !own.equals(bus)) {
      throw refusal(network, id + " is wired to bus " + own + ", and cannot move to " + bus);
    }
  }

  private static void require(Network network, boolean holds, String cause) {
    if (!holds) {
      throw refusal(network, cause);
    }
  }

  private static InputException refusal(Network network, String cause) {
    return new InputException(
        (network.name() + ": in a three-phase network " + cause + ". Change or add the device:")
            + " ThreePhaseNetwork.of(network).with(device).toNetwork()");
  }
}
