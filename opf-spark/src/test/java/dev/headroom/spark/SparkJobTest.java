package dev.headroom.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.flow.Status;
import dev.headroom.internal.attempt.Log;
import dev.headroom.io.Cases;
import dev.headroom.io.Examples;
import dev.headroom.io.internal.Field;
import dev.headroom.io.internal.Schema;
import dev.headroom.network.Network;
import dev.headroom.options.internal.SeriesOptions;
import dev.headroom.series.Profile;
import dev.headroom.series.Series;
import dev.headroom.series.data.Outcome;
import dev.headroom.series.data.Row;
import dev.headroom.spark.internal.FleetJob;
import dev.headroom.spark.internal.Output;
import dev.headroom.spark.internal.Setup;
import dev.headroom.tables.internal.SeriesTables;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job within one process. The script .ci/spark runs it on executors, and checks its CSV. */
class SparkJobTest {
  @TempDir Path folder;
  private final StringWriter printed = new StringWriter();

  @BeforeAll
  static void stayOnThisMachine() {
    // Two threads, and two attempts at a task.
    System.setProperty("spark.master", "local[2,2]");
    System.setProperty("spark.ui.enabled", "false");
  }

  private int submit(Object... args) {
    PrintWriter out = new PrintWriter(printed, true);
    return Main.run(Arrays.stream(args).map(String::valueOf).toList(), out, out);
  }

  @Test
  void parquetHoldsTheRowsOfTheLocalRun() throws IOException {
    Path profile =
        Files.writeString(
            folder.resolve("profile.csv"), "time,load_scale\nidle,0\nday,1\nrush,1.2\nflood,90\n");
    // A workbook is read with the Commons Compress that Spark brings.
    Cases.writeCsv(Examples.named("town"), folder.resolve("a.case.xlsx"));
    Cases.writeMatpower(Examples.named("village"), folder.resolve("b.case"));
    Path out = folder.resolve("rows");
    assertThat(submit(folder + "/*.case*", "--profile", profile, "--out", out)).isZero();
    assertThat(printed.toString()).contains("Wrote 8 rows", "6 solved, 2 collapsed");

    List<Row> local = localRows(profile, folder.resolve("a.case.xlsx"), folder.resolve("b.case"));
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      List<org.apache.spark.sql.Row> rows =
          spark.read().parquet(out.toString()).orderBy("case", "step").collectAsList();
      assertThat(rows).hasSameSizeAs(local);
      assertThat(rows.get(0).schema().fieldNames())
          .startsWith(SeriesTables.ROWS.headings("").toArray(String[]::new));
      for (int k = 0; k < rows.size(); k++) {
        Row expected = local.get(k);
        Outcome outcome = expected.outcome();
        boolean answer = outcome.status().isAnswer();
        Map<String, Object> cells = new HashMap<>();
        cells.put("case", "file:" + expected.caseName());
        cells.put("time", expected.time());
        cells.put("status", Field.word(outcome.status()));
        cells.put("message", answer ? null : outcome.message());
        cells.put("fingerprint", expected.fingerprint());
        cells.put("step", expected.step());
        cells.put("min_voltage_bus", answer ? outcome.minVoltageBus().id() : null);
        for (Schema.Column<String, Row> column : SeriesTables.ROWS.columns()) {
          if (column.field().type() != Field.Type.TEXT) {
            double number =
                column.value().apply("", expected) instanceof Number value
                    ? value.doubleValue()
                    : Double.NaN;
            cells.put(column.field().heading(), Double.isNaN(number) ? null : number);
          }
        }
        org.apache.spark.sql.Row row = rows.get(k);
        cells.forEach((heading, cell) -> assertThat(row.<Object>getAs(heading)).isEqualTo(cell));
      }
    }
  }

  private static List<Row> localRows(Path file, Path first, Path second) throws IOException {
    try (Profile profile = Profile.read(file)) {
      return Series.of(
              List.of(first.toString(), second.toString()),
              name -> Cases.read(Path.of(name)),
              profile)
          .withLabel("[]")
          .solve()
          .rows();
    }
  }

  /** Reads cases as the job does, but fails once, in the task that reads the fifth. */
  private record FailsOnce(Setup setup) implements Setup {
    static final int FAILING_READ = 5;
    static final AtomicInteger READS = new AtomicInteger();

    @Override
    public Network readLocalCase(String name) {
      if (READS.incrementAndGet() == FAILING_READ) {
        throw new IllegalStateException("the executor is lost");
      }
      return setup.readLocalCase(name);
    }

    @Override
    public SeriesOptions options() {
      return setup.options();
    }

    @Override
    public Log.Diversion listen() {
      return setup.listen();
    }
  }

  @Test
  void aRetriedTaskIsCountedOnce() throws IOException {
    Path profile =
        Files.writeString(
            folder.resolve("profile.csv"),
            "time,load_scale\n" + "\"a \"\"day\"\", light\",1\nflood,90\nnight,0.5\n".repeat(10));
    Setup setup = new FailsOnce(new Main.Arguments(List.of("town")));
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      FleetJob.Result result =
          FleetJob.run(
              spark, setup, List.of("town"), profile.toString(), folder + "/rows[1]", Output.CSV);
      assertThat(FailsOnce.READS).hasValueGreaterThan(FailsOnce.FAILING_READ);
      assertThat(result.counts()).isEqualTo(Map.of(Status.SOLVED, 20L, Status.COLLAPSED, 10L));
    }
  }

  @Test
  void badInputIsNamedBeforeAnythingIsWritten() throws IOException {
    Path profile = Files.writeString(folder.resolve("profile.csv"), "time,load_scale\nday,1\n");
    Path broken = Files.writeString(folder.resolve("broken.m"), "function mpc = x\nmpc.bus = [1");
    Path out = folder.resolve("rows");
    assertThat(submit("town", broken, "--profile", profile, "--out", out)).isEqualTo(2);
    assertThat(submit("town", "--profile", profile, "--out", folder)).isEqualTo(2);
    assertThat(printed.toString()).contains("broken.m", "exists already").doesNotContain("\tat ");
    assertThat(out).doesNotExist();
  }
}
