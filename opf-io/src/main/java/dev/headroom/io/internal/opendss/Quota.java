package dev.headroom.io.internal.opendss;

import java.util.EnumMap;
import java.util.Map;

/** What bounds the time and the memory that a script can ask for. */
enum Quota {
  DEPTH(32, "redirects within one another"),
  FILES(10_000, "files opened"),
  BYTES(1 << 28, "bytes in all its files"),
  OBJECTS(2_000_000, "objects"),
  /** A step is a character that BatchEdit matches or assigns, or an entry of a matrix. */
  WORK(1 << 28, "steps of work"),
  SOLVES(20, "solutions that later commands build on");

  private final long most;
  private final String what;

  Quota(long most, String what) {
    this.most = most;
    this.what = what;
  }

  /** How much of each limit a script has used. */
  static final class Budget {
    private final Map<Quota, Long> used = new EnumMap<>(Quota.class);

    void spend(Quota limit, long amount) {
      if (used.merge(limit, amount, Long::sum) > limit.most) {
        throw new Refusal("the script passes the limit of " + limit.most + " " + limit.what);
      }
    }
  }
}
