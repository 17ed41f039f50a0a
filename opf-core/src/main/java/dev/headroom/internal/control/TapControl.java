package dev.headroom.internal.control;

import dev.headroom.flow.ControlState;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.network.Controller;
import dev.headroom.internal.network.Internals;
import dev.headroom.network.Feeder;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.TapChanger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A {@link TapChanger} at work: one step a round toward its band, or straight there if it can. */
record TapControl(int index, TapChanger changer, int line) implements Controller {
  /** A continuous changer is content this near to its aim, in p.u., however narrow its band. */
  private static final double NEAR = 1e-9;

  static List<Controller> of(Network network) {
    List<Controller> controls = new ArrayList<>();
    Map<String, Integer> lines = new HashMap<>();
    for (int k = 0; !network.tapChangers().isEmpty() && k < network.lines().size(); k++) {
      lines.put(network.lines().get(k).id(), k);
    }
    for (TapChanger changer : network.tapChangers()) {
      controls.add(
          new TapControl(controls.size(), changer, lines.getOrDefault(changer.line(), -1)));
    }
    return controls;
  }

  @Override
  public ControlState state() {
    return new ControlState(changer.id(), changer.position(), null);
  }

  @Override
  public Optional<Action> sample(Reading flow) {
    Feeder feeder = flow.point().feeder();
    int node = feeder.nodeOfBus(feeder.network().busIndex(changer.bus()));
    if (node < feeder.roots() || feeder.nodeOfLine(line) < 0) {
      return Optional.empty();
    }
    double vm = measured(flow.point(), node);
    double wanted = Math.max(changer.minVmPu(), Math.min(vm, changer.maxVmPu()));
    double slope = slope(feeder);
    if (Math.abs(wanted - vm) <= NEAR || slope == 0) {
      return Optional.empty();
    }
    double target = changer.continuous() ? within(vm, slope) : next((wanted - vm) / slope > 0);
    return target == changer.position()
        ? Optional.empty()
        : Optional.of(
            new Action(0, network -> Internals.get().withTaps(network, Map.of(index, target))));
  }

  /** |V − z I|, for the current I that the transformer delivers to the bus. */
  private double measured(OperatingPoint point, int node) {
    double vm = point.vmPu(node);
    Network network = point.feeder().network();
    int winding = changer.rOhm() == 0 && changer.xOhm() == 0 ? -1 : windingAtBus(network);
    if (winding < 0) {
      return vm;
    }
    OperatingPoint.LineFlow flow = point.lines().get(winding);
    boolean atTo = flow.to().equals(changer.bus());
    double p = atTo ? -flow.pToMw() : -flow.pMw();
    double q = atTo ? -flow.qToMvar() : -flow.qMvar();
    double kv = point.feeder().bus(node).baseKv();
    double r = changer.rOhm() / (kv * kv);
    double x = changer.xOhm() / (kv * kv);
    return Math.hypot(vm - (r * p + x * q) / vm, (x * p - r * q) / vm);
  }

  /** The tapped line if it ends at the bus, or else the other arm of a three-winding star. */
  private int windingAtBus(Network network) {
    Line own = network.lines().get(line);
    Set<String> ends = new HashSet<>(List.of(own.from(), own.to()));
    for (int k = 0; !ends.contains(changer.bus()) && k < network.lines().size(); k++) {
      Line arm = network.lines().get(k);
      if ((arm.to().equals(changer.bus()) && ends.contains(arm.from()))
          || (arm.from().equals(changer.bus()) && ends.contains(arm.to()))) {
        return k;
      }
    }
    return ends.contains(changer.bus()) ? line : -1;
  }

  /**
   * About how much the voltage rises for one more position, relative to itself. A larger ratio
   * lowers the to side, and a bus that is neither end is taken to lie on the side that is fed.
   */
  private double slope(Feeder feeder) {
    List<TapChanger.Step> steps = changer.steps();
    TapChanger.Step first = steps.get(0);
    TapChanger.Step last = steps.get(steps.size() - 1);
    Line own = feeder.network().lines().get(line);
    boolean toSide =
        own.to().equals(changer.bus())
            || (!own.from().equals(changer.bus())
                && feeder.toNode(line) == feeder.nodeOfLine(line));
    double change = Math.log(last.line().ratio() / first.line().ratio());
    return change == 0 ? 0 : (toSide ? -change : change) / (last.position() - first.position());
  }

  private double within(double vm, double slope) {
    double middle = (changer.minVmPu() + changer.maxVmPu()) / 2;
    double aim =
        Double.isFinite(middle)
            ? middle
            : Math.max(changer.minVmPu(), Math.min(vm, changer.maxVmPu()));
    List<TapChanger.Step> steps = changer.steps();
    double position = changer.position() + (aim - vm) / slope;
    return Math.max(
        steps.get(0).position(), Math.min(position, steps.get(steps.size() - 1).position()));
  }

  /** The nearest step above or below, or the present position if there is none. */
  private double next(boolean up) {
    double sign = up ? 1 : -1;
    return sign
            * changer.steps().stream()
                .mapToDouble(step -> sign * step.position())
                .filter(position -> position > sign * changer.position())
                .min()
                .orElse(sign * changer.position())
        + 0.0;
  }
}
