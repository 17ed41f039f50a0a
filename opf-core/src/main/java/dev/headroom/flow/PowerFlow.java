package dev.headroom.flow;

import dev.headroom.internal.Internal;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.flow.Solution;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.network.ReactiveLimits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The power flow on the high-voltage branch, of any connected network; in O(n) an iteration on a
 * radial one. Controllers act if the network {@link Network#controls says so}, and its {@link
 * Network#reactiveLimits} say whether voltage-controlled generators keep to their bounds.
 */
public final class PowerFlow {

  private PowerFlow() {}

  /**
   * Solves a network. The load margin is that of all loads together.
   *
   * @throws dev.headroom.network.InputException if the network has no source
   */
  public static FlowResult solve(Network network) {
    return solve(network, List.of());
  }

  /**
   * Solves a network, with the margin measured by growing the loads at some buses only.
   *
   * @param growingBuses their ids or names; none means all
   */
  public static FlowResult solve(Network network, Collection<String> growingBuses) {
    return solveGrowing(network, feeder -> Growth.ofBuses(feeder, growingBuses));
  }

  /**
   * Solves a network whose loads grow at their own rates in the margin. At a growth of 10%, those
   * at a bus with the rate 0.5 have grown by 5%.
   *
   * @param rates by the id or name of a bus; the loads at other buses stay, unless none is named
   */
  public static FlowResult solveWithRates(Network network, Map<String, Double> rates) {
    return solveGrowing(network, feeder -> Growth.ofRates(feeder, rates));
  }

  /**
   * The network as every study but the power flow takes it: with taps and capacitors staying where
   * its power flow leaves them.
   */
  public static Network settle(Network network) {
    return network.controls()
        ? Regulation.solve(network, feeder -> Growth.ofBuses(feeder, List.of())).feeder().network()
        : network;
  }

  /**
   * The same for a study of power flows, none of which may rest on reactive power that is not
   * there.
   */
  @Internal
  public static Network settleWithinBounds(Network network) {
    boolean ignored = network.reactiveLimits() == ReactiveLimits.NEVER;
    return settle(ignored ? network : network.withReactiveLimits(ReactiveLimits.ALWAYS));
  }

  private static FlowResult solveGrowing(Network network, Function<Feeder, Growth> growing) {
    long start = System.nanoTime();
    Regulation flow = Regulation.solve(network, growing);
    List<Notice> notices = new ArrayList<>(flow.feeder().notices());
    Solution solution = flow.solution();
    OperatingPoint point = solution == null ? null : OperatingPoint.of(solution);
    Shortfall shortfall =
        point == null
            ? Shortfall.of(flow)
            : new Shortfall(1, "The power flow is solved.", List.of());
    notices.addAll(shortfall.advice());
    if (point != null) {
      MarginNotices.ofReactiveBounds(point).ifPresent(notices::add);
    }
    double millis = (System.nanoTime() - start) / 1e6;
    return new FlowResult(point, shortfall, notices, flow.iterations(), millis);
  }
}
