package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Ipopt.Tuning;
import dev.headroom.benchmarks.Workload.Question;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import java.io.IOException;
import java.util.List;

/** One OPF on a radial network against Ipopt: warm, and as the first solve of a JVM. */
final class IpoptSection implements Section {
  private static final int LEAST_BUSES = 33;
  private static final int LARGE_BUSES = 40_000;

  /** The sizes on which a large feeder's algorithm and ordering are chosen. */
  private static final int ALGORITHM_BUSES = 1000;

  private static final int ORDERING_BUSES = 5000;
  private static final double LEAST_RATIO = 30;

  private final Traces ratios = new Traces();

  @Override
  public void measure(Settings settings, Block block, Scratch scratch) throws IOException {
    Duel duel = new Duel(settings, block, "ipopt");
    List<Workload> shared = Workload.shared(settings, "matpower", "opf");
    shared.removeIf(workload -> workload.buses() < LEAST_BUSES || !workload.radial());
    duel.warmUp(shared);
    Measure warm = block.measure("Times faster, warm").atLeast(LEAST_RATIO);
    Measure median = block.measure("Their median").atLeast(50);
    Measure fresh = block.measure("40,000 buses, first solve in a fresh JVM").atLeast(12);
    for (Workload workload : shared) {
      add(warm, workload, duel.compare(workload));
    }
    Block.Rows rows = block.rows("first-solve", "case study buses seconds ipopt_seconds ratio");
    for (Question question : List.of(Question.LOADABILITY, Question.COST)) {
      for (Shape shape : settings.covered(question.label, Shape.DEEP, Shape.BUSHY)) {
        int buses = settings.buses(LARGE_BUSES);
        Workload large = Workload.generated(shape, buses, question);
        Duel.Outcome outcome = duel.compare(large, tune(duel, shape, question, settings), 0, 1);
        add(warm, large, outcome);
        double first = FirstSolve.seconds(shape, buses, question);
        double ratio = Double.isNaN(outcome.ratio()) ? Double.NaN : outcome.ipoptSeconds() / first;
        fresh.add(large.title(), ratio);
        rows.add(large.name(), question.label, buses, first, outcome.ipoptSeconds(), ratio);
      }
    }
    median.add("all", warm.median());
    Chart chart = new Chart(new Scale("Buses").logarithmic(), new Scale("Times faster").include(0));
    block.chart(
        "ipopt",
        "Ipopt's time over Headroom's",
        ratios.asDots(chart).horizontal("target", Pen.LIMIT, LEAST_RATIO));
  }

  private void add(Measure warm, Workload workload, Duel.Outcome outcome) {
    warm.add(workload.title(), outcome.ratio());
    ratios.add(workload.question().label, "", workload.buses(), outcome.ratio());
  }

  private static Tuning tune(Duel duel, Shape shape, Question question, Settings settings) {
    // With its own scaling Ipopt can do well on the trial, and then stall on the large feeder.
    List<Tuning> scaled = Tuning.ALGORITHMS.stream().filter(Tuning::ourScaling).toList();
    Tuning algorithm = duel.fastest(Workload.generated(shape, ALGORITHM_BUSES, question), scaled);
    Workload middle = Workload.generated(shape, settings.buses(ORDERING_BUSES), question);
    return duel.fastest(middle, algorithm.orderings());
  }
}
