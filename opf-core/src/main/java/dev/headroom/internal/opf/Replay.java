package dev.headroom.internal.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.GeneratorOutput;
import dev.headroom.internal.flow.Continuation;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.flow.Homotopy;
import dev.headroom.internal.flow.Newton;
import dev.headroom.internal.flow.SetPoints;
import dev.headroom.internal.flow.Solution;
import dev.headroom.internal.flow.State;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The power flow of one dispatch under one consumption, with no limits and no controllers. */
final class Replay {
  final SetPoints setPoints;
  final Newton newton;

  private final Feeder feeder;
  private final Growth consumption;
  private final List<Generator> generators;

  Replay(Feeder feeder, Growth consumption, List<Generator> generators) {
    this(feeder, consumption, generators, consumption.all());
  }

  /** With a demand that holds more than the consumption. */
  Replay(Feeder feeder, Growth consumption, List<Generator> generators, Demand demand) {
    this.feeder = feeder;
    this.consumption = consumption;
    this.generators = generators;
    setPoints = SetPoints.of(feeder, demand, generators);
    newton = new Newton(feeder, setPoints.held());
  }

  /** The stable state to which Newton's method goes from another, or null. */
  @Nullable State from(State guess) {
    State state = guess.copy();
    return newton.solve(state, setPoints.demand(), 0, setPoints.demand()) ? state : null;
  }

  /** The stable state, sought without a guess, or null. */
  @Nullable State stable() {
    return Homotopy.solve(newton, setPoints.demand());
  }

  /** Whether any power varies with voltage. */
  boolean hasLaws() {
    return setPoints.demand().p.length > feeder.size();
  }

  /**
   * The path on which the demand moves in a direction, with all consumption at constant power as in
   * the load margin. It is null if no such solution lies near a state.
   */
  @Nullable Continuation path(State near, Demand direction) {
    Newton restored = new Newton(feeder, setPoints.held(), true);
    State state = near.copy();
    return restored.solve(state, setPoints.demand(), 0, setPoints.demand())
        ? new Continuation(restored, state, setPoints.demand(), direction)
        : null;
  }

  OperatingPoint point(State state, boolean stable) {
    return OperatingPoint.of(
        new Solution(feeder, state, setPoints, generators, consumption, stable));
  }

  /** Whether the generator at this position holds the voltage of a node that is no source. */
  boolean holds(int generator) {
    return generators.get(generator).control() == Generator.Control.VOLTAGE
        && feeder.nodeOfGenerator(generator) >= feeder.roots();
  }

  boolean holdsVoltages() {
    for (int k = 0; k < generators.size(); k++) {
      if (holds(k)) {
        return true;
      }
    }
    return false;
  }

  /** The generators, where those that hold a voltage have the reactive power that it takes. */
  List<Generator> generatorsAt(State state) {
    if (!holdsVoltages()) {
      return generators;
    }
    List<GeneratorOutput> outputs = point(state, true).generators();
    List<Generator> found = new ArrayList<>(generators);
    for (int k = 0; k < found.size(); k++) {
      Generator each = found.get(k);
      if (holds(k)) {
        found.set(
            k, each.withSetPoints(each.control(), each.pMw(), outputs.get(k).qMvar(), each.vmPu()));
      }
    }
    return found;
  }
}
