package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Race.Contender;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How the time grows with the number of buses of a radial network. */
final class ScalingSection implements Section {
  private static final int LEAST_BUSES = 100;
  private static final int MOST_BUSES = 1_000_000;
  private static final int MOST_OF_A_STAR = 10_000;

  @Override
  public void measure(Settings settings, Block block, Scratch scratch) {
    List<Contender<Task.Run>> small = new ArrayList<>();
    for (Task task : Task.values()) {
      Stream.of(Shape.values()).forEach(shape -> small.add(task.on(shape, LEAST_BUSES, false)));
    }
    Race.warmUp(6, small);
    Measure time = block.measure("Ten times the buses: growth of the time").atMost(Measure.IN_STEP);
    Block.Rows rows = block.rows("scaling", "study shape buses seconds iterations growth");
    Traces perBus = new Traces();
    for (Task task : Task.values()) {
      for (Shape shape : settings.covered(task.label, Shape.values())) {
        int buses = LEAST_BUSES;
        for (Contender<Task.Run> run : climb(task, shape, settings)) {
          double seconds = Task.seconds(run);
          double growth = time.addGrowth(shape.label() + " " + task.label, buses, seconds);
          rows.add(task.label, shape, buses, seconds, run.result().iterations(), growth);
          perBus.add(task.label, shape.label(), buses, 1e6 * seconds / buses);
          buses *= 10;
        }
      }
    }
    Chart chart = new Chart(new Scale("Buses").logarithmic(), new Scale("µs a bus").logarithmic());
    block.chart("scaling", "Time a bus as the feeder grows", perBus.asLines(chart));
  }

  private static List<Contender<Task.Run>> climb(Task task, Shape shape, Settings settings) {
    List<Contender<Task.Run>> runs = new ArrayList<>();
    int most = shape == Shape.STAR ? MOST_OF_A_STAR : settings.buses(MOST_BUSES);
    for (int buses = LEAST_BUSES; buses <= most; buses *= 10) {
      runs.add(task.on(shape, buses, false));
    }
    // Moving the new networks to the old generation is no part of a solve.
    System.gc();
    Race.run(settings.seconds(0.7), 3, runs.subList(0, 3));
    Race.run(settings.seconds(1), 1, runs);
    return runs;
  }
}
