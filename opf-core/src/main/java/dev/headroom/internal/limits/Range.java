package dev.headroom.internal.limits;

/** The values from least to most. Either may be infinite. */
public record Range(double least, double most) {
  static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** A moved limit leaves this share of room, so that a value that cannot change is inside it. */
  private static final double ROOM = 1e-8;

  /** Whether it has no end. */
  public boolean free() {
    return Double.isInfinite(least) && Double.isInfinite(most);
  }

  public double bound(boolean upper) {
    return upper ? most : least;
  }

  /** How far a value lies beyond one end: negative if it is inside. */
  public double excess(double value, boolean upper) {
    return upper ? value - most : least - value;
  }

  /** This range, widened to a value if need be. */
  public Range including(double value) {
    double room = ROOM * Math.abs(value);
    return Double.isNaN(value)
        ? this
        : new Range(value < least ? value - room : least, value > most ? value + room : most);
  }
}
