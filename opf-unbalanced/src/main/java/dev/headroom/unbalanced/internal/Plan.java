package dev.headroom.unbalanced.internal;

import dev.headroom.network.Location;
import dev.headroom.network.Notice;
import dev.headroom.unbalanced.CapacitorControl;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.Regulator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that was given to the builder of a network. Nothing changes its collections.
 *
 * @param spare the ids of the devices that are out of service
 */
public record Plan(
    String name,
    List<Device> devices,
    Set<String> spare,
    List<Regulator> regulators,
    List<CapacitorControl> capacitorControls,
    List<Double> levelsKv,
    Map<String, Double> basesKv,
    Map<String, Location> locations,
    Map<String, String> names,
    List<Notice> notices) {
  /** This plan with other devices. */
  public Plan with(List<Device> others, Set<String> outOfService) {
    return new Plan(
        name,
        others,
        outOfService,
        regulators,
        capacitorControls,
        levelsKv,
        basesKv,
        locations,
        names,
        notices);
  }
}
