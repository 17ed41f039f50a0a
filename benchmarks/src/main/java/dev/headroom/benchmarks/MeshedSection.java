package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Workload.Question;
import dev.headroom.internal.solver.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** One OPF against Ipopt on the public networks with loops. */
final class MeshedSection implements Section {
  @Override
  public void measure(Settings settings, Block block, Scratch scratch) throws IOException {
    if (!Files.isDirectory(settings.sharedCases())) {
      throw new Unavailable("it needs the public cases in " + settings.sharedCases(), null);
    }
    Duel duel = new Duel(settings, block, "ipopt-loops");
    List<Workload> workloads = new ArrayList<>();
    for (Workload workload : Workload.shared(settings, "loops")) {
      // With sources alone, the start that Ipopt is given would be the answer.
      if (workload.network().generators().size() > workload.sources()) {
        workloads.add(Workload.of(workload.name(), workload.network(), Question.COST));
      }
      if (vsiaSteers(workload)) {
        workloads.add(workload);
      }
    }
    duel.warmUp(workloads);
    Measure ratio = block.measure("Times faster with loops, warm").atLeast(10);
    for (Workload workload : workloads) {
      ratio.add(workload.title(), duel.compare(workload).ratio());
    }
  }

  /** On a transmission grid VSIA ends before the nose, so Ipopt has no start to be given. */
  private static boolean vsiaSteers(Workload workload) {
    Problem problem = workload.problem();
    return problem.evaluate(problem.start(), new double[problem.rows.count]);
  }
}
