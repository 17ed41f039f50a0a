package dev.headroom.internal.opf;

/** How a study may multiply the loads that it varies. */
public enum LoadRange {
  /** Not at all. */
  FIXED(1, 1),
  /** All by one factor. */
  TOGETHER(0, Double.POSITIVE_INFINITY),
  /** Each by its own factor of at least 1. */
  EACH_UP(1, Double.POSITIVE_INFINITY),
  /** Each by its own factor of at most 1. */
  EACH_DOWN(0, 1);

  final double least;
  final double most;

  LoadRange(double least, double most) {
    this.least = least;
    this.most = most;
  }

  public boolean varies() {
    return least < most;
  }

  /** Whether the most load is sought. Otherwise the study is a dispatch. */
  public boolean grows() {
    return most > 1;
  }

  public boolean mayVanish() {
    return least == 0;
  }

  /** Whether one factor serves all loads. Otherwise only those that consume MW have one. */
  public boolean shared() {
    return this == TOGETHER;
  }
}
