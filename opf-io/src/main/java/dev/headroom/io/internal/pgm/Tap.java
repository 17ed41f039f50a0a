package dev.headroom.io.internal.pgm;

import dev.headroom.io.internal.json.Element;

/**
 * A transformer's tap. Its minimum may be the greater number, and then the direction is reversed.
 */
record Tap(Element row, double position, double nominal, double min, double max) {
  static Tap of(Element row, int windings) {
    row.choice("tap_side", windings);
    double nominal = row.number("tap_nom", 0);
    double min = row.number("tap_min");
    double max = row.number("tap_max");
    double position = Math.max(row.number("tap_pos", nominal), Math.min(min, max));
    return new Tap(row, Math.min(position, Math.max(min, max)), nominal, min, max);
  }

  Tap at(double other) {
    return new Tap(row, other, nominal, min, max);
  }

  /** The voltage of a winding, counting from 0. */
  double volts(int side) {
    double change = (max > min ? 1 : -1) * (position - nominal) * row.number("tap_size");
    return row.positive("u" + (side + 1)) + (side == row.number("tap_side") ? change : 0);
  }

  /** A value interpolated towards the one given for the nearer extreme position. */
  double adjusted(String field) {
    double value = row.number(field);
    boolean towardsMax = (position - nominal) * (max - position) >= 0;
    double extreme = towardsMax ? max : min;
    double atExtreme = row.number(field + (towardsMax ? "_max" : "_min"), value);
    return extreme == nominal
        ? value
        : value + (atExtreme - value) * (position - nominal) / (extreme - nominal);
  }
}
