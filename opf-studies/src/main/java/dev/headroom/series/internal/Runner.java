package dev.headroom.series.internal;

import dev.headroom.internal.attempt.Pipeline;
import dev.headroom.network.Network;
import dev.headroom.series.data.Row;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study of every case at every step, on the cores of one machine. */
public final class Runner {
  private final List<String> cases;
  private final Function<String, Network> reader;
  private final Spool profile;
  private final Study study;
  private final int threads;
  private final Fleet fleet;

  /** Kept from its check, so that a single case is read once and may be a pipe. */
  private final Case first;

  /**
   * Reads and checks every case, so that a bad one is found before anything is solved.
   *
   * @param reader reads a case, on any thread
   */
  public Runner(
      List<String> cases,
      Function<String, Network> reader,
      Spool profile,
      Study study,
      int threads) {
    this.cases = List.copyOf(cases);
    this.reader = reader;
    this.profile = profile;
    this.study = study;
    this.threads = threads;
    fleet = new Fleet(profile.outline());
    first = read(0);
    try (Pipeline<Case.Check> checks = new Pipeline<>(threads, fleet::add, () -> {})) {
      for (int k = 0; k < cases.size(); k++) {
        int index = k;
        checks.add(() -> caseAt(index).check());
      }
      checks.finish();
    }
    fleet.requireKnownColumns();
  }

  public Fleet fleet() {
    return fleet;
  }

  public Network firstCase() {
    return first.network;
  }

  public long rows() {
    return cases.size() * profile.outline().steps();
  }

  Spool profile() {
    return profile;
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
    List<Fleet.Member> members = fleet.members();
    LongAdder solved = new LongAdder();
    solved.add(existing);
    try (Pipeline<List<Row>> blocks =
        new Pipeline<>(
            threads, receiver, () -> progress.accept(Math.max(existing, solved.sum())))) {
      for (int index = (int) (existing / steps); index < members.size(); index++) {
        Supplier<Case> fitted = new ReadOnce(index, members.get(index).fingerprint());
        int size = members.get(index).blockSize();
        Supplier<Step> reader = profile.reader();
        for (long start = 0; start < steps; start += size) {
          long at = start;
          List<Step> some = Stream.generate(reader).limit(Math.min(size, steps - start)).toList();
          long skipped = Math.max(0, existing - index * steps - start);
          if (skipped < some.size()) {
            solved.add(-skipped);
            blocks.add(
                () ->
                    new Block(fitted.get(), at, some)
                        .solve(solved::increment)
                        .subList((int) skipped, some.size()));
          }
        }
      }
      blocks.finish();
    }
  }

  /** The case at this position, which is read again unless it is the first. */
  Case caseAt(int index) {
    return index == 0 ? first : read(index);
  }

  private Case read(int index) {
    String name = cases.get(index);
    return new Case(name, reader.apply(name), profile.outline(), study, cases.size());
  }

  /** A case that its first block reads, and that is forgotten with its last. */
  private final class ReadOnce implements Supplier<Case> {
    private final int index;
    private final String fingerprint;
    private @Nullable Case fitted;

    ReadOnce(int index, String fingerprint) {
      this.index = index;
      this.fingerprint = fingerprint;
    }

    @Override
    public synchronized Case get() {
      if (fitted == null) {
        fitted = caseAt(index).requireFingerprint(fingerprint);
      }
      return fitted;
    }
  }
}
