package dev.headroom.opf;

import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.grid.Law;
import dev.headroom.internal.opf.Goal;
import dev.headroom.internal.opf.Study;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What is asked of which network. Variants of a study share it, and compile it once. */
final class OpfCase {
  final Network network;
  final Goal goal;

  /** What the user should know of how the question was put. */
  final List<Notice> notices;

  private final Function<Feeder, Growth> growing;
  private @Nullable Study compiled;

  private OpfCase(
      Network network, Goal goal, Function<Feeder, Growth> growing, List<Notice> notices) {
    if (!network.unmodelled().isEmpty()) {
      throw new InputException(
          network.name()
              + ": an OPF would depend on what is not modelled: "
              + String.join("; ", network.unmodelled()));
    }
    this.network = network;
    this.goal = goal;
    this.growing = growing;
    this.notices = notices;
  }

  static OpfCase of(Network network, Goal goal, Function<Feeder, Growth> growing) {
    return new OpfCase(network, goal, growing, List.of());
  }

  /** The same where the network's own loads grow. A feeder by phase is then not redispatched. */
  static OpfCase ofLoadability(Network network, Goal goal, Function<Feeder, Growth> growing) {
    if (!network.byPhase()) {
      return of(network, goal, growing);
    }
    List<Generator> held = new ArrayList<>(network.generators());
    boolean narrowed = false;
    for (int k = 0; k < held.size(); k++) {
      Generator each = held.get(k);
      if (!network.consumes(k)) {
        held.set(k, Opf.atSetPoints(each, each.capability().fixedVoltage()));
        narrowed |= each.inService() && !held.get(k).equals(each);
      }
    }
    Notice notice =
        Notice.of(
            "generators-held",
            "Generators and inverters keep their set-points while the load grows.");
    return new OpfCase(
        network.withGenerators(held), goal, growing, narrowed ? List.of(notice) : List.of());
  }

  /** The same with the corners and jumps of its devices' laws rounded off. */
  OpfCase rounded() {
    return new OpfCase(compiled().network().withLaws(Law.Form.ROUNDED), goal, growing, notices);
  }

  /** The study within the network's limits. */
  synchronized Study compiled() {
    if (compiled == null) {
      Feeder feeder = Feeder.of(PowerFlow.settle(network)).withSparePorts();
      compiled = Study.of(feeder, goal, growing.apply(feeder));
    }
    return compiled;
  }
}
