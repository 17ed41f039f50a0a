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

  public static void main(String[] args) {
    Main.main(args);
  }
}
