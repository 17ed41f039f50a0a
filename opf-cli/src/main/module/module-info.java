/** The command. */
module dev.headroom.cli {
  requires transitive dev.headroom.options;
  requires transitive dev.headroom.report;

  exports dev.headroom.cli;
}
