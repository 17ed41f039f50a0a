package dev.headroom.stability.internal.monitor;

import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.stability.internal.index.Diagonal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where the lines of a radial feeder are measured: at the end nearer the source. A line is named by
 * its position in the network. Immutable.
 *
 * @param liveLines the number of lines that feed a bus, with each of several in parallel counted
 */
public record Meters(
    Feeder feeder, Diagonal diagonal, Map<String, Integer> positions, int liveLines) {
  public static Meters of(Feeder feeder) {
    List<Line> lines = feeder.network().lines();
    Map<String, Integer> positions = new HashMap<>();
    int live = 0;
    for (int k = 0; k < lines.size(); k++) {
      positions.put(lines.get(k).id(), k);
      live += feeder.nodeOfLine(k) >= 0 ? 1 : 0;
    }
    return new Meters(feeder, new Diagonal(feeder), positions, live);
  }

  /** The position of the line with this id, or -1. */
  public int position(String line) {
    return positions.getOrDefault(line, -1);
  }

  /** Whether a line is measured at its from end. */
  public boolean forward(int line) {
    return feeder.toNode(line) == feeder.nodeOfLine(line);
  }

  public Bus bus(int line) {
    Network network = feeder.network();
    Line element = network.lines().get(line);
    return network.buses().get(network.busIndex(forward(line) ? element.from() : element.to()));
  }

  /** The current of 1 MVA at the nominal voltage of a line's meter. */
  public double baseAmperes(int line) {
    return 1000 / (Math.sqrt(3) * bus(line).baseKv());
  }
}
