package dev.headroom.cli;

import java.util.function.Function;
import java.util.function.LongConsumer;

/** A progress bar on standard error, shown only on a terminal. */
final class Progress {
  private static final int WIDTH = 30;
  private static final long PAUSE_NANOS = 100_000_000;

  private final Console console;
  private final long total;
  private final String things;
  private final long start = System.nanoTime();
  private long shownAt = start;
  private double millis;
  private int shownLength;

  Progress(Console console, long total, String things) {
    this.console = console;
    this.total = total;
    this.things = things;
  }

  private void show(long done) {
    if (console.interactive() && System.nanoTime() - shownAt > PAUSE_NANOS) {
      int filled = (int) Math.min(WIDTH, WIDTH * done / Math.max(1, total));
      String bar = "[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] ";
      String line = bar + done + " of " + total + " " + things;
      console.err().print("\r" + line);
      console.err().flush();
      shownLength = line.length();
      shownAt = System.nanoTime();
    }
  }

  /** Does the work, which tells how much is done, and then clears the bar. */
  <T> T during(Function<LongConsumer, T> work) {
    try {
      return work.apply(this::show);
    } finally {
      millis = (System.nanoTime() - start) / 1e6;
      if (shownLength > 0) {
        console.err().print("\r" + " ".repeat(shownLength) + "\r");
        console.err().flush();
      }
    }
  }

  /** How long the work took. */
  double millis() {
    return millis;
  }
}
