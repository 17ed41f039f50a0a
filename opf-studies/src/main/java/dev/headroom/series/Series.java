package dev.headroom.series;

import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.series.data.Row;
import dev.headroom.series.data.Scales;
import dev.headroom.series.data.SeriesSummary;
import dev.headroom.series.internal.RowFile;
import dev.headroom.series.internal.Runner;
import dev.headroom.series.internal.Study;
import dev.headroom.series.internal.Study.Kind;
import dev.headroom.series.internal.Study.Question;
import dev.headroom.series.internal.Summary;
import dev.headroom.series.internal.Timeline;
import dev.headroom.stability.Barrier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A study of every case at every step of a profile: a power flow, unless another is chosen. Every
 * case is checked before any is solved, and a step with no answer is a row that says why. The
 * number of threads changes no digit. Immutable, and usable while its profile is open.
 */
public final class Series {
  /**
   * What was found.
   *
   * @param study its title, such as "Power flow"
   * @param firstCase the network of the first case, before any step
   * @param rows by case and then by step; none if they went to a file
   * @param resumedRows how many an earlier run had written
   * @param notices about the profile and the cases
   */
  public record Result(
      String study,
      List<String> cases,
      Network firstCase,
      List<Row> rows,
      long resumedRows,
      SeriesSummary summary,
      List<Notice> notices) {
    /** The texts of the notices. */
    public List<String> warnings() {
      return Notice.texts(notices);
    }
  }

  private final List<String> cases;
  private final Function<String, Network> reader;
  private final Profile profile;
  private final Study study;

  private Series(
      List<String> cases, Function<String, Network> reader, Profile profile, Study study) {
    this.cases = cases;
    this.reader = reader;
    this.profile = profile;
    this.study = study;
  }

  /** Of one network. */
  public static Series of(Network network, Profile profile) {
    return of(List.of(network.name()), name -> network, profile);
  }

  /**
   * Of a fleet, of which only a few networks are in memory at a time.
   *
   * @param reader gives the network of a case, on any thread, and may be asked for it again
   * @throws InputException if there is no case
   */
  public static Series of(List<String> cases, Function<String, Network> reader, Profile profile) {
    if (cases.isEmpty()) {
      throw new InputException("a series needs at least one case");
    }
    Question flow = new Question(Kind.FLOW, Objective.COST, List.of());
    Study study = new Study(flow, Barrier.vsia(), opf -> opf, Scales.NONE, "");
    return new Series(List.copyOf(cases), reader, profile, study);
  }

  /** With the best dispatch at each step. */
  public Series withDispatch(Objective objective) {
    return asking(Kind.OPF, objective, List.of());
  }

  /**
   * With the loadability of each step, as the loads at these buses grow; or all, if none is named.
   */
  public Series withLoadability(Collection<String> buses) {
    return asking(Kind.LOADABILITY, Objective.COST, buses);
  }

  /** With this barrier in each OPF, in place of {@link Barrier#vsia}, and with no label. */
  public Series withBarrier(Barrier barrier) {
    return with(new Study(study.question(), barrier, study.settings(), study.scales(), null));
  }

  /** With this change to each OPF, such as {@code Opf::withoutLimits}, and with no label. */
  public Series withOptions(UnaryOperator<Opf> options) {
    return with(new Study(study.question(), study.barrier(), options, study.scales(), null));
  }

  /** With these factors on top of the profile's. */
  public Series withScales(Scales scales) {
    return with(
        new Study(study.question(), study.barrier(), study.settings(), scales, study.label()));
  }

  /**
   * With this text in the rows' fingerprint, where it stands for the barrier and the options. Give
   * it after them, and change it when they change: {@link #resume} cannot compare them itself.
   */
  public Series withLabel(String label) {
    return with(
        new Study(study.question(), study.barrier(), study.settings(), study.scales(), label));
  }

  /** Solves on all cores, and keeps the rows in memory. */
  public Result solve() {
    return solve(Runtime.getRuntime().availableProcessors(), done -> {});
  }

  /**
   * Solves on this many threads, and keeps the rows in memory.
   *
   * @param progress is told the number of rows done, on the caller's thread
   * @throws InputException if a case cannot be studied, or a column names nothing in any
   */
  public Result solve(int threads, LongConsumer progress) {
    return run(threads, progress, null, false);
  }

  /** Solves into a CSV file or a workbook, which is replaced, in memory that does not grow. */
  public Result write(Path file, int threads, LongConsumer progress) {
    return run(threads, progress, file, false);
  }

  /**
   * Completes what an interrupted {@link #write} left, if anything, to the same bytes.
   *
   * @throws InputException if the file is of another series, and is then left as it is; or if an
   *     OPF has a barrier or options of the caller's, and no {@linkplain #withLabel label} for them
   */
  public Result resume(Path file, int threads, LongConsumer progress) {
    if (study.optimises() && study.label() == null) {
      String cause =
          "cannot resume without a label for the barrier and the options; call withLabel";
      throw new InputException(Notice.of("resume", file + ": " + cause + " after setting them"));
    }
    return run(threads, progress, file, true);
  }

  private Result run(int threads, LongConsumer progress, @Nullable Path file, boolean resume) {
    Runner runner = new Runner(cases, reader, profile.spool, study, threads);
    Summary summary = new Summary();
    Timeline timeline = new Timeline(profile.size());
    Consumer<Row> count = summary::add;
    Consumer<Row> observer = count.andThen(timeline::add);
    List<Row> rows = new ArrayList<>();
    long kept = 0;
    if (file == null) {
      runner.run(0, rows::addAll, progress);
      rows.forEach(observer);
    } else {
      kept = RowFile.complete(file, resume, runner, observer, progress);
    }
    String title = study.question().kind().title();
    SeriesSummary found = summary.finish(timeline);
    return new Result(
        title, cases, runner.first.network, List.copyOf(rows), kept, found, runner.notices);
  }

  private Series asking(Kind kind, Objective objective, Collection<String> buses) {
    Question other = new Question(kind, objective, List.copyOf(buses));
    return with(new Study(other, study.barrier(), study.settings(), study.scales(), study.label()));
  }

  private Series with(Study other) {
    return new Series(cases, reader, profile, other);
  }
}
