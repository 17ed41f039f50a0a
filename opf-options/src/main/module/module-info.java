/** The flags that the command and Spark share. */
@SuppressWarnings("module") // Those that it exports to are built later.
module dev.headroom.options {
  requires transitive dev.headroom.studies;
  requires transitive info.picocli;

  exports dev.headroom.options.internal to
      dev.headroom.cli;
}
