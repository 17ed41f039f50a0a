/** Pages and GeoJSON. */
module dev.headroom.report {
  requires transitive dev.headroom.studies;

  exports dev.headroom.report;
}
