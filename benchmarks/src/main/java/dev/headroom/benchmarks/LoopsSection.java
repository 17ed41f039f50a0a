package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Race.Contender;
import java.util.ArrayList;
import java.util.List;

/** Generated feeders with ties: how they scale, and what the loops cost against the same opened. */
final class LoopsSection implements Section {
  private static final int LEAST_BUSES = 1000;
  private static final int MOST_BUSES = 100_000;

  @Override
  public void measure(Settings settings, Block block, Scratch scratch) {
    List<Contender<Task.Run>> small = new ArrayList<>();
    for (Task task : Task.values()) {
      small.add(task.on(Shape.BUSHY, LEAST_BUSES, false));
      small.add(task.on(Shape.BUSHY, LEAST_BUSES, true));
    }
    Race.warmUp(8, small);
    Measure time = block.measure("Ten times the buses: time").atMost(Measure.IN_STEP);
    Measure memory = block.measure("Ten times the buses: memory").atMost(Measure.IN_STEP);
    Measure overOpened = block.measure("OPF: time over the opened feeder's").atMost(3);
    Block.Rows rows =
        block.rows(
            "loops", "study shape buses seconds iterations bytes opened_seconds over_opened");
    for (Task task : Task.values()) {
      for (Shape shape : settings.covered(task.label, Shape.DEEP, Shape.BUSHY)) {
        String name = shape.label() + " " + task.label;
        for (int buses = LEAST_BUSES; buses <= settings.buses(MOST_BUSES); buses *= 10) {
          Contender<Task.Run> closed = task.on(shape, buses, true);
          Contender<Task.Run> opened = task.on(shape, buses, false);
          System.gc();
          Race.run(settings.seconds(0.7), buses < MOST_BUSES ? 3 : 2, List.of(closed, opened));
          double seconds = Task.seconds(closed);
          double ratio = seconds / Task.seconds(opened);
          long bytes = closed.bytes();
          time.addGrowth(name, buses, seconds);
          memory.addGrowth(name, buses, (double) bytes);
          if (task != Task.FLOW) {
            overOpened.add(name + ", " + buses, ratio);
          }
          int iterations = closed.result().iterations();
          rows.add(task.label, shape, buses, seconds, iterations, bytes, opened.seconds(), ratio);
        }
      }
    }
  }
}
