package dev.headroom.unbalanced.internal;

import dev.headroom.internal.grid.Circuit;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What no control and no switching changes in a network.
 *
 * @param devices every device by its id
 * @param parts those with an admittance as they start, by id and in order. Banks and sources out of
 *     service are left out
 * @param remotes the nodes that each regulator measures, if not those of its winding
 */
record Inventory(
    Plan plan,
    List<Circuit.Node> nodes,
    Map<String, WiredDevice> devices,
    Map<String, StampedDevice> parts,
    Map<String, List<Circuit.Branch>> loads,
    Map<String, List<Circuit.Branch>> generators,
    List<List<Integer>> remotes) {

  WiredDevice device(String id) {
    return Objects.requireNonNull(devices.get(id));
  }

  StampedDevice part(String id) {
    return Objects.requireNonNull(parts.get(id));
  }
}
