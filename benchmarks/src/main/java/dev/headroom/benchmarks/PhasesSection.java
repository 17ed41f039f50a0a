package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Race.Contender;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.flow.Newton;
import dev.headroom.internal.flow.SetPoints;
import dev.headroom.internal.flow.State;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Three-phase networks against balanced ones: a Newton iteration, and the command from cold. */
final class PhasesSection implements Section {
  private static final int LEAST_NODES = 2000;
  private static final int MOST_NODES = 200_000;
  private static final int BALANCED_BUSES = 8500;
  private static final String HEAP = "1g";

  @Override
  public String name() {
    return "phases";
  }

  @Override
  public void measure(Settings settings, Block block) throws IOException {
    if (settings.covers(Shape.BUSHY.label())) {
      iterations(settings, block);
    }
    for (Path master : settings.shared(List.of("opendss/ieee8500/Master.dss"))) {
      commands(master, settings, block);
    }
  }

  private static void iterations(Settings settings, Block block) {
    Measure cost = block.measure("Iteration: time a node over the balanced tree's").atMost(10);
    Measure growth = block.measure("Ten times the nodes: time").atMost(ScalingSection.MOST_GROWTH);
    Block.Rows rows = block.rows("phases", "nodes seconds balanced_seconds ratio growth");
    double previous = Double.NaN;
    for (int nodes = LEAST_NODES; nodes <= settings.buses(MOST_NODES); nodes *= 10) {
      Network byPhase = Unbalanced.of(Feeders.passive(Shape.BUSHY, nodes / Unbalanced.PHASES));
      int count = Feeder.of(byPhase).size();
      Supplier<Integer> phases = newton(byPhase);
      Supplier<Integer> tree = newton(Feeders.passive(Shape.BUSHY, count));
      Race.warmUp(nodes == LEAST_NODES ? 4 : 0, List.of(phases, tree));
      Contender<Integer> ours = new Contender<>(phases);
      Contender<Integer> balanced = new Contender<>(tree);
      Race.run(settings.seconds(1.5), 3, List.of(ours, balanced));
      double seconds = ours.seconds() / ours.result();
      double yardstick = balanced.seconds() / balanced.result();
      String name = count + " nodes";
      if (nodes > LEAST_NODES) {
        growth.add(name, seconds / previous);
      }
      rows.add(count, seconds, yardstick, cost.add(name, seconds / yardstick), seconds / previous);
      previous = seconds;
    }
  }

  /** Newton's method from the unloaded network, already analysed. It gives its iterations. */
  static Supplier<Integer> newton(Network network) {
    Feeder feeder = Feeder.of(network);
    Demand loads = Growth.ofBuses(feeder, List.of()).all();
    SetPoints setPoints = SetPoints.of(feeder, loads, network.generators());
    Newton newton = new Newton(feeder, setPoints.held());
    State flat = newton.flat();
    return () -> {
      int before = newton.iterations();
      if (!newton.solve(flat.copy(), setPoints.demand(), 0, setPoints.demand())) {
        throw new IllegalStateException("Newton's method fails on " + feeder.size() + " nodes");
      }
      return newton.iterations() - before;
    };
  }

  private static void commands(Path master, Settings settings, Block block) throws IOException {
    record Study(String command, List<String> flags, double mostRatio) {}
    Command headroom = Command.headroom(settings.root()).inHeap(HEAP);
    Block.Rows rows = block.rows("ieee8500", "command seconds balanced_seconds ratio");
    try (Scratch scratch = new Scratch()) {
      Path balanced = scratch.write("balanced", Feeders.passive(Shape.BUSHY, BALANCED_BUSES));
      for (Study study :
          List.of(
              new Study("flow", List.of(), 5),
              new Study("loadability", List.of("--limits=none"), 20))) {
        Command command = headroom.with(study.command()).with(study.flags().toArray());
        Contender<Command.Run> ours = new Contender<>(command.with(master)::run);
        Contender<Command.Run> yardstick = new Contender<>(command.with(balanced)::require);
        Race.run(settings.seconds(10), 1, List.of(ours, yardstick));
        double seconds = ours.result().exitCode() == 0 ? ours.seconds() : Double.NaN;
        double ratio =
            block
                .measure("`" + study.command() + "` on `ieee8500` over a balanced file")
                .atMost(study.mostRatio())
                .add("ieee8500", seconds / yardstick.seconds());
        rows.add(study.command(), seconds, yardstick.seconds(), ratio);
      }
    }
  }
}
