package dev.headroom.flow;

import dev.headroom.internal.Text;
import dev.headroom.internal.attempt.Log;
import dev.headroom.internal.device.Controller;
import dev.headroom.internal.device.PhaseDevices;
import dev.headroom.internal.device.Positions;
import dev.headroom.internal.flow.Flows;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.flow.LoadPath;
import dev.headroom.internal.flow.Newton;
import dev.headroom.internal.flow.SetPoints;
import dev.headroom.internal.flow.Solution;
import dev.headroom.internal.flow.State;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.internal.grid.Law;
import dev.headroom.internal.nodal.Ybus;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A network's power flow, after its controllers have come to rest. After each solve all are asked,
 * and those with the least delay act.
 *
 * @param feeder of the network as the controllers left it
 * @param state null if there is no power flow
 * @param rough whether the state is only accurate enough for the controllers
 */
record Regulation(
    Feeder feeder,
    SetPoints setPoints,
    Growth growth,
    @Nullable State state,
    int iterations,
    boolean rough) {
  /** Enough for several controllers in turn to cross their whole range. */
  private static final int MOST_ROUNDS = 300;

  /** A setting may come round twice, since a capacitor that has opened is slower to close. */
  private static final int MOST_VISITS = 2;

  private static final Log LOG = new Log("dev.headroom.flow");

  /** Solves a network, whose margin is to grow the loads that the function chooses. */
  static Regulation solve(Network network, Function<Feeder, Growth> growing) {
    Regulation flow = acrossJumps(network, growing, null);
    if (!network.controls()) {
      return flow;
    }
    List<List<ControlState>> visited = new ArrayList<>();
    for (Solution solution = flow.solution(); solution != null; solution = flow.solution()) {
      Network now = flow.feeder.network();
      List<Controller.Move> moves = soonest(solution);
      List<ControlState> states = controls(now);
      int before = visited.indexOf(states);
      visited.add(states);
      LOG.debug(
          () -> "controllers, round " + visited.size() + ": " + moves.size() + " want to act");
      if (moves.isEmpty()) {
        break;
      } else if (Collections.frequency(visited, states) > MOST_VISITS
          || visited.size() > MOST_ROUNDS) {
        int first = before < 0 ? visited.size() - 2 : before;
        return flow.settled(List.of(hunting(visited.subList(first, visited.size()))), growing);
      }
      Positions next = now.positions();
      for (Controller.Move move : moves) {
        next = next.with(move.device(), move.position(), move.flag());
      }
      flow = flow.next(now.withPositions(next), growing);
    }
    return flow.settled(List.of(), growing);
  }

  /** The flow after a move. Most are passed through, so they are not solved to the last digit. */
  private Regulation next(Network moved, Function<Feeder, Growth> growing) {
    Feeder tapped = Feeder.of(moved);
    State guess = guessFor(tapped);
    if (guess != null) {
      Growth grown = growing.apply(tapped);
      SetPoints given = SetPoints.of(tapped, grown.all(), moved.generators());
      Newton newton = new Newton(tapped, given.held());
      if (newton.approach(guess, given.demand())) {
        return new Regulation(tapped, given, grown, guess, iterations + newton.iterations(), true);
      }
    }
    return acrossJumps(moved, growing, this);
  }

  /** Where the controllers of a network stand, whether they act or not. */
  static List<ControlState> controls(Network network) {
    PhaseDevices devices = network.devices();
    List<? extends Controller<?>> all =
        devices == null ? TapRelay.controls(network) : devices.controllers();
    Positions at = network.positions();
    return all.stream()
        .map(each -> new ControlState(each.id(), each.tap(at), each.closed(at)))
        .toList();
  }

  /** The stable solution, if there is one. */
  @Nullable Solution solution() {
    return state == null
        ? null
        : new Solution(feeder, state, setPoints, feeder.network().generators(), growth, true);
  }

  /**
   * A load that takes more just inside its band than just outside has a range of conditions with no
   * solution at all. That is no collapse, so the jump is then rounded off.
   */
  private static Regulation acrossJumps(
      Network network, Function<Feeder, Growth> growing, @Nullable Regulation earlier) {
    Regulation exact = once(network, growing, earlier);
    if (exact.state != null || !exact.feeder.ports().jumps()) {
      return exact;
    }
    LOG.debug(() -> "power flow: rounding off the jumps in the laws of loads");
    return once(network.withLaws(Law.Form.SMOOTHED), growing, earlier);
  }

  private static Regulation once(
      Network network, Function<Feeder, Growth> growing, @Nullable Regulation earlier) {
    Feeder feeder = Feeder.of(network);
    Growth growth = growing.apply(feeder);
    SetPoints setPoints = SetPoints.of(feeder, growth.all(), network.generators());
    setPoints.requireConsistent(feeder);
    Flows flows = Flows.asModelled(feeder, setPoints.held());
    Flows.Point point =
        flows.solve(setPoints.demand(), earlier == null ? null : earlier.guessFor(feeder));
    if (point == null) {
      LOG.debug(() -> "power flow: none from a flat start or the empty network; raising the loads");
      LoadPath path = flows.asLoadsGrow(setPoints.demand(), growth.all());
      point = path != null && path.advanceTo(1) ? path.point() : null;
    }
    boolean solved = point != null;
    LOG.debug(
        () ->
            "power flow: "
                + (solved ? "solved" : "collapsed")
                + " after "
                + flows.iterations()
                + " iterations");
    int iterations = flows.iterations() + (earlier == null ? 0 : earlier.iterations);
    return new Regulation(
        feeder, setPoints, growth, point == null ? null : point.state(), iterations, false);
  }

  /** These voltages on another feeder of the same conductors, where a solve is costly. */
  private @Nullable State guessFor(Feeder next) {
    Conductors conductors = next.conductors();
    if (state == null || conductors == null) {
      return null;
    }
    Ybus from = feeder.ybus();
    Ybus to = next.ybus();
    State guess = new State(next.size(), to.length());
    for (int node = 0; node < conductors.circuit.nodes().size(); node++) {
      if (to.slotOfConductor(node) != to.ground) {
        System.arraycopy(
            state.u, 2 * from.slotOfConductor(node), guess.u, 2 * to.slotOfConductor(node), 2);
      }
    }
    return guess;
  }

  private Regulation settled(List<Notice> notices, Function<Feeder, Growth> growing) {
    Network still = feeder.network().settled(notices);
    if (rough) {
      return acrossJumps(still, growing, this);
    }
    Feeder last = Feeder.of(still);
    return new Regulation(last, setPoints, growing.apply(last), state, iterations, false);
  }

  private static List<Controller.Move> soonest(Solution solution) {
    Network network = solution.feeder().network();
    PhaseDevices devices = network.devices();
    return devices == null
        ? soonest(TapRelay.controls(network), OperatingPoint.of(solution), network.positions())
        : soonest(devices.controllers(), solution.voltages(), network.positions());
  }

  private static <F> List<Controller.Move> soonest(
      List<Controller<F>> controllers, F flow, Positions at) {
    List<Controller.Move> moves = new ArrayList<>();
    controllers.forEach(controller -> controller.sample(flow, at).ifPresent(moves::add));
    double least = moves.stream().mapToDouble(Controller.Move::delay).min().orElse(0);
    moves.removeIf(move -> move.delay() > least);
    return moves;
  }

  private static Notice hunting(List<List<ControlState>> cycle) {
    List<String> moving = new ArrayList<>();
    for (int k = 0; k < cycle.get(0).size(); k++) {
      int controller = k;
      if (cycle.stream().map(states -> states.get(controller)).distinct().count() > 1) {
        moving.add(cycle.get(0).get(k).id());
      }
    }
    return new Notice(
        "hunting",
        moving,
        (moving.size() == 1 ? "The controller " : "The controllers ")
            + Text.list(moving, 10)
            + (moving.size() == 1 ? " hunts" : " hunt")
            + ": no setting keeps the voltage in the band, which may be narrower than a step. The result"
            + " is that of the last setting tried.");
  }
}
