/** Series and outages. */
@SuppressWarnings("module") // Those that it exports to are built later.
module dev.headroom.studies {
  requires transitive dev.headroom.io;
  requires transitive dev.headroom.stability;

  exports dev.headroom.outages;
  exports dev.headroom.series;
  exports dev.headroom.series.data;
  exports dev.headroom.series.internal to
      dev.headroom.report;
  exports dev.headroom.tables.internal to
      dev.headroom.cli,
      dev.headroom.report;
}
