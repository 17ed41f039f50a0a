package dev.headroom.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Race.Contender;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** This checkout against the release, in one JVM and as a command. */
final class ReleaseSection implements Section {
  /** Radial cases without voltage-controlled generators, which the release gets right. */
  private static final List<String> CASES =
      List.of(
          "matpower/case33bw.m",
          "matpower/case141.m",
          "matpower/case1197.m",
          "pandapower/mv_oberrhein.json",
          "opf/case33bw_der.m",
          "opf/case141_der.m",
          "opf/case1197_der.m");

  private static final int GENERATED_BUSES = 10_000;
  private static final double MOST_RATIO = 1.05;

  /** Two searches for a margin of 5% to 5.05% may end this far apart. */
  private static final double AGREEMENT = 5e-4;

  private record Pair(String name, String study, DoubleSupplier ours, DoubleSupplier theirs) {}

  @Override
  public String name() {
    return "release";
  }

  @Override
  public void measure(Settings settings, Block block) throws IOException {
    Release release = Release.of(settings);
    Block.Rows rows = block.rows("release", "case study seconds release_seconds ratio");
    try (Scratch scratch = new Scratch()) {
      List<Path> files = settings.shared(CASES);
      List<Pair> pairs = pairs(files, release, settings, scratch);
      warmUp(pairs, settings);
      Measure library = block.measure("Library: time over the release's").atMost(MOST_RATIO);
      for (Pair pair : pairs) {
        Contender<Double> ours = new Contender<>(pair.ours()::getAsDouble);
        Contender<Double> theirs = new Contender<>(pair.theirs()::getAsDouble);
        Race.run(settings.seconds(0.5), 5, List.of(ours, theirs));
        boolean same = Math.abs(ours.result() / theirs.result() - 1) <= AGREEMENT;
        double ratio = same ? ours.seconds() / theirs.seconds() : Double.NaN;
        library.add(pair.name() + ", " + pair.study(), ratio);
        rows.add(pair.name(), pair.study(), ours.seconds(), theirs.seconds(), ratio);
      }
    }
    commands(settings, release, block, rows);
  }

  private static List<Pair> pairs(
      List<Path> shared, Release release, Settings settings, Scratch scratch) throws IOException {
    List<Path> files = new ArrayList<>(shared);
    if (settings.covers(Shape.BUSHY.label())) {
      files.add(scratch.write("bushy", Feeders.passive(Shape.BUSHY, GENERATED_BUSES)));
      files.add(scratch.write("bushy_der", Feeders.active(Shape.BUSHY, GENERATED_BUSES)));
    }
    Function<Path, Map<String, DoubleSupplier>> released = release.studies();
    List<Pair> pairs = new ArrayList<>();
    for (Path file : files) {
      Map<String, DoubleSupplier> theirs = released.apply(file);
      new Studies()
          .apply(file)
          .forEach(
              (study, ours) ->
                  pairs.add(
                      new Pair(
                          Settings.nameOf(file), study, ours, requireNonNull(theirs.get(study)))));
    }
    return pairs;
  }

  private static void warmUp(List<Pair> pairs, Settings settings) {
    List<Supplier<?>> tasks = new ArrayList<>();
    for (Pair pair : pairs) {
      tasks.add(pair.ours()::getAsDouble);
      tasks.add(pair.theirs()::getAsDouble);
    }
    Race.warmUp(settings.seconds(22), tasks);
  }

  private static void commands(Settings settings, Release release, Block block, Block.Rows rows) {
    Command headroom = Command.headroom(settings.root());
    Measure cold = block.measure("Command, cold: time over the release's").atMost(MOST_RATIO);
    for (String line : List.of("flow valley", "loadability valley", "opf town")) {
      if (settings.covers(line)) {
        String[] words = line.split(" ", -1);
        Contender<Command.Run> ours = new Contender<>(headroom.with((Object[]) words)::require);
        Contender<Command.Run> theirs =
            new Contender<>(release.command().with((Object[]) words)::require);
        Race.run(settings.seconds(4), 3, List.of(ours, theirs));
        double ratio = cold.add(line, ours.seconds() / theirs.seconds());
        rows.add(words[1], "headroom " + words[0], ours.seconds(), theirs.seconds(), ratio);
      }
    }
  }
}
