package dev.headroom.internal.flow;

import dev.headroom.internal.Text;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.names.Labels;
import dev.headroom.internal.nodal.Terminals;
import dev.headroom.internal.nodal.Ungrounded;
import dev.headroom.internal.nodal.Ybus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Says where a network gives way. */
public final class Collapse {
  private static final int WEAKEST_BUSES = 3;
  private static final int MOST_NAMES = 5;

  /** A load dwarfs the rest if it is this many times all of them together. */
  private static final double DWARFS = 3;

  private Collapse() {}

  /**
   * Sentences, each after a space, on the weakest buses and on likely mistakes in the data.
   *
   * @param atNose a solution next to collapse
   */
  public static String describe(Feeder feeder, Growth growth, State atNose) {
    return weakest(feeder, atNose) + dwarfing(feeder.network(), growth) + withoutReturn(feeder);
  }

  /**
   * A sentence, after a space, on the buses where a load or a generator lies between a part with no
   * ground and the rest, so that its current cannot return. Empty if there is none.
   */
  public static String withoutReturn(Feeder feeder) {
    Conductors conductors = feeder.conductors();
    if (conductors == null) {
      return "";
    }
    Ybus grid = feeder.ybus();
    Ungrounded afloat = grid.ungrounded(feeder.trees());
    Terminals ends = new Terminals(feeder.ports(), grid);
    Ports ports = feeder.ports();
    List<String> buses =
        IntStream.range(feeder.size(), ports.count())
            .filter(port -> afloat.contains(ends.from[port]) != afloat.contains(ends.to[port]))
            .mapToObj(port -> feeder.bus(ports.node(port)).id())
            .distinct()
            .map(id -> Labels.bare(feeder.network(), ElementKind.BUS, id))
            .toList();
    return buses.isEmpty()
        ? ""
        : " Current has no way back at bus "
            + Text.list(buses, MOST_NAMES)
            + ", where the neutral or the winding floats: ground it, close an open phase, or connect"
            + " what is there between phases.";
  }

  /** Those whose voltage is lowest there. */
  private static String weakest(Feeder feeder, State s) {
    IntToDoubleFunction vm = j -> feeder.voltageBase(j) * Math.sqrt(s.v[j]);
    List<String> buses =
        IntStream.range(feeder.roots(), feeder.firstTie())
            .boxed()
            .sorted(Comparator.comparingDouble(j -> s.v[j]))
            .filter(firstOfItsBus(feeder))
            .limit(WEAKEST_BUSES)
            .map(
                j ->
                    Labels.bare(feeder.network(), ElementKind.BUS, feeder.bus(j).id())
                        + (" at " + Text.fixed(vm.applyAsDouble(j), 2) + " p.u."))
            .toList();
    return buses.isEmpty()
        ? ""
        : " The weakest "
            + (buses.size() == 1 ? "bus is " : "buses are ")
            + String.join(", ", buses);
  }

  private static Predicate<Integer> firstOfItsBus(Feeder feeder) {
    Set<Integer> seen = new HashSet<>();
    return j -> seen.add(feeder.busOfNode(j));
  }

  private static String dwarfing(Network network, Growth growth) {
    Load largest = null;
    double most = 0;
    double sum = 0;
    double totalMw = 0;
    for (int k = 0; k < growth.count(); k++) {
      Load load = growth.load(k).scaled(growth.node(k) < 0 ? 0 : growth.factor(k));
      double mva = Math.hypot(load.pMw(), load.qMvar());
      largest = mva > most ? load : largest;
      most = Math.max(most, mva);
      sum += mva;
      totalMw += load.pMw();
    }
    if (largest == null || most == sum || most < DWARFS * (sum - most)) {
      return "";
    }
    String size =
        Math.abs(largest.pMw()) >= Math.abs(largest.qMvar())
            ? Text.digits(largest.pMw(), 5) + " of the " + Text.digits(totalMw, 5) + " MW"
            : Text.digits(largest.qMvar(), 5) + " Mvar";
    return " The load at "
        + Labels.of(network, ElementKind.BUS, largest.bus())
        + (" dwarfs the rest, with " + size + ": check its unit.");
  }
}
