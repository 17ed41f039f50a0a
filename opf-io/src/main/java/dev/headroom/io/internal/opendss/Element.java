package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.Terminal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An object that is wired to buses, and becomes a device. */
abstract class Element extends Definition {
  private final List<@Nullable Terminal> buses = new ArrayList<>(2);

  /** The open conductors, by terminal. */
  private transient Map<Integer, Set<Integer>> open = Map.of();

  /** The frequency at which its reactances are given. */
  double baseHz;

  // How it is rated and wired, as far as its class has these properties.
  int phases = 3;
  double kv = 12.47;
  Connection connection = Connection.WYE;

  Element(Origin origin) {
    super(origin);
    baseHz = catalogue.options.hz;
  }

  int terminals() {
    return 1;
  }

  abstract Device device();

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "bus1" -> connect(1, value.terminal());
      case "bus2" -> connect(2, value.terminal());
      case "basefreq" -> baseHz = value.number();
      case "phases" -> phases = value.phases();
      case "kv", "basekv" -> kv = value.number();
      case "conn" -> connection = value.connection();
      default -> super.set(property, value);
    }
  }

  final void connect(int terminal, @Nullable Terminal bus) {
    while (buses.size() < terminal) {
      buses.add(null);
    }
    buses.set(terminal - 1, bus);
  }

  final @Nullable Terminal given(int terminal) {
    return terminal <= buses.size() ? buses.get(terminal - 1) : null;
  }

  /** A terminal, counted from 1, with its open conductors. */
  final Terminal terminal(int terminal) {
    Terminal bus = given(terminal);
    if (bus == null) {
      throw new Refusal("terminal " + terminal + " has no bus");
    }
    return opened(terminal, bus);
  }

  final Terminal opened(int terminal, Terminal bus) {
    return open.containsKey(terminal) ? bus.withOpen(open.get(terminal)) : bus;
  }

  /** Opens or closes a conductor of a terminal, or with 0 all its phases. */
  final void operate(int terminal, int conductor, boolean closed) {
    if (terminal > terminals()) {
      throw new Refusal(this + " has no terminal " + terminal);
    }
    open = new HashMap<>(open);
    Set<Integer> conductors = open.computeIfAbsent(terminal, key -> new HashSet<>());
    for (int k = Math.max(conductor, 1); k <= (conductor == 0 ? phases : conductor); k++) {
      if (closed) {
        conductors.remove(k);
      } else {
        conductors.add(k);
      }
    }
  }

  /** Whether all the phases of a terminal are open. */
  final boolean isOpen(int terminal) {
    return open.getOrDefault(terminal, Set.of()).size() >= phases;
  }

  /** Whether it has all its buses, and they are among these. */
  final boolean liesOn(Set<String> known) {
    for (int t = 1; t <= terminals(); t++) {
      Terminal bus = given(t);
      if (bus == null || !known.contains(bus.bus())) {
        return false;
      }
    }
    return true;
  }

  /** The frequency of the solution over that of its data. */
  final double frequencyRatio() {
    return catalogue.options.hz / baseHz;
  }

  @Override
  void translate(Translation network) {
    if (kind.inCircuit) {
      network.add(this);
    }
  }

  /** A rating, of which zero is none. */
  static double orUnlimited(double rating) {
    return rating > 0 ? rating : Double.POSITIVE_INFINITY;
  }
}
