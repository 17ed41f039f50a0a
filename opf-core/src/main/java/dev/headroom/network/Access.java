package dev.headroom.network;

import dev.headroom.internal.network.Internals;
import dev.headroom.internal.network.Wiring;
import java.util.BitSet;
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
  public Network withinBand(Network network) {
    return network.with(network.operation.withinBand());
  }
}
