package dev.headroom.internal.attempt;

import java.util.function.Supplier;

/** How an {@link Attempt} ended. The reasons are phrases for the log, made only if it is on. */
public sealed interface Ending<T> {
  /** The question is settled, by an answer or by a reason why there is none. */
  record Settled<T>(T value, Supplier<String> why) implements Ending<T> {}

  /** It was tried, and the question goes to the next attempt. */
  record Open<T>(Supplier<String> why) implements Ending<T> {}

  /** It does not apply, and is not logged. */
  record Skipped<T>() implements Ending<T> {}

  static <T> Ending<T> settled(T value, Supplier<String> why) {
    return new Settled<>(value, why);
  }

  static <T> Ending<T> open(Supplier<String> why) {
    return new Open<>(why);
  }

  static <T> Ending<T> skipped() {
    return new Skipped<>();
  }
}
