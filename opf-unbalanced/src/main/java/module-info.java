/** Devices by phase. */
@SuppressWarnings("module") // Those that it exports to are built later.
module dev.headroom.unbalanced {
  requires transitive dev.headroom.core;
  requires org.apache.commons.numbers.complex;

  exports dev.headroom.unbalanced;
  exports dev.headroom.unbalanced.internal to
      dev.headroom.io;
}
