package dev.headroom.unbalanced.internal;

import dev.headroom.internal.network.Circuit;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What no control and no switching changes in a network.
 *
 * @param devices every device by its id
 * @param parts those with an admittance, as they start. Banks and sources out of service are left
 *     out
 * @param partIndex the position of each of those, by its id
 * @param lineIds the network's lines
 * @param remotes the nodes that each regulator measures, if not those of its winding
 */
record Layout(
    Plan plan,
    List<Circuit.Node> nodes,
    Map<String, Wired> devices,
    List<Part> parts,
    Map<String, Integer> partIndex,
    List<String> lineIds,
    Map<String, List<Circuit.Branch>> loads,
    Map<String, List<Circuit.Branch>> generators,
    List<List<Integer>> remotes) {

  Wired device(String id) {
    return Objects.requireNonNull(devices.get(id));
  }

  int indexOf(String id) {
    return Objects.requireNonNull(partIndex.get(id));
  }

  Layout withNodes(List<Circuit.Node> others) {
    return new Layout(plan, others, devices, parts, partIndex, lineIds, loads, generators, remotes);
  }
}
