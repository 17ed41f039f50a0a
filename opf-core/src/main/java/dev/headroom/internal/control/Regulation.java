package dev.headroom.internal.control;

import dev.headroom.flow.ControlState;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Text;
import dev.headroom.internal.attempt.Log;
import dev.headroom.internal.flow.Flows;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.flow.LoadPath;
import dev.headroom.internal.flow.SetPoints;
import dev.headroom.internal.flow.Solution;
import dev.headroom.internal.flow.State;
import dev.headroom.internal.network.Conductors;
import dev.headroom.internal.network.Controller;
import dev.headroom.internal.network.Internals;
import dev.headroom.internal.network.Law;
import dev.headroom.internal.network.Ports;
import dev.headroom.internal.network.Wiring;
import dev.headroom.internal.nodal.Grid;
import dev.headroom.internal.nodal.NodeVoltages;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A network's power flow, after its controllers have come to rest. After each solve all are asked,
 * and those with the least delay act.
 *
 * @param feeder of the network as the controllers left it
 * @param state null if there is no power flow
 */
public record Regulation(
    Feeder feeder, SetPoints setPoints, Growth growth, @Nullable State state, int iterations) {
  /** Enough for several controllers in turn to cross their whole range. */
  private static final int MOST_ROUNDS = 300;

  /** A setting may come round twice, since a capacitor that has opened is slower to close. */
  private static final int MOST_VISITS = 2;

  private static final Log LOG = new Log("dev.headroom.flow");

  /** Solves a network, whose margin is to grow the loads that the function chooses. */
  public static Regulation solve(Network network, Function<Feeder, Growth> growing) {
    Regulation flow = acrossJumps(network, growing, null);
    if (!network.controls()) {
      return flow;
    }
    List<List<ControlState>> visited = new ArrayList<>();
    for (Solution solution = flow.solution(); solution != null; solution = flow.solution()) {
      Network now = flow.feeder.network();
      List<Controller> controllers = controllers(now);
      List<Controller.Action> actions = soonest(controllers, solution);
      List<ControlState> states = controllers.stream().map(Controller::state).toList();
      int before = visited.indexOf(states);
      visited.add(states);
      LOG.debug(
          () -> "controllers, round " + visited.size() + ": " + actions.size() + " want to act");
      if (actions.isEmpty()) {
        return flow.settled(List.of(), growing);
      } else if (Collections.frequency(visited, states) > MOST_VISITS
          || visited.size() > MOST_ROUNDS) {
        return flow.settled(
            List.of(
                hunting(visited.subList(before < 0 ? visited.size() - 2 : before, visited.size()))),
            growing);
      }
      for (Controller.Action action : actions) {
        now = action.change().apply(now);
      }
      flow = acrossJumps(now, growing, flow);
    }
    return flow.settled(List.of(), growing);
  }

  /** The controllers of a network, whether they act or not. */
  public static List<Controller> controllers(Network network) {
    Wiring wiring = Internals.get().wiring(network);
    List<Controller> all = new ArrayList<>(wiring == null ? List.of() : wiring.controllers());
    all.addAll(TapControl.of(network));
    return all;
  }

  /** The stable solution, if there is one. */
  public @Nullable Solution solution() {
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
    if (exact.state != null || !jumps(exact.feeder)) {
      return exact;
    }
    LOG.debug(() -> "power flow: rounding off the jumps in the laws of loads");
    return once(Internals.get().withLaws(network, Law.Form.SMOOTHED), growing, earlier);
  }

  private static boolean jumps(Feeder feeder) {
    Ports ports = Ports.of(feeder);
    return IntStream.range(feeder.size(), ports.count())
        .mapToObj(port -> ports.law(port, false))
        .anyMatch(law -> !law.smoothed().equals(law));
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
        feeder, setPoints, growth, point == null ? null : point.state(), iterations);
  }

  /** These voltages on another feeder of the same conductors, where a solve is costly. */
  private @Nullable State guessFor(Feeder next) {
    Conductors conductors = Internals.get().conductors(next);
    if (state == null || conductors == null) {
      return null;
    }
    Grid from = Grid.of(feeder);
    Grid to = Grid.of(next);
    State guess = new State(next.size(), to.length());
    for (int node = 0; node < conductors.circuit.nodes().size(); node++) {
      if (to.slotOfConductor(node) != to.ground) {
        System.arraycopy(
            state.u, 2 * from.slotOfConductor(node), guess.u, 2 * to.slotOfConductor(node), 2);
      }
    }
    return guess;
  }

  private Regulation settled(List<Notice> warnings, Function<Feeder, Growth> growing) {
    Internals internals = Internals.get();
    Feeder last = internals.recompile(feeder, internals.settled(feeder.network(), warnings));
    return new Regulation(last, setPoints, growing.apply(last), state, iterations);
  }

  private static List<Controller.Action> soonest(List<Controller> controllers, Solution solution) {
    Controller.Reading reading = new Measured(solution.point(), solution);
    List<Controller.Action> actions = new ArrayList<>();
    controllers.forEach(controller -> controller.sample(reading).ifPresent(actions::add));
    double least = actions.stream().mapToDouble(Controller.Action::delay).min().orElse(0);
    actions.removeIf(action -> action.delay() > least);
    return actions;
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

  private record Measured(OperatingPoint point, Solution solution) implements Controller.Reading {
    @Override
    public double re(int node) {
      return voltages().re(node);
    }

    @Override
    public double im(int node) {
      return voltages().im(node);
    }

    private NodeVoltages voltages() {
      return new NodeVoltages(Grid.of(solution.feeder()), solution.state().u);
    }
  }
}
