package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Ipopt.Tuning;
import dev.headroom.benchmarks.Race.Contender;
import dev.headroom.benchmarks.Workload.Question;
import dev.headroom.flow.Status;
import dev.headroom.opf.OpfResult;
import dev.headroom.stability.Stability;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Headroom against a tuned Ipopt on the same problem, with a row for each comparison. */
final class Duel {
  /** The largest relative difference at which two optima agree. */
  private static final double AGREEMENT = 1e-6;

  private static final double MOST_SECONDS = 40;

  /** The two times. The ratio is NaN unless the optima agree. */
  record Outcome(double ipoptSeconds, double ratio) {}

  private final Settings settings;
  private final Block.Rows rows;

  Duel(Settings settings, Block block, String file) {
    Ipopt.load();
    this.settings = settings;
    rows =
        block.rows(
            file,
            "case study buses status seconds iterations ipopt_code ipopt_seconds ipopt_iterations"
                + " tuning callback_share optima_differ_by ratio");
  }

  void warmUp(List<Workload> workloads) {
    List<Workload> all = new ArrayList<>(workloads);
    List<Supplier<?>> theirs = new ArrayList<>();
    for (Question question : List.of(Question.LOADABILITY, Question.COST)) {
      Workload small = Workload.generated(Shape.BUSHY, 40, question);
      Ipopt ipopt = new Ipopt(new Nlp(small.problem()));
      theirs.add(() -> ipopt.solve(Tuning.ALGORITHMS.get(0), MOST_SECONDS));
      all.add(small);
    }
    Race.warmUp(settings.seconds(3), theirs);
    Race.warmUp(8, all.stream().map(workload -> workload.timed(Workload::solve)).toList());
  }

  /** Tunes Ipopt on the case itself, and compares. */
  Outcome compare(Workload workload) {
    Tuning algorithm = fastest(workload, Tuning.ALGORITHMS);
    return compare(workload, fastest(workload, algorithm.orderings()), settings.seconds(0.6), 3);
  }

  Outcome compare(Workload workload, Tuning tuning, double seconds, int rounds) {
    Ipopt ipopt = new Ipopt(new Nlp(workload.problem()));
    Contender<OpfResult> ours = workload.timed(Workload::solve);
    Contender<Ipopt.Result> theirs = new Contender<>(() -> ipopt.solve(tuning, MOST_SECONDS));
    Race.run(seconds, rounds, List.of(ours, ours, theirs, ours));
    Ipopt.Result peer = theirs.result();
    double difference = difference(workload, ours.result(), peer);
    double ratio = difference <= AGREEMENT ? theirs.seconds() / ours.seconds() : Double.NaN;
    rows.add(
        workload.name(),
        workload.question().label,
        workload.buses(),
        ours.result().status(),
        ours.seconds(),
        ours.result().iterations(),
        peer.status(),
        theirs.seconds(),
        peer.iterations(),
        tuning.label(),
        peer.callbackShare(),
        difference,
        ratio);
    return new Outcome(theirs.seconds(), ratio);
  }

  /** The fastest tuning that reaches Headroom's answer or, if none does, the first. */
  Tuning fastest(Workload workload, List<Tuning> tunings) {
    OpfResult ours = workload.solve();
    Ipopt ipopt = new Ipopt(new Nlp(workload.problem()));
    // A tuning that needs a millisecond a bus is not the fastest.
    double limit = 0.5 + workload.buses() / 1000.0;
    List<Contender<Ipopt.Result>> trials =
        tunings.stream().map(tuning -> new Contender<>(() -> ipopt.solve(tuning, limit))).toList();
    Race.run(settings.seconds(0.08 * tunings.size()), 1, trials);
    return IntStream.range(0, tunings.size())
        .filter(k -> difference(workload, ours, trials.get(k).result()) <= AGREEMENT)
        .boxed()
        .min(Comparator.comparingDouble(k -> trials.get(k).result().processorSeconds()))
        .map(tunings::get)
        .orElse(tunings.get(0));
  }

  /** The relative difference of the minima, penalty included: 0 if both find no feasible point. */
  private static double difference(Workload workload, OpfResult ours, Ipopt.Result theirs) {
    if (ours.status() == Status.INFEASIBLE && theirs.infeasible()) {
      return 0;
    } else if (ours.status() != Status.OPTIMAL || !theirs.optimal()) {
      return Double.NaN;
    }
    double minimum = ours.objective();
    if (workload.weight() > 0) {
      double vsia = Stability.of(ours.point().orElseThrow()).vsia();
      minimum -= workload.weight() * workload.lines() * vsia;
    }
    return Math.abs(theirs.objective() - minimum) / Math.abs(minimum);
  }
}
