package dev.headroom.unbalanced;

/** How the branches of a load, a bank or a winding lie between the conductors of its terminal. */
public enum Connection {
  /** From each phase to one more conductor, the neutral. */
  WYE,
  /** From each conductor to the next. With one or two phases there is one more, and no ring. */
  DELTA;

  /** The kV across one branch of a device with this rating. */
  public double branchKv(double kv, int phases) {
    return this == WYE && (phases == 2 || phases == 3) ? kv / Math.sqrt(3) : kv;
  }
}
