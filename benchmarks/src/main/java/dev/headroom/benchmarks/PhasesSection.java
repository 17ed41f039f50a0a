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
import java.nio.file.Files;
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
  public void measure(Settings settings, Block block, Scratch scratch) throws IOException {
    if (settings.covers(Shape.BUSHY.label())) {
      iterations(settings, block);
    }
    Path master = settings.sharedCases().resolve("opendss/ieee8500/Master.dss");
    if (settings.covers("ieee8500") && Files.exists(master)) {
      commands(master, settings, block, scratch);
    }
  }

  private static void iterations(Settings settings, Block block) {
    Measure cost = block.measure("Iteration: time a node over the balanced tree's").atMost(10);
    Measure time = block.measure("Ten times the nodes: time").atMost(Measure.IN_STEP);
    Block.Rows rows = block.rows("phases", "nodes seconds balanced_seconds ratio growth");
    for (int nodes = LEAST_NODES; nodes <= settings.buses(MOST_NODES); nodes *= 10) {
      Network byPhase = Unbalanced.of(Feeders.passive(Shape.BUSHY, nodes / Unbalanced.PHASES));
      int count = Feeder.of(byPhase).size();
      Contender<Integer> ours = new Contender<>(newton(byPhase));
      Contender<Integer> balanced = new Contender<>(newton(Feeders.passive(Shape.BUSHY, count)));
      Race.warmUp(nodes == LEAST_NODES ? 4 : 0, List.of(ours, balanced));
      Race.run(settings.seconds(1.5), 3, List.of(ours, balanced));
      double seconds = ours.seconds() / ours.result();
      double yardstick = balanced.seconds() / balanced.result();
      double ratio = cost.add(count + " nodes", seconds / yardstick);
      rows.add(count, seconds, yardstick, ratio, time.addGrowth("nodes", count, seconds));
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

  private static void commands(Path master, Settings settings, Block block, Scratch scratch) {
    Command headroom = Command.headroom(settings.root()).inHeap(HEAP);
    Block.Rows rows = block.rows("ieee8500", "command seconds balanced_seconds ratio");
    Path balanced = scratch.write("balanced", Feeders.passive(Shape.BUSHY, BALANCED_BUSES));
    for (String study : List.of("flow", "loadability")) {
      boolean flow = study.equals("flow");
      Command command = flow ? headroom.with(study) : headroom.with(study, "--limits=none");
      Contender<Command.Run> ours = new Contender<>(command.with(master)::run);
      Contender<Command.Run> yardstick = new Contender<>(command.with(balanced)::require);
      Race.run(settings.seconds(10), 1, List.of(ours, yardstick));
      double seconds = ours.result().exitCode() == 0 ? ours.seconds() : Double.NaN;
      Measure measure = block.measure("`" + study + "` on `ieee8500` over a balanced file");
      double ratio = measure.atMost(flow ? 5 : 20).add("ieee8500", seconds / yardstick.seconds());
      rows.add(study, seconds, yardstick.seconds(), ratio);
    }
  }
}
