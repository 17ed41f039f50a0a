package dev.headroom.network;

/** Where a bus is drawn: longitude and latitude in degrees, or coordinates in any plane. */
public record Location(double x, double y) {
  /** Refuses coordinates that are not finite. */
  public Location {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      throw new InputException("coordinates must be finite numbers, not " + x + " and " + y);
    }
  }
}
