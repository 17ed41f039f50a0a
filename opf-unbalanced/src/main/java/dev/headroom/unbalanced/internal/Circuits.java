package dev.headroom.unbalanced.internal;

import dev.headroom.internal.device.Positions;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.unbalanced.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The circuit of one topology, at any taps and steps. */
final class Circuits implements Function<Positions, Circuit> {
  /** A part that can move, with the places of its stamp and of its first phase. */
  private record Placed(StampedDevice part, int stamp, int phase) {}

  private final DeviceModel model;
  private final List<Circuit.Stamp> stamps = new ArrayList<>();
  private final List<Circuit.Phase> phases = new ArrayList<>();
  private final Deque<Placed> movable = new ArrayDeque<>();
  private final Inventory inventory;
  private final List<StampedDevice> present = new ArrayList<>();
  private final List<Circuit.Emf> emfs = new ArrayList<>();
  private final List<Circuit.Node> nodes;

  /** See {@link PhaseDevices#circuits}. With {@code unloaded}, banks are left out. */
  Circuits(DeviceModel model, BitSet inService, Map<String, Integer> sources, boolean unloaded) {
    this.model = model;
    inventory = model.inventory;
    for (StampedDevice planned : inventory.parts().values()) {
      StampedDevice part = switched(planned, inService);
      if (part != null && part.wired.device instanceof Source source) {
        Integer generator = sources.get(source.id());
        for (int k = 0; generator != null && k < source.phases(); k++) {
          emfs.add(new Circuit.Emf(part.wired.nodes[k], generator, -360.0 * k / source.phases()));
        }
        part = generator == null ? null : part;
      }
      if (part != null
          && (!unloaded || part.place.line() >= 0 || part.wired.device instanceof Source)) {
        if (model.movable(part.wired.device)) {
          movable.addFirst(new Placed(part, stamps.size(), phases.size()));
        }
        present.add(part);
        stamps.add(unloaded ? VoltageBases.unloaded(part) : part.stamp);
        phases.addAll(part.phases);
      }
    }
    stamps.addAll(Floating.ties(present, inventory));
    nodes = unloaded ? inventory.nodes() : shown();
  }

  @Override
  public Circuit apply(Positions positions) {
    List<Circuit.Stamp> stamped = new ArrayList<>(stamps);
    List<Circuit.Phase> paths = new ArrayList<>(phases);
    // From the last, since a series capacitor that opens has no phases left.
    for (Placed each : movable) {
      StampedDevice part = model.moved(each.part(), positions);
      stamped.set(each.stamp(), part.stamp);
      paths.subList(each.phase(), each.phase() + each.part().phases.size()).clear();
      paths.addAll(each.phase(), part.phases);
    }
    return new Circuit(nodes, emfs, stamped, paths, inventory.loads(), inventory.generators());
  }

  /** The circuit in which voltage bases are found: without loads, banks, charging and cores. */
  Circuit unloaded() {
    return new Circuit(nodes, emfs, stamps, List.of(), Map.of(), Map.of());
  }

  /** The nodes, with those hidden that exist only for a spare device that is still out. */
  private List<Circuit.Node> shown() {
    if (inventory.plan().spare().isEmpty()) {
      return inventory.nodes();
    }
    BitSet used = new BitSet();
    present.forEach(part -> part.wired.markNodes(used));
    for (WiredDevice wired : inventory.devices().values()) {
      if (!inventory.plan().spare().contains(wired.device.id())) {
        wired.markNodes(used);
      }
    }
    List<Circuit.Node> all = new ArrayList<>(inventory.nodes());
    for (int k = used.nextClearBit(0); k < all.size(); k = used.nextClearBit(k + 1)) {
      Circuit.Node node = all.get(k);
      all.set(k, new Circuit.Node(node.bus(), -Math.abs(node.label()), node.baseKv(), false));
    }
    return all;
  }

  /** A part as the network has switched it. One that is open at an end still draws its charging. */
  private @Nullable StampedDevice switched(StampedDevice part, BitSet inService) {
    int line = part.place.line();
    if (line < 0) {
      return part;
    } else if (inService.get(line)) {
      return part.parted() ? new StampedDevice(part.wired, part.place, new BitSet()) : part;
    }
    return part.parted() && !inventory.plan().spare().contains(part.wired.device.id())
        ? part
        : null;
  }
}
