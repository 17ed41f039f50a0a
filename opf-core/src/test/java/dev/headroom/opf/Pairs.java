package dev.headroom.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Bus;
import dev.headroom.network.Cost;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;

/** Networks of a source at bus a and a load of 1 MW at bus b, where 100 ohms are 1 p.u. */
final class Pairs {
  static final double ANY = Double.POSITIVE_INFINITY;
  static final Generator SOURCE =
      Generator.source("s", "a", 1).withCost(Cost.polynomial(0, 40), Cost.NONE);

  /** A lossless line of 0.1 p.u. */
  static final Line LINE = Line.of("ab", "a", "b", 0, 10);

  private Pairs() {}

  static Network.Builder pair(Generator source, Line line) {
    return Network.builder("net")
        .add(Bus.of("a", 10))
        .add(Bus.of("b", 10))
        .add(source)
        .add(line)
        .add(Load.of("d", "b", 1, 0));
  }

  static Generator local(double maxPMw, double mostQMvar, Cost cost, Cost reactiveCost) {
    return Generator.of("g", "b", 0, 0)
        .withBounds(0, maxPMw, -mostQMvar, mostQMvar)
        .withCost(cost, reactiveCost);
  }

  /** A source of reactive power at bus b that controls its voltage. */
  static Generator condenser(double mostQMvar) {
    return local(0, mostQMvar, Cost.NONE, Cost.NONE)
        .withSetPoints(Generator.Control.VOLTAGE, 0, 0, 1);
  }

  static OpfResult cheapest(Network.Builder network) {
    return Opf.dispatch(network.build(), Objective.COST).solve();
  }

  static OperatingPoint.GeneratorOutput output(OpfResult result, int generator) {
    return result.point().orElseThrow().generators().get(generator);
  }
}
