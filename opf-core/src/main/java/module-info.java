/** Networks, power flow, the OPF and its plugins. */
@SuppressWarnings("module") // Those that it exports to are built later.
module dev.headroom.core {
  requires transitive org.jspecify;
  requires ojalgo;

  exports dev.headroom.flow;
  exports dev.headroom.network;
  exports dev.headroom.opf;
  exports dev.headroom.plugin;
  exports dev.headroom.internal to
      dev.headroom.cli,
      dev.headroom.io,
      dev.headroom.report,
      dev.headroom.stability,
      dev.headroom.studies,
      dev.headroom.unbalanced;
  exports dev.headroom.internal.attempt to
      dev.headroom.cli,
      dev.headroom.options,
      dev.headroom.stability,
      dev.headroom.studies;
  exports dev.headroom.internal.device to
      dev.headroom.unbalanced;
  exports dev.headroom.internal.flow to
      dev.headroom.stability;
  exports dev.headroom.internal.grid to
      dev.headroom.stability,
      dev.headroom.studies,
      dev.headroom.unbalanced;
  exports dev.headroom.internal.limits to
      dev.headroom.stability;
  exports dev.headroom.internal.names to
      dev.headroom.cli,
      dev.headroom.options,
      dev.headroom.report,
      dev.headroom.stability,
      dev.headroom.studies;
  exports dev.headroom.internal.nodal to
      dev.headroom.unbalanced;
}
