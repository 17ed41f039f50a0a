package dev.headroom.network;

import dev.headroom.internal.network.Conductors;
import dev.headroom.internal.network.Internals;
import dev.headroom.internal.network.Law;
import dev.headroom.internal.network.Ports;
import dev.headroom.internal.network.Wiring;
import dev.headroom.internal.nodal.Grid;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The implementation of {@link Internals}. */
final class Access extends Internals {
  @Override
  public Network switched(Network network, ElementKind kind, String id, boolean closed) {
    return Scenarios.switched(network, Set.of(new Lookup.Found(kind, id)), closed);
  }

  @Override
  public Network part(Network network, BitSet buses) {
    return Scenarios.part(network, buses);
  }

  @Override
  public @Nullable Wiring wiring(Network network) {
    return network.operation.wiring();
  }

  @Override
  public Network withWiring(Network network, Wiring wiring) {
    return network.with(network.operation.withWiring(wiring));
  }

  @Override
  public Network withTaps(Network network, Map<Integer, Double> taps) {
    return Scenarios.taps(network, taps);
  }

  @Override
  public Network settled(Network network, List<Notice> warnings) {
    Network settled = network.with(network.operation.withControls(Operation.Controls.SETTLED));
    if (warnings.isEmpty()) {
      return settled;
    }
    Network.Builder copy = settled.toBuilder();
    warnings.forEach(copy::warn);
    return copy.build();
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Changing loads or generators shares all else.
  public Feeder recompile(Feeder feeder, Network network) {
    Network was = feeder.network();
    boolean same =
        was.placement.lineFrom == network.placement.lineFrom
            && was.operation.wiring() == network.operation.wiring()
            && sources(was).equals(sources(network));
    return same ? new Feeder(network, feeder.layout) : Feeder.of(network);
  }

  /** The position and the bus of each source in service. */
  private static List<Integer> sources(Network network) {
    List<Integer> sources = new ArrayList<>();
    for (int k = 0; k < network.generators().size(); k++) {
      Generator each = network.generators().get(k);
      if (each.inService() && each.control() == Generator.Control.SOURCE) {
        sources.add(k);
        sources.add(network.placement.generatorBus[k]);
      }
    }
    return sources;
  }

  @Override
  public Ports ports(Feeder feeder) {
    return feeder.ports();
  }

  @Override
  public Grid grid(Feeder feeder) {
    Grid known = feeder.layout.grid;
    if (known == null) {
      known = Grid.assemble(feeder);
      feeder.layout.grid = known;
    }
    return known;
  }

  @Override
  public @Nullable Conductors conductors(Feeder feeder) {
    return feeder.layout.conductors;
  }

  @Override
  public Network withLaws(Network network, Law.Form form) {
    return network.with(network.operation.withLaws(form));
  }
}
