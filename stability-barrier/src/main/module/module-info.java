/** The barriers, the indices, and hosting capacity. */
module dev.headroom.stability {
  requires transitive dev.headroom.core;
  requires ejml.core;
  requires ejml.ddense;
  requires org.apache.commons.numbers.rootfinder;

  exports dev.headroom.stability;
}
