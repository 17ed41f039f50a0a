package dev.headroom.io.internal;

import dev.headroom.network.Bus;
import dev.headroom.network.Generator.Capability;
import dev.headroom.network.InputException;

/** Two limits that allow some value. */
public record Range(double min, double max) {
  public static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The voltage limits of a bus whose file gives none. */
  public static final Range USUAL_VOLTAGE = new Range(0.9, 1.1);

  /**
   * The voltage limits of a star point: beyond any real voltage, yet finite, so that an OPF stays
   * bounded. The upper one is not 2, which pandapower gives to real buses that have no limit.
   */
  public static final Range STAR_POINT = new Range(0, 2.125);

  public Range {
    if (!(min <= max) || min == Double.POSITIVE_INFINITY || max == Double.NEGATIVE_INFINITY) {
      throw new InputException(
          "the limits " + Decimals.text(min) + " to " + Decimals.text(max) + " allow no value");
    }
  }

  public static Range only(double value) {
    return new Range(value, value);
  }

  public boolean has(double value) {
    return value >= min && value <= max;
  }

  public double nearest(double value) {
    return value < min ? min : value > max ? max : value;
  }

  /** The limits of the value with the other sign. */
  public Range mirrored() {
    return new Range(0 - max, 0 - min);
  }

  /** A bus with these voltage limits. */
  public Bus bus(String id, double baseKv, boolean inService) {
    return new Bus(id, baseKv, min, max, inService);
  }

  /** The capability of a generator with these bounds of its active power. */
  public Capability and(Range reactive, boolean fixedVoltage, boolean constantFactor) {
    return new Capability(min, max, reactive.min, reactive.max, fixedVoltage, constantFactor);
  }
}
