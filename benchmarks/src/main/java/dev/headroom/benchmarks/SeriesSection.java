package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Race.Contender;
import dev.headroom.io.Cases;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.series.Profile;
import dev.headroom.series.Series;
import dev.headroom.stability.Barrier;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A year of OPF against as many cold solves, and on two threads against one. */
final class SeriesSection implements Section {

  /** The position of the cost among the cells of a row. */
  private static final int OBJECTIVE = 7;

  private static final int WARM_UP_HOURS = 700;

  /** The largest relative difference at which two total costs agree. */
  private static final double AGREEMENT = 1e-6;

  @Override
  public void measure(Settings settings, Block block, Scratch scratch) throws IOException {
    Year year = new Year(settings, scratch);
    List<double[]> factors = year.factors(true);
    Path profile = year.write(factors);
    Path start = year.write(factors.subList(0, WARM_UP_HOURS));
    Supplier<Double> someCold = () -> cold(year, factors.subList(0, WARM_UP_HOURS));
    Race.warmUp(settings.seconds(12), List.of(someCold, () -> series(year, start, 1)));
    Contender<Double> cold = new Contender<>(() -> cold(year, factors));
    Contender<Double> one = new Contender<>(() -> series(year, profile, 1));
    Contender<Double> two = new Contender<>(() -> series(year, profile, 2));
    Race.run(0, 1, List.of(two, one, cold));
    Race.run(0, settings.quick() ? 0 : 2, List.of(one, two));
    double difference = Math.abs(one.result() / cold.result() - 1);
    double share = difference < AGREEMENT ? one.seconds() / cold.seconds() : Double.NaN;
    double speedUp = one.result().equals(two.result()) ? one.seconds() / two.seconds() : Double.NaN;
    String name = Settings.nameOf(year.file);
    block.measure("Seconds on one thread").add(name, one.seconds());
    block.measure("Over as many cold solves").atMost(0.35).add(name, share);
    block.measure("Times faster on two threads").atLeast(1.7).add(name, speedUp);
    block
        .rows("series", "case hours cold_seconds one_thread two_threads total_costs_differ_by")
        .add(name, year.hours, cold.seconds(), one.seconds(), two.seconds(), difference);
  }

  /** The total cost of the hours that have an answer. */
  private static double cold(Year year, List<double[]> factors) {
    return factors.stream()
        .map(hour -> Opf.dispatch(year.at(hour), Objective.COST))
        .mapToDouble(opf -> Barrier.vsia().solve(opf).objective())
        .filter(Double::isFinite)
        .sum();
  }

  /** The same, from the files of the case and the profile to the file of rows. */
  private static double series(Year year, Path file, int threads) {
    try (Profile profile = Profile.read(file)) {
      Path rows = year.folder.resolve("rows.csv");
      Series.of(List.of("case"), name -> Cases.read(year.file), profile)
          .withDispatch(Objective.COST)
          .write(rows, threads, done -> {});
      try (Stream<String> lines = Files.lines(rows)) {
        return lines
            .skip(1)
            .map(line -> line.split(",", OBJECTIVE + 2)[OBJECTIVE])
            .filter(cell -> !cell.isEmpty())
            .mapToDouble(Double::parseDouble)
            .sum();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
