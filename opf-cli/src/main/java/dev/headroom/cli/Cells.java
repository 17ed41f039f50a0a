package dev.headroom.cli;

import dev.headroom.io.internal.TableOutput;

/** How the tables of studies write what is not a plain number. */
final class Cells {
  private Cells() {}

  /** A figure that nothing limits is "inf", which pandas reads as a number. */
  static TableOutput amount(TableOutput out, double value) {
    return Double.isInfinite(value) ? out.text("inf") : out.number(value);
  }
}
