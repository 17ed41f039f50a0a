package dev.headroom.series.data;

/** What the numbers in a column of a profile are. */
public enum Unit {
  /** Factors on the network's own powers. */
  SCALE,
  /** Active power in megawatts. */
  MW,
  /** Active power in kilowatts. */
  KW,
  /** Reactive power in megavars. */
  MVAR,
  /** Reactive power in kilovars. */
  KVAR
}
