package dev.headroom.io.internal;

import dev.headroom.network.InputException;

/** Two limits that allow some value. */
public record Range(double min, double max) {
  public static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The voltage limits of a bus whose file gives none. */
  public static final Range USUAL_VOLTAGE = new Range(0.9, 1.1);

  public Range {
    if (!(min <= max) || min == Double.POSITIVE_INFINITY || max == Double.NEGATIVE_INFINITY) {
      throw new InputException(
          "the limits " + Decimals.text(min) + " to " + Decimals.text(max) + " allow no value");
    }
  }

  public static Range only(double value) {
    return new Range(value, value);
  }

  /** The limits of the value with the other sign. */
  public Range mirrored() {
    return new Range(0 - max, 0 - min);
  }
}
