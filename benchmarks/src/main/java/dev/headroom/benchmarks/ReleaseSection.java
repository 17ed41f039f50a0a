package dev.headroom.benchmarks;

import static java.lang.Math.abs;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Race.Contender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** This checkout against the release, in one JVM and as a command, on the rows of release.txt. */
final class ReleaseSection implements Section {
  private static final int GENERATED_BUSES = 10_000;
  private static final int SERIES_HOURS = 300;
  private static final double MOST_RATIO = 1.05;

  /** Each pass times every row, so that a busy moment spoils only some of a row's samples. */
  private static final int PASSES = 4;

  /** Noise only adds time, so the lower quartiles are compared. */
  private static final double QUARTILE = 0.25;

  /** Until then, the rows that look slower get more passes. No sample is dropped. */
  private static final double LAST_SECOND = 290;

  /** Two searches for a margin of 5% to 5.05% may end this far apart. */
  private static final double AGREEMENT = 5e-4;

  private record Pair(
      String name, String study, Contender<double[]> ours, Contender<double[]> theirs) {
    boolean cold() {
      return study.startsWith("headroom ");
    }

    /** The builds take turns to go first. */
    void race(int pass, double seconds) {
      Race.run(seconds, 1, pass % 2 == 0 ? List.of(ours, theirs) : List.of(theirs, ours));
    }

    /** NaN unless there is an answer, and both builds give it. */
    double ratio() {
      double[] mine = ours.result();
      double[] other = theirs.result();
      IntPredicate agrees =
          k -> Double.compare(mine[k], other[k]) == 0 || abs(mine[k] / other[k] - 1) <= AGREEMENT;
      boolean same =
          mine.length == other.length && IntStream.range(0, mine.length).allMatch(agrees);
      boolean answered = Arrays.stream(mine).anyMatch(Double::isFinite);
      return same && answered ? ours.seconds(QUARTILE) / theirs.seconds(QUARTILE) : Double.NaN;
    }
  }

  @Override
  public void measure(Settings settings, Block block, Scratch scratch) throws IOException {
    Measure library = block.measure("Library: time over the release's").atMost(MOST_RATIO);
    Measure cold = block.measure("Command, cold: time over the release's").atMost(MOST_RATIO);
    Measure controlled = block.measure("`ieee8500` with its controllers: times faster").atLeast(3);
    Block.Rows rows = block.rows("release", "case study seconds release_seconds ratio");
    for (Pair pair : race(pairs(settings, scratch), settings)) {
      double ratio = pair.ratio();
      double theirs = pair.theirs.seconds(QUARTILE);
      (pair.cold() ? cold : library).add(pair.name + ", " + pair.study, ratio);
      rows.add(pair.name, pair.study, pair.ours.seconds(QUARTILE), theirs, ratio);
      if (pair.name.equals("ieee8500") && pair.study.matches("(repeated )?flow")) {
        controlled.add(pair.study, 1 / ratio);
      }
    }
  }

  private static List<Pair> race(List<Pair> pairs, Settings settings) {
    long start = System.nanoTime();
    pairs.forEach(pair -> pair.race(0, 0));
    // Hosting warms itself, and would leave the others few turns.
    List<Contender<double[]>> brief =
        pairs.stream()
            .filter(pair -> !pair.cold() && !pair.study.startsWith("hosting"))
            .flatMap(pair -> Stream.of(pair.ours, pair.theirs))
            .toList();
    Race.warmUp(settings.seconds(Math.min(40, 10 + brief.size())), brief);
    for (int pass = 1; pass < 5 * PASSES; pass++) {
      for (Pair pair : pairs) {
        boolean again = pair.ratio() > MOST_RATIO && Race.secondsSince(start) < LAST_SECOND;
        if (pass < PASSES || again) {
          pair.race(pass, settings.seconds(pair.cold() ? 1 : 0.15));
        }
      }
    }
    return pairs;
  }

  private static List<Pair> pairs(Settings settings, Scratch scratch) throws IOException {
    Release release = Release.of(settings);
    var released = release.studies();
    Command headroom = Command.headroom(settings.root());
    Year year = new Year(settings, scratch);
    Path profile = year.write(year.factors(false).subList(0, SERIES_HOURS));
    Map<String, Path> files = new HashMap<>(Map.of("PROFILE", profile));
    files.put("ROWS", scratch.folder.resolve("rows.csv"));
    files.put("bushy", scratch.write("bushy", Feeders.passive(Shape.BUSHY, GENERATED_BUSES)));
    files.put(
        "bushy_der", scratch.write("bushy_der", Feeders.active(Shape.BUSHY, GENERATED_BUSES)));
    List<Pair> pairs = new ArrayList<>();
    List<String> plan = Files.readAllLines(settings.root().resolve("benchmarks/release.txt"));
    for (String entry : plan.stream().filter(each -> each.matches("\\w.*")).toList()) {
      String[] line = entry.split(": ", 2);
      boolean shared = line[0].contains("/");
      Path file = shared ? settings.sharedCases().resolve(line[0]) : path(line[0], files);
      String name = Settings.nameOf(file);
      for (String study : line[1].split(", ", -1)) {
        boolean wanted = settings.covers(name + ", " + study) && (!shared || Files.exists(file));
        if (wanted && study.startsWith("headroom ")) {
          Object[] words =
              Stream.of(study.split(" ")).skip(1).map(word -> path(word, files)).toArray();
          Contender<double[]> theirs = exitCode(release.command().with(words).with(file));
          pairs.add(new Pair(name, study, exitCode(headroom.with(words).with(file)), theirs));
        } else if (wanted) {
          var ours = new Contender<>(new Studies().apply(file, study), Supplier::get);
          var theirs = new Contender<>(released.apply(file, study), Supplier::get);
          pairs.add(new Pair(name, study, ours, theirs));
        }
      }
    }
    return pairs;
  }

  private static Path path(String word, Map<String, Path> files) {
    return files.getOrDefault(word, Path.of(word));
  }

  private static Contender<double[]> exitCode(Command command) {
    return new Contender<>(() -> new double[] {command.require().exitCode()});
  }
}
