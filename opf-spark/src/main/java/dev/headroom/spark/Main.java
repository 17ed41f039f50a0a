package dev.headroom.spark;

import dev.headroom.flow.Status;
import dev.headroom.internal.attempt.Log;
import dev.headroom.io.internal.Field;
import dev.headroom.network.InputException;
import dev.headroom.options.internal.Flags;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.options.internal.SeriesOptions;
import dev.headroom.options.internal.VerboseOption;
import dev.headroom.spark.internal.FleetJob;
import dev.headroom.spark.internal.Output;
import dev.headroom.spark.internal.Setup;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;

/** The entry point for {@code spark-submit}, with the exit codes of {@code headroom series}. */
public final class Main {
  private static final int BAD_INPUT = 2;

  private final SeriesOptions what;
  private final Value<String> out;
  private final Value<Output> format;
  private final VerboseOption verbose;
  private final CommandLine parser;

  private Main(List<String> args) {
    Options options =
        new Options("spark-submit headroom-spark.jar", "Run 'headroom series' on Apache Spark.");
    what = new SeriesOptions(options);
    out = options.text("--out", "DIR", "Required. Write the rows to this new folder.");
    format = options.choice("--format", Output.values(), "That of the output. Default: parquet.");
    verbose = new VerboseOption(options);
    parser = options.parser();
    parser.parseArgs(args.toArray(String[]::new));
  }

  /** The arguments are all that an executor needs to make the same study. */
  record Arguments(List<String> args) implements Setup {
    @Override
    public SeriesOptions options() {
      return new Main(args).what;
    }

    @Override
    public Log.Diversion listen() {
      return new Main(args).verbose.listen(printer(System.err));
    }
  }

  /** Runs the job, and ends the process if its exit code is not 0. */
  public static void main(String[] args) {
    int exitCode = run(List.of(args), printer(System.out), printer(System.err));
    // Cluster managers take any call of exit for a failure.
    if (exitCode != 0) {
      System.exit(exitCode);
    }
  }

  static int run(List<String> args, PrintWriter out, PrintWriter err) {
    try {
      Main command = new Main(args);
      if (command.parser.isUsageHelpRequested()) {
        command.parser.usage(out, Ansi.OFF);
        return 0;
      }
      return command.submit(new Arguments(args), out) ? 0 : 1;
    } catch (CommandLine.ParameterException | InputException e) {
      err.println("headroom: " + Flags.shown(e));
      return BAD_INPUT;
    }
  }

  private boolean submit(Setup setup, PrintWriter console) {
    // These refuse bad options before Spark is started.
    setup.study();
    String profile = what.profile().name();
    String folder = SeriesOptions.required(out, "--out DIR");
    Output output = format.or(Output.PARQUET);
    SparkSession spark =
        SparkSession.builder()
            .config(new SparkConf().setIfMissing("spark.app.name", "headroom series"))
            .getOrCreate();
    try {
      FleetJob.Result result =
          FleetJob.run(spark, setup, what.input().names(), profile, folder, output);
      long rows = result.counts().values().stream().mapToLong(Long::longValue).sum();
      List<String> counts = new ArrayList<>();
      result.counts().forEach((status, count) -> counts.add(count + " " + Field.word(status)));
      String where = " to " + folder + ", solved on " + count(result.executors(), "executor");
      console.println(
          "Wrote " + count(rows, "row") + where + ": " + String.join(", ", counts) + ".");
      result.notices().forEach(notice -> console.println("Warning: " + Flags.shown(notice)));
      return result.counts().keySet().stream().anyMatch(Status::isAnswer);
    } finally {
      spark.stop();
    }
  }

  private static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static PrintWriter printer(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }
}
