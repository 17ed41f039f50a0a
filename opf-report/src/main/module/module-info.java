/** Results in words, pages and GeoJSON. */
@SuppressWarnings("module") // The command is built later.
module dev.headroom.report {
  requires transitive dev.headroom.studies;

  exports dev.headroom.report;
  exports dev.headroom.text.internal to
      dev.headroom.cli;
}
