package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Race.Contender;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The real command, from the start of its process to its exit. */
final class CommandSection implements Section {
  private static final int SMALL_BUSES = 33;
  private static final int LARGE_BUSES = 1_000_000;

  /** The largest heap that is tried for the large file. One GiB is far too small. */
  private static final int MOST_GIB = 4;

  @Override
  public void measure(Settings settings, Block block, Scratch scratch) throws IOException {
    Command loadability = Command.headroom(settings.root()).with("loadability");
    Block.Rows rows = block.rows("command", "run buses heap_mib exit_code seconds");
    Path small = scratch.write("small", Feeders.passive(Shape.BUSHY, SMALL_BUSES));
    coldStart(loadability.with(small), settings, block, rows);
    if (settings.covers(Shape.BUSHY.label())) {
      int buses = settings.buses(LARGE_BUSES);
      Path large = scratch.write("large", Feeders.passive(Shape.BUSHY, buses));
      largeFile(loadability.with(large), buses, block, rows);
    }
  }

  private static void coldStart(Command command, Settings settings, Block block, Block.Rows rows) {
    Path classes = settings.root().resolve("benchmarks/target/measure/classes");
    Contender<Command.Run> ours = new Contender<>(command::require);
    Contender<Command.Run> line =
        new Contender<>(Command.java(PrintLine.class, "-cp", classes)::require);
    Race.run(settings.seconds(5), 5, List.of(ours, line));
    Measure start = block.measure("33 buses: time over a Java program that prints a line");
    start.atMost(8).add("cold start", ours.seconds() / line.seconds());
    rows.add("loadability", SMALL_BUSES, "", 0, ours.seconds());
    rows.add("printing a line", "", "", 0, line.seconds());
  }

  /** Raises the heap until there is an answer. A smaller file gets heaps in proportion. */
  private static void largeFile(Command command, int buses, Block block, Block.Rows rows) {
    Measure heap = block.measure("A million buses: GiB of heap for an answer").atMost(2);
    Measure answer = block.measure("Seconds to that answer");
    Measure refusal = block.measure("Seconds until a smaller heap is told").atMost(10);
    for (int gib = 1; gib <= MOST_GIB; gib++) {
      long scaled = 1024L * gib * buses / LARGE_BUSES;
      Command.Run run = command.inHeap(scaled + "m").run();
      rows.add("loadability", buses, scaled, run.exitCode(), run.seconds());
      if (run.exitCode() == 0) {
        heap.add("bushy", gib);
        answer.add("bushy", run.seconds());
        return;
      }
      refusal.add(gib + " GiB", run.errors().contains("memory") ? run.seconds() : Double.NaN);
    }
    heap.add("bushy", Double.NaN);
  }
}
