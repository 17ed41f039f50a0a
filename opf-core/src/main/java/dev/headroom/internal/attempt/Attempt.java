package dev.headroom.internal.attempt;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One named way to settle a question. A search is a list of them, the cheapest first.
 *
 * @param name a few words for the log, such as "cold start"
 */
public record Attempt<T>(String name, Supplier<Ending<T>> action) {

  /** Runs attempts in order, logging "name: why" for each, until one settles the question. */
  public static <T> Optional<T> inOrder(Log log, List<Attempt<T>> attempts) {
    for (Attempt<T> attempt : attempts) {
      Ending<T> ending = attempt.action.get();
      if (ending instanceof Ending.Settled<T> settled) {
        log.debug(() -> attempt.name + ": " + settled.why().get());
        return Optional.of(settled.value());
      } else if (ending instanceof Ending.Open<T> open) {
        log.debug(() -> attempt.name + ": " + open.why().get());
      }
    }
    return Optional.empty();
  }
}
