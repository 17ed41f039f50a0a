package dev.headroom.flow;

import dev.headroom.internal.device.Controller;
import dev.headroom.internal.device.Positions;
import dev.headroom.internal.device.TapControl;
import dev.headroom.internal.device.Taps;
import dev.headroom.network.Feeder;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.TapChanger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a {@link TapChanger} measures, at the line at this position. */
record TapRelay(TapChanger changer, int line) implements TapControl.Relay<OperatingPoint> {
  /** A continuous changer is content this near to its aim, in p.u., however narrow its band. */
  private static final double NEAR = 1e-9;

  static List<Controller<OperatingPoint>> controls(Network network) {
    List<Controller<OperatingPoint>> controls = new ArrayList<>();
    for (TapChanger changer : network.tapChangers()) {
      List<Double> steps = changer.steps().stream().map(TapChanger.Step::position).toList();
      Taps taps =
          changer.continuous()
              ? new Taps.Continuous(steps.get(0), steps.get(steps.size() - 1))
              : new Taps.Listed(steps);
      controls.add(
          new TapControl<>(
              changer.id(),
              controls.size(),
              taps,
              new TapRelay(changer, network.lineIndex(changer.line()))));
    }
    return controls;
  }

  @Override
  public List<TapControl.Call> read(OperatingPoint flow, Positions at) {
    Feeder feeder = flow.feeder();
    int node = feeder.nodeOfBus(feeder.network().busIndex(changer.bus()));
    if (node < feeder.roots() || feeder.nodeOfLine(line) < 0) {
      return List.of();
    }
    double vm = measured(flow, node);
    double edge = Math.max(changer.minVmPu(), Math.min(vm, changer.maxVmPu()));
    double middle = (changer.minVmPu() + changer.maxVmPu()) / 2;
    double aim = Double.isFinite(middle) ? middle : edge;
    double slope = slope(feeder);
    return Math.abs(edge - vm) <= NEAR || slope == 0
        ? List.of()
        : List.of(new TapControl.Call((aim - vm) / slope, false, 0));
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
}
