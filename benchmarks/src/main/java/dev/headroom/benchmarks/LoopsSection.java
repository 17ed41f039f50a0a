package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Race.Contender;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Generated feeders with ties: how they scale, and what the loops cost against the same opened. */
final class LoopsSection implements Section {
  private static final int LEAST_BUSES = 1000;
  private static final int MOST_BUSES = 100_000;
  private static final List<Shape> SHAPES = List.of(Shape.DEEP, Shape.BUSHY);

  @Override
  public String name() {
    return "loops";
  }

  @Override
  public void measure(Settings settings, Block block) {
    List<Supplier<?>> small = new ArrayList<>();
    for (Task task : Task.values()) {
      small.add(task.on(Workload.generated(Shape.BUSHY, LEAST_BUSES, task.question)));
      small.add(task.on(Workload.looped(Shape.BUSHY, LEAST_BUSES, task.question)));
    }
    Race.warmUp(8, small);
    Results results =
        new Results(
            block.measure("Ten times the buses: time").atMost(ScalingSection.MOST_GROWTH),
            block.measure("Ten times the buses: memory").atMost(ScalingSection.MOST_GROWTH),
            block.measure("OPF: time over the opened feeder's").atMost(3),
            block.rows(
                "loops", "study shape buses seconds iterations bytes opened_seconds over_opened"));
    for (Task task : Task.values()) {
      for (Shape shape : SHAPES) {
        if (settings.covers(shape.label() + " " + task.label)) {
          climb(task, shape, settings, results);
        }
      }
    }
  }

  private record Results(Measure time, Measure memory, Measure overOpened, Block.Rows rows) {}

  private static void climb(Task task, Shape shape, Settings settings, Results results) {
    double lastSeconds = Double.NaN;
    double lastBytes = Double.NaN;
    for (int buses = LEAST_BUSES; buses <= settings.buses(MOST_BUSES); buses *= 10) {
      Contender<Task.Run> closed =
          new Contender<>(task.on(Workload.looped(shape, buses, task.question)));
      Contender<Task.Run> opened =
          new Contender<>(task.on(Workload.generated(shape, buses, task.question)));
      System.gc();
      Race.run(settings.seconds(0.7), buses < MOST_BUSES ? 3 : 2, List.of(closed, opened));
      String name = shape.label() + " " + task.label + ", " + buses;
      double seconds = Task.seconds(closed);
      double ratio = seconds / Task.seconds(opened);
      if (buses > LEAST_BUSES) {
        results.time().add(name, seconds / lastSeconds);
        results.memory().add(name, closed.bytes() / lastBytes);
      }
      if (task != Task.FLOW) {
        results.overOpened().add(name, ratio);
      }
      int iterations = closed.result().iterations();
      results
          .rows()
          .add(
              task.label,
              shape,
              buses,
              seconds,
              iterations,
              closed.bytes(),
              opened.seconds(),
              ratio);
      lastSeconds = seconds;
      lastBytes = (double) closed.bytes();
    }
  }
}
