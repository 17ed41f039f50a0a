package dev.headroom.network;

import dev.headroom.internal.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells the user where a network is not radial, and what could be opened. */
final class LoopMessage {
  private static final int MOST_NAMES = 200;

  private final Topology topology;
  private final Network network;

  LoopMessage(Topology topology) {
    this.topology = topology;
    this.network = topology.network;
  }

  /** Describes the first loop, given the lines that the trees leave out. */
  String describe(List<Integer> closers) {
    int closer = closers.get(0);
    List<Integer> up = linesToRoot(topology.fromGroup(closer));
    List<Integer> down = linesToRoot(topology.toGroup(closer));
    while (!up.isEmpty() && !down.isEmpty() && last(up) == last(down)) {
      up.remove(up.size() - 1);
      down.remove(down.size() - 1);
    }
    Collections.reverse(up);
    List<Integer> loop = new ArrayList<>(up);
    loop.add(closer);
    loop.addAll(down);

    StringBuilder message =
        new StringBuilder(network.name()).append(": the network is not radial. ");
    message.append(loop.size() == 1 ? "Line " : "Lines ").append(Text.list(ids(loop), MOST_NAMES));
    String source = rootBus(topology.fromGroup(closer));
    String otherSource = rootBus(topology.toGroup(closer));
    if (source.equals(otherSource)) {
      message.append(" form a loop.");
    } else {
      message.append(" form a loop through the sources at buses ");
      message.append(source).append(" and ").append(otherSource).append('.');
    }
    List<String> switches = switchesOn(loop);
    if (!switches.isEmpty()) {
      message
          .append(" Closed switches on it: ")
          .append(Text.list(switches, MOST_NAMES))
          .append('.');
    }
    if (closers.size() > 1) {
      message.append(" There are ").append(closers.size()).append(" loops in all.");
    }
    message.append(" Open one line or switch of each loop");
    if (closers.size() <= MOST_NAMES) {
      message
          .append(", for example with --open ")
          .append(String.join(",", toOpen(closers, switches)));
    }
    return message.toString();
  }

  /** A switch, where one loop has any; otherwise the lines that the trees leave out. */
  private List<String> toOpen(List<Integer> closers, List<String> switches) {
    boolean onLine =
        network.switches().stream()
            .anyMatch(
                s ->
                    !switches.isEmpty()
                        && s.id().equals(switches.get(0))
                        && s.kind() == Switch.Kind.LINE);
    return closers.size() == 1 && onLine ? switches.subList(0, 1) : ids(closers);
  }

  private List<Integer> linesToRoot(int start) {
    List<Integer> lines = new ArrayList<>();
    for (int group = start; topology.parentGroup[group] >= 0; group = topology.parentGroup[group]) {
      lines.add(topology.feedingLine[group]);
    }
    return lines;
  }

  private String rootBus(int start) {
    int group = start;
    while (topology.parentGroup[group] >= 0) {
      group = topology.parentGroup[group];
    }
    return network.buses().get(group).id();
  }

  /**
   * The switches of the loop's lines, and those of groups that it enters and leaves at two buses.
   */
  private List<String> switchesOn(List<Integer> loop) {
    Set<Integer> lines = new HashSet<>(loop);
    Set<Integer> looseEnds = new HashSet<>();
    for (int line : loop) {
      for (int bus : new int[] {network.placement.lineFrom[line], network.placement.lineTo[line]}) {
        if (!looseEnds.remove(bus)) {
          looseEnds.add(bus);
        }
      }
    }
    Set<Integer> crossed = new HashSet<>();
    looseEnds.forEach(bus -> crossed.add(topology.groupOfBus[bus]));
    List<String> names = new ArrayList<>();
    for (int k = 0; k < network.switches().size(); k++) {
      Switch s = network.switches().get(k);
      boolean onLoop =
          s.kind() == Switch.Kind.LINE
              ? lines.contains(network.placement.switchElement[k])
              : crossed.contains(topology.groupOfBus[network.placement.switchBus[k]]);
      if (onLoop && s.closed()) {
        names.add(s.id());
      }
    }
    return names;
  }

  private List<String> ids(List<Integer> lines) {
    return lines.stream().map(line -> network.lines().get(line).id()).toList();
  }

  private static int last(List<Integer> lines) {
    return lines.get(lines.size() - 1);
  }
}
