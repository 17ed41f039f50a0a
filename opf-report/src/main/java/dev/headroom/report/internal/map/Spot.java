package dev.headroom.report.internal.map;

/** A place in a picture, or a step between two. y grows downward. */
record Spot(double x, double y) {
  static Spot polar(double length, double angle) {
    return new Spot(length * Math.cos(angle), length * Math.sin(angle));
  }

  Spot plus(Spot step) {
    return new Spot(x + step.x, y + step.y);
  }

  /** The place at a share of the way to another. */
  Spot toward(Spot other, double share) {
    return new Spot(x + share * (other.x - x), y + share * (other.y - y));
  }

  double distance(Spot other) {
    return Math.hypot(other.x - x, other.y - y);
  }

  double heading(Spot other) {
    return Math.atan2(other.y - y, other.x - x);
  }

  /** In whole units, as a path has it. */
  String text() {
    return Math.round(x) + " " + Math.round(y);
  }
}
