package dev.headroom.series.internal;

import dev.headroom.internal.attempt.Pipeline;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.series.data.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study of every case at every step, on the cores of one machine. */
public final class Runner {
  /** About the profile and the cases. */
  public final List<Notice> notices;

  /** Kept from its check, so that a single case is read once and may be a pipe. */
  public final Case first;

  final List<String> cases;
  final Spool profile;
  private final Function<String, Case> reader;
  private final int threads;
  private final List<Case.Plan> plans = new ArrayList<>();

  /**
   * Reads and checks every case, so that a bad one is found before anything is solved.
   *
   * @param networks reads a case, on any thread
   */
  public Runner(
      List<String> cases,
      Function<String, Network> networks,
      Spool profile,
      Study study,
      int threads) {
    this.cases = cases;
    this.profile = profile;
    this.threads = threads;
    reader = name -> new Case(name, networks.apply(name), profile.outline(), study, cases.size());
    first = reader.apply(cases.get(0));
    Fleet fleet = new Fleet(profile.outline());
    try (Pipeline<Case.Check> checks =
        new Pipeline<>(threads, check -> plans.add(fleet.add(check)))) {
      IntStream.range(0, cases.size()).forEach(index -> checks.add(() -> caseAt(index).check()));
      checks.finish();
    }
    notices = fleet.finish();
  }

  /**
   * Solves the rows after those that exist. A block that exists in part is solved whole, so that
   * its other rows come out as they would have.
   *
   * @param receiver gets the new rows in order, a block at a time, on the caller's thread
   * @param progress is told the number of rows solved, on the caller's thread
   */
  public void run(long existing, Consumer<List<Row>> receiver, LongConsumer progress) {
    long steps = profile.outline().steps();
    AtomicLong solved = new AtomicLong(existing);
    Runnable tick = () -> progress.accept(Math.max(existing, solved.get()));
    try (Pipeline<List<Row>> blocks = new Pipeline<>(threads, receiver, tick)) {
      for (int index = (int) (existing / steps); index < plans.size(); index++) {
        Supplier<Case> fitted = readOnce(index);
        int size = plans.get(index).blockSize();
        Supplier<Step> next = profile.reader();
        for (long start = 0; start < steps; start += size) {
          long at = start;
          List<Step> some = Stream.generate(next).limit(Math.min(size, steps - start)).toList();
          long skipped = Math.max(0, existing - index * steps - start);
          if (skipped < some.size()) {
            solved.addAndGet(-skipped);
            blocks.add(
                () ->
                    new Block(fitted.get(), at, some)
                        .solve(solved::incrementAndGet)
                        .subList((int) skipped, some.size()));
          }
        }
      }
      blocks.finish();
    }
  }

  /** The case at this position, which is read again unless it is the first. */
  Case caseAt(int index) {
    return index == 0 ? first : reader.apply(cases.get(index));
  }

  /** A case that its first block reads, and that is forgotten with its last. */
  private Supplier<Case> readOnce(int index) {
    Map<Integer, Case> read = new ConcurrentHashMap<>();
    return () -> read.computeIfAbsent(index, k -> caseAt(k).require(plans.get(k)));
  }
}
