package dev.headroom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;

/** The Spark job against the command on the same two cores, and the size from which it pays. */
final class SparkSection implements Section {
  /** The cores of the local cluster, and those that the command is given. */
  private static final int CORES = 2;

  /** The cores of the cluster for which the break-even is estimated. */
  private static final int CLUSTER_CORES = 8;

  /** The feeders of the larger job: enough for their time to stand out from the start's. */
  private static final int COPIES = 5;

  /** The time of a job as a straight line through two sizes. */
  private record Cost(double fixedSeconds, double secondsForARow) {
    static Cost of(String name, Command command, Year year, Path profile, Block.Rows rows)
        throws IOException {
      double small = year.time(command, 1, profile);
      double large = year.time(command, COPIES, profile);
      rows.add(name, year.hours, small);
      rows.add(name, COPIES * year.hours, large);
      double forACase = (large - small) / (COPIES - 1);
      return new Cost(Math.max(0, small - forACase), forACase / year.hours);
    }
  }

  @Override
  public void measure(Settings settings, Block block, Scratch scratch) throws IOException {
    Year year = new Year(settings, scratch);
    Command command = Command.headroom(settings.root()).with("series", "--threads=" + CORES);
    Command submit = Command.of(settings.root().resolve("opf-spark/local-cluster"));
    // The first use builds the job.
    submit.with("--help").require();

    Path profile = year.write(year.factors(false));
    Block.Rows rows = block.rows("spark", "program rows seconds");
    Cost local = Cost.of("headroom series", command, year, profile, rows);
    Cost spark = Cost.of("Spark", submit, year, profile, rows);
    double saved = local.secondsForARow() - spark.secondsForARow() * CORES / CLUSTER_CORES;
    double extra = Math.max(0, spark.fixedSeconds() - local.fixedSeconds());
    double breakEven = saved > 0 ? extra / saved : Double.NaN;
    block.measure("Command: rows a second").add("", 1 / local.secondsForARow());
    block.measure("Spark: rows a second").add("", 1 / spark.secondsForARow());
    block.measure("Spark: fixed seconds").add("", spark.fixedSeconds());
    block.measure("Rows from which eight Spark cores beat two local ones").add("", breakEven);
  }
}
