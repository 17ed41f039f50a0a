package dev.headroom.stability.internal.curve;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.stability.Region.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A network whose loads at two buses are the coordinates of a plane. */
public final class Plane {
  private final List<Axis> axes = new ArrayList<>();
  private final Network rest;

  /** The buses go by id or name. With a power factor of NaN, each keeps its own. */
  public Plane(Network network, List<String> buses, double powerFactor) {
    Feeder feeder = Feeder.of(network);
    Network left = network;
    for (String given : buses) {
      String bus = network.idOf(ElementKind.BUS, given);
      int node = feeder.nodeOfBus(network.busIndex(bus));
      if (node < feeder.roots()) {
        throw new InputException(
            (network.name() + ": " + Labels.of(network, ElementKind.BUS, bus))
                + (node < 0
                    ? " is not supplied"
                    : " is a source, where no load leads to collapse"));
      } else if (axes.stream().anyMatch(axis -> axis.bus().equals(bus))) {
        throw new InputException("a region takes two different buses, not " + bus + " twice");
      }
      left = takeAxis(left, bus, powerFactor);
    }
    rest = left;
  }

  /** Makes an axis of all that a bus consumes, and returns the network without that. */
  private Network takeAxis(Network network, String bus, double powerFactor) {
    double p = 0;
    double q = 0;
    List<Load> loads = new ArrayList<>();
    for (Load load : network.loads()) {
      if (!load.bus().equals(bus)) {
        loads.add(load);
      } else if (load.inService()) {
        p += load.pMw();
        q += load.qMvar();
      }
    }
    List<Generator> generators = new ArrayList<>();
    for (int k = 0; k < network.generators().size(); k++) {
      Generator generator = network.generators().get(k);
      if (!generator.bus().equals(bus) || !network.consumes(k)) {
        generators.add(generator);
      } else if (generator.inService()) {
        p -= generator.pMw();
        q -= generator.qMvar();
      }
    }
    if (p <= 0 && (p != 0 || q != 0)) {
      // Infeed or pure reactive load stays as it is. As a load it would grow with the bus.
      String id = unused(name -> generators.stream().anyMatch(each -> each.id().equals(name)));
      generators.add(Generator.of(id, bus, -p, -q));
    }
    double ownRatio = p > 0 ? q / p : 0;
    double ratio = Math.sqrt(1 - powerFactor * powerFactor) / powerFactor;
    axes.add(new Axis(bus, Math.max(p, 0), Double.isNaN(ratio) ? ownRatio : ratio));
    return network.withLoads(loads).withGenerators(generators);
  }

  public List<Axis> axes() {
    return List.copyOf(axes);
  }

  /** The network with no load at the two buses. */
  public Network origin() {
    return rest;
  }

  /** The point with these loads, of which those that are not zero grow. */
  @Nullable OperatingPoint solve(double firstMw, double secondMw) {
    List<Load> loads = new ArrayList<>(rest.loads());
    List<String> growing = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      double mw = k == 0 ? firstMw : secondMw;
      Axis axis = axes.get(k);
      if (mw > 0) {
        String id = unused(name -> loads.stream().anyMatch(load -> load.id().equals(name)));
        loads.add(Load.of(id, axis.bus(), mw, mw * axis.mvarPerMw()));
        growing.add(axis.bus());
      }
    }
    return PowerFlow.solve(rest.withLoads(loads), growing).point().orElse(null);
  }

  private static String unused(Predicate<String> taken) {
    String id = "region";
    while (taken.test(id)) {
      id += "+";
    }
    return id;
  }
}
