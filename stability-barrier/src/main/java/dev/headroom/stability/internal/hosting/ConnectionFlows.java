package dev.headroom.stability.internal.hosting;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Flows;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.flow.SetPoints;
import dev.headroom.internal.flow.Solution;
import dev.headroom.internal.flow.State;
import dev.headroom.internal.grid.Law;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * The power flows of a network with an addition of any size at one bus. Each starts from the line
 * through the last two. It belongs to one thread.
 */
final class ConnectionFlows {
  /** The addition from which the nose is sought: too small to matter, and large enough to grow. */
  private static final double SEED_MW = 1e-6;

  private final Feeder feeder;
  private final Growth growth;
  private final Demand perMw;
  private final SetPoints withoutAddition;
  private final Flows flows;
  private State earlier;
  private State latest;
  private double earlierMw;
  private double latestMw;

  /**
   * Connects to a solved network.
   *
   * @param extended that network with one more load, the last, which stands for a MW of addition
   */
  ConnectionFlows(OperatingPoint base, Network extended) {
    feeder = Feeder.of(extended);
    growth = Growth.ofLastLoad(feeder);
    perMw = growth.growing();
    withoutAddition = SetPoints.of(feeder, growth.times(0).all(), extended.generators());
    flows = Flows.asModelled(feeder, withoutAddition.held());
    latest = base.solution().state();
    earlier = latest;
  }

  /** The stable point with this addition, whose load margin is that of the addition. */
  @Nullable OperatingPoint at(double mw) {
    SetPoints setPoints = withoutAddition.plus(mw, perMw);
    Flows.Point found = flows.solve(setPoints.demand(), guess(mw));
    Feeder solved = feeder;
    if (found == null && feeder.ports().jumps()) {
      // As in a power flow, the gap at the edge of a load's band is no collapse.
      solved = Feeder.of(feeder.network().withLaws(Law.Form.SMOOTHED));
      found = Flows.asModelled(solved, setPoints.held()).solve(setPoints.demand(), guess(mw));
    }
    if (found == null) {
      return null;
    }
    earlier = latest;
    earlierMw = latestMw;
    latest = found.state();
    latestMw = mw;
    return OperatingPoint.of(
        new Solution(
            solved, latest, setPoints, feeder.network().generators(), growth.times(mw), true));
  }

  /** The addition at which the voltage collapses, by the definition of the load margin. */
  double nose() {
    OperatingPoint seed = at(SEED_MW);
    return seed == null ? 0 : Math.max(0, SEED_MW * (1 + seed.loadMarginPercent() / 100));
  }

  /** Whether the nose lies beyond this addition. */
  boolean bears(double mw) {
    OperatingPoint seed = at(SEED_MW);
    return seed != null && seed.scaled(mw / SEED_MW).isPresent();
  }

  private State guess(double mw) {
    if (latestMw == earlierMw) {
      return latest;
    }
    State guess = latest.copy();
    guess.set(latest, -1, earlier);
    guess.set(latest, (mw - latestMw) / (latestMw - earlierMw), guess);
    return guess;
  }
}
