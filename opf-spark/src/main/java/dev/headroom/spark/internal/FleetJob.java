package dev.headroom.spark.internal;

import dev.headroom.flow.Status;
import dev.headroom.internal.attempt.Log;
import dev.headroom.network.InputException;
import dev.headroom.network.Notice;
import dev.headroom.options.internal.Flags;
import dev.headroom.series.data.Row;
import dev.headroom.series.internal.Block;
import dev.headroom.series.internal.Case;
import dev.headroom.series.internal.Fleet;
import dev.headroom.series.internal.Spool;
import dev.headroom.series.internal.Step;
import dev.headroom.spark.internal.Storage.Source;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** Checks every case, then solves the blocks of the local run, in Spark's tasks. */
public final class FleetJob {
  /** Enough for a task to outweigh its start and its file, and few enough to balance the load. */
  private static final int BLOCKS_IN_A_TASK = 32;

  private static final int TASKS_FOR_A_CORE = 4;

  /** The parts are numbered with five digits, so more would not sort by name. */
  private static final int MOST_TASKS = 100_000;

  /** What the job did. */
  public record Result(Map<Status, Long> counts, int executors, List<Notice> notices) {}

  /** What every task needs. */
  private record Shared(Storage storage, Spool.Outline outline, List<Step> steps, int cases)
      implements Serializable {

    Case caseAt(Source source) {

      return new Case(source.name(), storage.read(source), outline, storage.setup().study(), cases);
    }

    /** Bad input is returned, since Spark would retry an exception and wrap it in a trace. */
    Verdict check(Source source) {
      try {
        return new Verdict(caseAt(source).check(), "");
      } catch (InputException e) {
        return new Verdict(null, Flags.shown(e));
      }
    }
  }

  private record Verdict(Case.@Nullable Check check, String refusal) implements Serializable {}

  /** A block, by its first step. */
  private record Piece(Source source, Case.Plan plan, int from) implements Serializable {}

  private FleetJob() {}

  /**
   * Runs the job.
   *
   * @throws InputException before anything is solved, if an input or the output cannot be used
   */
  public static Result run(
      SparkSession spark,
      Setup setup,
      List<String> cases,
      String profile,
      String out,
      Output format) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Storage storage =
        new Storage(new SerializableConfiguration(context.hadoopConfiguration()), setup);
    storage.requireAbsent(out);
    List<Source> sources = cases.stream().flatMap(name -> storage.find(name).stream()).toList();
    Broadcast<Shared> shared;
    try (Spool read = storage.readProfile(profile)) {
      shared = context.broadcast(new Shared(storage, read.outline(), read.steps(), sources.size()));
    }

    Fleet fleet = new Fleet(shared.value().outline());
    List<Piece> pieces = new ArrayList<>();
    List<Verdict> verdicts =
        spread(context, sources).map(source -> shared.value().check(source)).collect();
    for (int k = 0; k < sources.size(); k++) {
      Case.Check check = verdicts.get(k).check();
      if (check == null) {
        throw new InputException(verdicts.get(k).refusal());
      }
      Case.Plan plan = fleet.add(check);
      for (int from = 0; from < shared.value().steps().size(); from += plan.blockSize()) {
        pieces.add(new Piece(sources.get(k), plan, from));
      }
    }
    List<Notice> notices = fleet.finish();

    // A retried task adds its executor again, which a set does not mind.
    CollectionAccumulator<String> executors = spark.sparkContext().collectionAccumulator();
    JavaRDD<Row> rows =
        spread(context, pieces)
            .mapPartitions(
                some -> {
                  executors.add(SparkEnv.get().executorId());
                  return solve(shared.value(), some);
                })
            .flatMap(List::iterator);
    format.write(spark, rows, out);
    return new Result(format.count(spark, out), Set.copyOf(executors.value()).size(), notices);
  }

  private static <T> JavaRDD<T> spread(JavaSparkContext context, List<T> items) {
    int tasks =
        Math.max(TASKS_FOR_A_CORE * context.defaultParallelism(), items.size() / BLOCKS_IN_A_TASK);
    return context.parallelize(items, Math.min(Math.min(tasks, MOST_TASKS), items.size()));
  }

  /** Solves a block when it is asked for, and reads a case once for its blocks in this task. */
  private static Iterator<List<Row>> solve(Shared shared, Iterator<Piece> pieces) {
    return new Iterator<>() {
      private @Nullable Case fitted;

      @Override
      public boolean hasNext() {
        return pieces.hasNext();
      }

      @Override
      public List<Row> next() {
        Piece piece = pieces.next();
        if (fitted == null || piece.from() == 0) {
          fitted = shared.caseAt(piece.source()).require(piece.plan());
        }
        int to = Math.min(shared.steps().size(), piece.from() + piece.plan().blockSize());
        List<Step> steps = shared.steps().subList(piece.from(), to);
        try (Log.Diversion unused = shared.storage().setup().listen()) {
          return new Block(fitted, piece.from(), steps).solve(() -> {});
        }
      }
    };
  }
}
