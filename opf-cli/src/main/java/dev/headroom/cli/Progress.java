package dev.headroom.cli;

/** A progress bar on standard error, shown only on a terminal. */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 30;
  private static final long PAUSE_NANOS = 100_000_000;

  private final Console console;
  private final long total;
  private final String things;
  private final long start = System.nanoTime();
  private long shownAt = start;
  private int shownLength;

  Progress(Console console, long total, String things) {
    this.console = console;
    this.total = total;
    this.things = things;
  }

  void show(long done) {
    if (console.interactive() && System.nanoTime() - shownAt > PAUSE_NANOS) {
      int filled = (int) Math.min(WIDTH, WIDTH * done / Math.max(1, total));
      String line =
          "["
              + "#".repeat(filled)
              + " ".repeat(WIDTH - filled)
              + "] "
              + done
              + " of "
              + total
              + " "
              + things;
      console.err().print("\r" + line);
      console.err().flush();
      shownLength = line.length();
      shownAt = System.nanoTime();
    }
  }

  /** The time since the work began. */
  double millis() {
    return (System.nanoTime() - start) / 1e6;
  }

  @Override
  public void close() {
    if (shownLength > 0) {
      console.err().print("\r" + " ".repeat(shownLength) + "\r");
      console.err().flush();
    }
  }
}
