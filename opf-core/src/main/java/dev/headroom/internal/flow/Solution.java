package dev.headroom.internal.flow;

import dev.headroom.internal.nodal.NodeVoltages;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import java.util.List;

/**
 * A state that solves the power flow equations, with what it was solved for. Nothing in it changes
 * afterwards.
 *
 * @param generators the network's generators with the set-points of this solution
 */
public record Solution(
    Feeder feeder,
    State state,
    SetPoints setPoints,
    List<Generator> generators,
    Growth growth,
    boolean stable) {

  public Solution {
    generators = growth.generators(generators);
  }

  /** The voltage of each conductor of a network by phase. */
  public NodeVoltages voltages() {
    return new NodeVoltages(feeder.ybus(), state.u);
  }

  public Balance balance() {
    return new Balance(feeder, state, setPoints.restored());
  }
}
