package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Race.Contender;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** How the time grows with the number of buses of a radial network. */
final class ScalingSection implements Section {
  /** Growth in step with the network: tenfold, and half as much again for caches and iterations. */
  static final double MOST_GROWTH = 15;

  private static final int LEAST_BUSES = 100;
  private static final int MOST_BUSES = 1_000_000;
  private static final int MOST_OF_A_STAR = 10_000;

  @Override
  public String name() {
    return "scaling";
  }

  @Override
  public void measure(Settings settings, Block block) {
    List<Supplier<?>> small = new ArrayList<>();
    for (Task task : Task.values()) {
      for (Shape shape : Shape.values()) {
        small.add(task.on(Workload.generated(shape, LEAST_BUSES, task.question)));
      }
    }
    Race.warmUp(6, small);
    Measure growth = block.measure("Ten times the buses: growth of the time").atMost(MOST_GROWTH);
    Block.Rows rows = block.rows("scaling", "study shape buses seconds iterations growth");
    Traces perBus = new Traces();
    for (Task task : Task.values()) {
      for (Shape shape : Shape.values()) {
        String name = shape.label() + " " + task.label;
        int buses = LEAST_BUSES;
        double previous = Double.NaN;
        for (Contender<Task.Run> run : climb(task, shape, settings)) {
          double seconds = Task.seconds(run);
          if (buses > LEAST_BUSES) {
            growth.add(name + ", " + buses, seconds / previous);
          }
          rows.add(
              task.label, shape, buses, seconds, run.result().iterations(), seconds / previous);
          perBus.add(task.label, shape.label(), buses, 1e6 * seconds / buses);
          previous = seconds;
          buses *= 10;
        }
      }
    }
    Chart chart = new Chart(new Scale("Buses").logarithmic(), new Scale("µs a bus").logarithmic());
    block.chart("scaling", "Time a bus as the feeder grows", perBus.asLines(chart));
  }

  private static List<Contender<Task.Run>> climb(Task task, Shape shape, Settings settings) {
    List<Contender<Task.Run>> runs = new ArrayList<>();
    if (settings.covers(shape.label() + " " + task.label)) {
      int most = shape == Shape.STAR ? MOST_OF_A_STAR : settings.buses(MOST_BUSES);
      for (int buses = LEAST_BUSES; buses <= most; buses *= 10) {
        runs.add(new Contender<>(task.on(Workload.generated(shape, buses, task.question))));
      }
      // Moving the new networks to the old generation is no part of a solve.
      System.gc();
      Race.run(settings.seconds(0.7), 3, runs.subList(0, 3));
      Race.run(settings.seconds(1), 1, runs);
    }
    return runs;
  }
}
