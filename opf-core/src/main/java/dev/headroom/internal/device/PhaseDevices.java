package dev.headroom.internal.device;

import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.nodal.NodeVoltages;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The devices of a network that is modelled by phase. They are its truth: its buses, lines, loads
 * and generators are views of them, through which only limits and the state can change. Immutable.
 */
public interface PhaseDevices {
  /** What an inverter can give. */
  record Inverter(double mva, double minMvar, double maxMvar) {}

  /** The taps and steps that the devices were given. */
  Positions positions();

  /**
   * The circuit of one topology at any positions. An element that has not moved is the same object
   * in all of them.
   *
   * @param sources the position among the generators of each one in service, by its id
   */
  Function<Positions, Circuit> circuits(BitSet linesInService, Map<String, Integer> sources);

  List<Controller<NodeVoltages>> controllers();

  /** The bus of a load, or else of a generator or a source; null if it is no device. */
  @Nullable String busOf(String id, boolean load);

  boolean isSource(String id);

  /** Null for a generator that has none. */
  @Nullable Inverter inverter(String generator);
}
