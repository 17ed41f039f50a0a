/** Readers, writers and the examples. */
@SuppressWarnings("module") // Those that it exports to are built later.
module dev.headroom.io {
  requires transitive dev.headroom.unbalanced;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires org.apache.commons.compress;
  requires org.apache.commons.numbers.complex;
  requires org.dhatim.fastexcel;
  requires org.dhatim.fastexcel.reader;
  requires re2j;
  requires us.hebi.matlab.mat.mfl.core;

  exports dev.headroom.io;
  exports dev.headroom.io.internal to
      dev.headroom.cli,
      dev.headroom.options,
      dev.headroom.report,
      dev.headroom.studies;
}
