package dev.headroom.spark.former;

import dev.headroom.spark.Main;

/**
 * The job under its former name, {@code dev.headroom.cli.SparkMain}.
 *
 * @deprecated Submit {@link Main}, which is the jar's main class.
 */
@Deprecated
public final class SparkMain {
  private SparkMain() {}

  /** Runs {@link dev.headroom.spark.Main} with these arguments. */
  public static void main(String[] args) {
    Main.main(args);
  }
}
