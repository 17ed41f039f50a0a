package dev.headroom.benchmarks;

import com.powsybl.loadflow.LoadFlowResult;
import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Race.Contender;
import dev.headroom.benchmarks.Workload.Question;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.BusVoltage;
import dev.headroom.flow.OperatingPoint.LineFlow;
import dev.headroom.flow.PowerFlow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The power flow against PowSyBl Open Load Flow. */
final class FlowSection implements Section {
  /** The largest difference of two voltages that agree, in p.u. */
  private static final double AGREEMENT = 1e-6;

  /** What the peer writes back into its network. */
  private record Tables(List<BusVoltage> buses, List<LineFlow> lines) {}

  @Override
  public void measure(Settings settings, Block block, Scratch scratch) throws IOException {
    List<Workload> workloads = Workload.shared(settings, "matpower", "loops");
    // The peer has one slack bus in each connected part.
    workloads.removeIf(workload -> !workload.radial() && workload.sources() > 1);
    for (Shape shape : settings.covered("", Shape.DEEP, Shape.BUSHY)) {
      workloads.add(Workload.generated(shape, settings.buses(40_000), Question.LOADABILITY, false));
      workloads.add(Workload.generated(shape, settings.buses(40_000), Question.LOADABILITY, true));
    }
    List<OpenLoadFlow> peers = new ArrayList<>();
    List<Supplier<?>> ourTasks = new ArrayList<>();
    List<Supplier<?>> theirTasks = new ArrayList<>();
    for (Workload workload : workloads) {
      OpenLoadFlow peer = new OpenLoadFlow(workload.network());
      peers.add(peer);
      if (workload.buses() < 1000) {
        ourTasks.add(workload.timed(FlowSection::solve));
        theirTasks.add(peer::solve);
      }
    }
    Race.warmUp(4, ourTasks);
    // The peer has far more code to compile.
    Race.warmUp(settings.seconds(20), theirTasks);

    Measure radial = block.measure("Times faster, radial").atLeast(10);
    Measure looped = block.measure("Times faster, with loops").atLeast(10);
    Block.Rows rows =
        block.rows("flow", "case buses radial seconds peer_seconds voltages_differ_by ratio");
    for (int k = 0; k < workloads.size(); k++) {
      Workload workload = workloads.get(k);
      try (OpenLoadFlow peer = peers.get(k)) {
        Contender<Tables> ours = workload.timed(FlowSection::solve);
        Contender<LoadFlowResult> theirs = new Contender<>(peer::solve);
        Race.run(settings.seconds(0.4), 2, List.of(ours, theirs));
        double difference = theirs.result().isFullyConverged() ? 0 : Double.NaN;
        for (BusVoltage bus : ours.result().buses()) {
          difference = Math.max(difference, Math.abs(bus.vmPu() - peer.vmPu(bus.id())));
        }
        double ratio = difference <= AGREEMENT ? theirs.seconds() / ours.seconds() : Double.NaN;
        boolean tree = workload.radial();
        String name = workload.name();
        (tree ? radial : looped).add(name, ratio);
        rows.add(name, workload.buses(), tree, ours.seconds(), theirs.seconds(), difference, ratio);
      }
    }
    block.text("Against Open Load Flow " + OpenLoadFlow.version() + ".");
  }

  private static Tables solve(Workload workload) {
    OperatingPoint point = PowerFlow.solve(workload.network()).point().orElseThrow();
    return new Tables(List.copyOf(point.buses()), List.copyOf(point.lines()));
  }
}
