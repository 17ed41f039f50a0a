package dev.headroom.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link Kernels} under JMH, with its allocation profiler. */
final class KernelsSection implements Section {
  private record Kernel(String method, String label) {}

  private static final List<Kernel> KERNELS =
      List.of(
          new Kernel("vsia", "VSIA"),
          new Kernel("vsi", "VSI in O(n)"),
          new Kernel("denseDeterminant", "VSI by dense determinant"),
          new Kernel("vsiaDerivatives", "VSIA barrier derivatives"),
          new Kernel("exactDerivatives", "Exact barrier derivatives"),
          new Kernel("interiorPoint", "Interior-point solve, already analysed"));

  @Override
  public void measure(Settings settings, Block block, Scratch scratch) throws IOException {
    Block.Rows rows = block.rows("kernels", "kernel buses seconds bytes");
    for (Kernel kernel : KERNELS.stream().filter(each -> settings.covers(each.method())).toList()) {
      Measure perBus = block.measure(kernel.label());
      try {
        for (RunResult result : new Runner(options(kernel, settings)).run()) {
          int buses = Integer.parseInt(result.getParams().getParam("buses"));
          double nanos = result.getPrimaryResult().getStatistics().getPercentile(50);
          Result<?> bytes = requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
          perBus.add(buses + " buses", nanos / buses);
          rows.add(kernel.label(), buses, nanos / 1e9, Math.round(bytes.getScore()));
        }
      } catch (RunnerException e) {
        throw new IOException("JMH could not run " + kernel.method(), e);
      }
    }
  }

  private static Options options(Kernel kernel, Settings settings) {
    TimeValue iteration = TimeValue.milliseconds(settings.quick() ? 100 : 200);
    return new OptionsBuilder()
        .include("Kernels\\." + kernel.method() + "$")
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .forks(1)
        .jvmArgs("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC")
        .warmupIterations(5)
        .warmupTime(iteration)
        .measurementIterations(5)
        .measurementTime(iteration)
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT)
        .build();
  }
}
