package dev.headroom.network;

import dev.headroom.internal.device.PhaseDevices;
import dev.headroom.internal.device.Positions;
import dev.headroom.internal.grid.Law;
import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.grid.Trees;
import dev.headroom.internal.nodal.Ybus;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is found once for a topology: the trees, the order of the nodes and the pattern of the
 * factors. Injections do not touch it, and a tap or a capacitor step gives new values in that
 * pattern. Those depend on the positions alone, and not on the way to them. Safe to share.
 */
final class CompiledGrid {
  /** The grid at some positions. What is made on first use is equal in threads that race. */
  static final class Stamped {
    final Trees trees;
    private final Positions positions;

    /** The grid whose pattern it has, or null if that is its own. */
    private final @Nullable Stamped like;

    private volatile @Nullable Ybus ybus;
    private volatile @Nullable Placed placed;

    private record Placed(Placement placement, Law.Form laws, Ports ports) {}

    private Stamped(Trees trees, Positions positions, @Nullable Stamped like) {
      this.trees = trees;
      this.positions = positions;
      this.like = like;
    }

    Ybus ybus() {
      Ybus known = ybus;
      if (known == null) {
        known = like == null ? Ybus.of(trees) : like.ybus().restamped(like.trees, trees);
        ybus = known;
      }
      return known;
    }

    /** The ports of a feeder on this grid. By phase no tap changes them. */
    Ports ports(Feeder feeder) {
      Network network = feeder.network();
      Stamped keeper = like != null && network.byPhase() ? like : this;
      Placed known = keeper.placed;
      if (known == null
          || known.placement != network.placement
          || known.laws != network.state.laws()) {
        known =
            new Placed(
                network.placement,
                network.state.laws(),
                new PortCompiler(feeder, keeper).compile(false));
        keeper.placed = known;
      }
      return known.ports;
    }

    /** The same with spare ports at the buses that have no ground. */
    Ports portsWithSpares(Feeder feeder) {
      return new PortCompiler(feeder, like != null ? like : this).compile(true);
    }
  }

  /** Lays out the networks of one topology. */
  interface Compiler {
    /** The trees at the network's positions; null if those connect other nodes. */
    @Nullable Trees restamp(Network network);
  }

  private record Source(int position, String id, int bus) {}

  private final List<Source> sources;
  private final Stamped given;

  /** Null if nothing can move, since it holds on to more than the trees do. */
  private final @Nullable Compiler compiler;

  private volatile Stamped last;

  private CompiledGrid(Network network, List<Source> sources) {
    this.sources = sources;
    Compiler own = compiler(network);
    given = new Stamped(Objects.requireNonNull(own.restamp(network)), network.positions(), null);
    compiler = network.byPhase() || !network.tapChangers().isEmpty() ? own : null;
    last = given;
  }

  private static Compiler compiler(Network network) {
    PhaseDevices devices = network.devices();
    return devices == null ? BalancedCompiler.of(network) : new PhaseCompiler(network, devices);
  }

  /** The grid of a network, which is compiled only if none of that topology has been. */
  static Stamped of(Network network) {
    List<Source> sources = new ArrayList<>();
    for (int k = 0; k < network.generators().size(); k++) {
      Generator each = network.generators().get(k);
      if (each.inService() && each.control() == Generator.Control.SOURCE) {
        sources.add(new Source(k, each.id(), network.placement.generatorBus[k]));
      }
    }
    CompiledGrid known = network.equipment.compiled;
    if (known == null || !known.sources.equals(sources)) {
      known = new CompiledGrid(network.withPositions(network.equipment.positions), sources);
      network.equipment.compiled = known;
    }
    return known.at(network);
  }

  private Stamped at(Network network) {
    Positions wanted = network.positions();
    Stamped known = last;
    if (compiler == null || given.positions.sameAs(wanted)) {
      return given;
    }
    if (!known.positions.sameAs(wanted)) {
      Trees trees = compiler.restamp(network);
      // A series capacitor that opens, or parallel transformers whose taps part, is a new topology.
      known =
          trees != null
              ? new Stamped(trees, wanted, given)
              : new CompiledGrid(network, sources).given;
      last = known;
    }
    return known;
  }

  static InputException noSource(Network network) {
    return new InputException(
        network.name() + ": no source (reference bus, external grid) is in service");
  }
}
