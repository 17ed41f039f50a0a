package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.io.Cases;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * The case and the seeded hourly profiles of the series benchmarks, in a temporary folder. No two
 * hours are equal, so every one has to be solved.
 */
final class Year {
  /** The spread of the whole load about its daily and seasonal shape, and of each load about it. */
  private static final double NOISE = 0.03;

  private static final double NOISE_OF_A_LOAD = 0.1;

  final Path folder;
  final Path file;
  final Network network;
  final int hours;

  Year(Settings settings, Scratch scratch) {
    folder = scratch.folder;
    hours = settings.quick() ? 2190 : 8760;
    Path shared = settings.sharedCases().resolve("opf/case141_der.m");
    file =
        Files.exists(shared) ? shared : scratch.write("bushy141", Feeders.active(Shape.BUSHY, 141));
    network = Cases.read(file);
  }

  /** For each hour, one factor on all loads or a factor on each. */
  List<double[]> factors(boolean eachLoad) {
    Random random = new Random(hours);
    List<double[]> factors = new ArrayList<>();
    for (int hour = 0; hour < hours; hour++) {
      double all =
          0.7
              + 0.15 * Math.cos(2 * Math.PI * hour / hours)
              - 0.2 * Math.sin(2 * Math.PI * hour / 24)
              + NOISE * random.nextGaussian();
      double[] row = new double[eachLoad ? network.loads().size() : 1];
      for (int k = 0; k < row.length; k++) {
        row[k] = eachLoad ? all * (1 + NOISE_OF_A_LOAD * random.nextGaussian()) : all;
      }
      factors.add(row);
    }
    return factors;
  }

  /** The network with a factor on each load, of which nothing is compiled yet. */
  Network at(double[] factors) {
    List<Load> loads = new ArrayList<>(network.loads());
    for (int k = 0; k < factors.length; k++) {
      loads.set(k, loads.get(k).scaled(factors[k]));
    }
    return Studies.uncompiled(network.withLoads(loads));
  }

  Path write(List<double[]> factors) throws IOException {
    StringBuilder text = new StringBuilder("time");
    if (factors.get(0).length == 1) {
      text.append(",load_scale");
    } else {
      network.loads().forEach(load -> text.append(",load:" + load.id() + ":scale"));
    }
    for (int hour = 0; hour < factors.size(); hour++) {
      text.append('\n').append(hour);
      for (double factor : factors.get(hour)) {
        text.append(',').append(factor);
      }
    }
    return Files.writeString(Files.createTempFile(folder, "profile", ".csv"), text);
  }

  /** Runs a command on copies of the case, into a new output, and returns its seconds. */
  double time(Command command, int copies, Path profile) throws IOException {
    Path run = Files.createTempDirectory(folder, "run");
    Command all = command.with("--study=opf", "--profile", profile, "--out", run.resolve("rows"));
    for (int k = 0; k < copies; k++) {
      all = all.with(Files.copy(file, run.resolve(k + ".m")));
    }
    return all.require().seconds();
  }
}
