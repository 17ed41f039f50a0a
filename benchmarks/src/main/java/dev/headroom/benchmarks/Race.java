package dev.headroom.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Times contenders in turns, so that a change in the machine's speed hits them all alike. */
final class Race {
  /** A turn repeats a short task, as a study would, so that its data stay in the caches. */
  private static final long TURN_NANOS = 5_000_000;

  /** The share of the time under which the JIT counts as finished. */
  private static final double QUIET_JIT = 0.1;

  /** The most by which a busy JIT stretches a warm-up. */
  private static final double LONGEST_WARM_UP = 1.5;

  private static final ThreadMXBean THREADS =
      ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

  private Race() {}

  static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }

  /** A task, its times and its last result. */
  static final class Contender<T> implements Supplier<T> {
    private final Supplier<Supplier<T>> preparation;
    private final List<Long> nanos = new ArrayList<>();
    private @Nullable T result;
    private long bytes;

    Contender(Supplier<T> task) {
      preparation = () -> task;
    }

    /** A task that gets a new input for each run. Making that is not timed. */
    <I> Contender(Supplier<I> inputs, Function<I, T> task) {
      preparation =
          () -> {
            I input = inputs.get();
            return () -> task.apply(input);
          };
    }

    /** Runs the task without timing it. */
    @Override
    public T get() {
      return preparation.get().get();
    }

    /** The median time. */
    double seconds() {
      return seconds(0.5);
    }

    /** The time within which a share of the runs ended. */
    double seconds(double share) {
      nanos.sort(Comparator.naturalOrder());
      double rank = share * (nanos.size() - 1);
      return (nanos.get((int) rank) + nanos.get((int) Math.ceil(rank))) / 2e9;
    }

    /** What the last run allocated, which bounds the memory that it needs. */
    long bytes() {
      return bytes;
    }

    T result() {
      return Objects.requireNonNull(result, "the contender has not run");
    }

    private void turn() {
      long end = System.nanoTime() + TURN_NANOS;
      long now;
      do {
        // Two results of a large task need not fit the heap together.
        result = null;
        Supplier<T> task = preparation.get();
        long before = THREADS.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        result = task.get();
        now = System.nanoTime();
        bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
        nanos.add(now - start);
      } while (now < end);
    }
  }

  /** Runs whole rounds until both the time and the number of rounds are reached. */
  static void run(double seconds, int rounds, List<? extends Contender<?>> contenders) {
    long end = System.nanoTime() + (long) (seconds * 1e9);
    for (int round = 0; round < rounds || System.nanoTime() < end; round++) {
      contenders.forEach(Contender::turn);
    }
  }

  /** Runs tasks in turns for so long, and somewhat longer while the JIT is at work. */
  static void warmUp(double seconds, List<? extends Supplier<?>> tasks) {
    if (tasks.isEmpty()) {
      return;
    }
    List<Contender<Object>> all =
        tasks.stream().map(task -> new Contender<Object>(task::get)).toList();
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    long start = System.nanoTime();
    run(seconds, 1, all);
    boolean busy = true;
    while (busy && secondsSince(start) < LONGEST_WARM_UP * seconds) {
      long millis = compiler.getTotalCompilationTime();
      long round = System.nanoTime();
      run(1, 1, all);
      busy = (compiler.getTotalCompilationTime() - millis) / 1e3 > QUIET_JIT * secondsSince(round);
    }
  }
}
