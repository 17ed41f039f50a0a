package dev.headroom.internal.attempt;

import dev.headroom.network.InputException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/**
 * Runs tasks on several threads, and hands their results over in order on the caller's. Only a few
 * tasks for each thread are ever held.
 */
public final class Pipeline<T> implements AutoCloseable {
  /** Enough that one slow task at the head of the queue leaves no thread idle for long. */
  private static final int TASKS_FOR_A_THREAD = 4;

  /** As often as a progress bar is worth drawing. */
  private static final int TICK_MILLIS = 100;

  private final ExecutorService pool;
  private final long capacity;
  private final Consumer<T> receiver;
  private final Runnable tick;
  private final Queue<Future<T>> pending = new ArrayDeque<>();

  public Pipeline(int threads, Consumer<T> receiver) {
    this(threads, receiver, () -> {});
  }

  /** The tick is run on the caller's thread, again and again while it waits. */
  public Pipeline(int threads, Consumer<T> receiver, Runnable tick) {
    if (threads < 1) {
      throw new InputException("the number of threads must be at least 1, not " + threads);
    }
    pool = Executors.newFixedThreadPool(threads);
    capacity = (long) TASKS_FOR_A_THREAD * threads;
    this.receiver = receiver;
    this.tick = tick;
  }

  public void add(Callable<T> task) {
    pending.add(pool.submit(task));
    while (!pending.isEmpty() && (pending.size() >= capacity || pending.element().isDone())) {
      receiver.accept(await(pending.remove()));
    }
  }

  /** Waits for the remaining results. */
  public void finish() {
    while (!pending.isEmpty()) {
      receiver.accept(await(pending.remove()));
    }
  }

  private T await(Future<T> result) {
    while (true) {
      tick.run();
      try {
        return result.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        // Tick, and wait again.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("the study was interrupted");
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
      }
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
