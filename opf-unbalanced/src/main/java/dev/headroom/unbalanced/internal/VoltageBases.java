package dev.headroom.unbalanced.internal;

import dev.headroom.internal.DisjointSets;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.nodal.NodeVoltages;
import dev.headroom.network.Generator;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseLine;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Transformer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the base of each bus, in kV to ground. */
final class VoltageBases {
  /** What keeps every line from floating in the solve with no load, as in OpenDSS. */
  private static final double LINE_END_SIEMENS = 4.2e-8;

  /** Below this share of its rated voltage a bus is taken to be unsupplied. */
  private static final double DEAD = 1e-3;

  /** Windings whose ratings are this close are a regulator's, and keep the level. */
  private static final double SAME_LEVEL = 1e-3;

  private VoltageBases() {}

  /** From the ratings of sources and windings, carried along the lines whether open or closed. */
  static double[] rated(List<WiredDevice> devices, Nodes nodes, BitSet phaseNodes) {
    int count = nodes.buses().size();
    DisjointSets zones = new DisjointSets(count);
    for (WiredDevice wired : devices) {
      if (wired.device instanceof Transformer transformer) {
        double first = StampedDevice.groundKv(wired, 0, phaseNodes);
        for (int w = 1; w < transformer.windings().size(); w++) {
          if (Math.abs(StampedDevice.groundKv(wired, w, phaseNodes) / first - 1) < SAME_LEVEL) {
            zones.join(bus(wired, 0, nodes), bus(wired, w, nodes));
          }
        }
      } else if (!wired.injects() && !(wired.device instanceof Source)) {
        zones.join(bus(wired, 0, nodes), bus(wired, 1, nodes));
      }
    }
    double[] ofZone = new double[count];
    double highest = 0;
    for (WiredDevice wired : devices) {
      if (wired.device instanceof Source source) {
        ofZone[zones.of(bus(wired, 0, nodes))] = innerKv(source);
        highest = Math.max(highest, innerKv(source));
      }
    }
    spread(devices, nodes, phaseNodes, zones, ofZone);
    double[] bases = new double[count];
    for (int bus = 0; bus < count; bus++) {
      bases[bus] = ofZone[zones.of(bus)] > 0 ? ofZone[zones.of(bus)] : highest;
    }
    return bases;
  }

  /** Gives each zone the rating of the first winding that reaches it from a source. */
  private static void spread(
      List<WiredDevice> devices,
      Nodes nodes,
      BitSet phaseNodes,
      DisjointSets zones,
      double[] ofZone) {
    Map<Integer, List<WiredDevice>> touching = new HashMap<>();
    Deque<WiredDevice> fed = new ArrayDeque<>();
    for (WiredDevice wired : devices) {
      if (wired.device instanceof Transformer transformer) {
        for (int w = 0; w < transformer.windings().size(); w++) {
          int zone = zones.of(bus(wired, w, nodes));
          if (ofZone[zone] > 0) {
            fed.add(wired);
          } else {
            touching.computeIfAbsent(zone, key -> new ArrayList<>(2)).add(wired);
          }
        }
      }
    }
    while (!fed.isEmpty()) {
      WiredDevice wired = fed.remove();
      for (int w = 0; w < wired.nodes.length / wired.width; w++) {
        int zone = zones.of(bus(wired, w, nodes));
        if (ofZone[zone] == 0) {
          ofZone[zone] = StampedDevice.groundKv(wired, w, phaseNodes);
          fed.addAll(touching.getOrDefault(zone, List.of()));
        }
      }
    }
  }

  private static int bus(WiredDevice wired, int terminal, Nodes nodes) {
    return nodes.bus(
        wired.device instanceof Transformer transformer
            ? transformer.windings().get(terminal).terminal().bus()
            : wired.device.terminals().get(terminal).bus());
  }

  /** The nominal kV to ground of a source's phases, which are spread evenly round a circle. */
  static double innerKv(Source source) {
    int phases = source.phases();
    return phases == 1 ? source.kv() : source.kv() / (2 * Math.sin(Math.PI / phases));
  }

  /** A part as it is in the solve with no load: in series only. */
  static Circuit.Stamp unloaded(StampedDevice part) {
    Device device = part.wired.device;
    ComplexMatrix y = part.admittance.series();
    if (device instanceof PhaseLine) {
      y = y.copy();
      for (int k = 0; k < y.order(); k++) {
        y.add(k, k, 0, LINE_END_SIEMENS);
      }
    }
    return part.stamp(y);
  }

  /**
   * The level nearest to the voltage of each bus's first live phase with no load, or to its rated
   * voltage if it has none.
   */
  static double[] chosen(
      List<Double> levelsKv, double[] rated, Circuit unloaded, List<Generator> generators) {
    NodeVoltages voltages =
        NodeVoltages.unloaded(
            unloaded, k -> generators.get(k).vmPu(), k -> generators.get(k).vaDeg());
    List<Circuit.Node> nodes = unloaded.nodes();
    double[] bases = new double[rated.length];
    for (int k = 0; k < nodes.size(); k++) {
      Circuit.Node node = nodes.get(k);
      int bus = node.bus();
      double kv = Math.sqrt(voltages.re(k) * voltages.re(k) + voltages.im(k) * voltages.im(k));
      if (bases[bus] == 0 && node.phase() && kv > DEAD * rated[bus]) {
        bases[bus] = nearest(levelsKv, kv);
      }
    }
    for (int bus = 0; bus < bases.length; bus++) {
      bases[bus] = bases[bus] > 0 ? bases[bus] : nearest(levelsKv, rated[bus]);
    }
    return bases;
  }

  private static double nearest(List<Double> levelsKv, double groundKv) {
    double best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (double level : levelsKv) {
      // OpenDSS rounds √3 so, which decides between levels that are almost equally near.
      double distance = Math.abs(1 - 1.732 * groundKv / level);
      if (best == 0 || distance < least) {
        best = level;
        least = distance;
      }
    }
    return best / Math.sqrt(3);
  }
}
