package dev.headroom.benchmarks;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One block of the page. To add one, list it in {@link Main} and put its two markers in {@code
 * docs/benchmarks.md}.
 */
interface Section {
  /** The name on the command line and in the markers: that of the class, as in "flow". */
  default String name() {
    return getClass().getSimpleName().replace("Section", "").toLowerCase(Locale.ROOT);
  }

  /**
   * Measures, in a JVM of its own, and adds the results to the block.
   *
   * @param scratch is removed afterwards
   * @throws Unavailable if something that it needs is not installed
   */
  void measure(Settings settings, Block block, Scratch scratch) throws IOException;

  /** Skips a section and keeps its old block. The message says what to install. */
  final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unavailable(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }
}
