package dev.headroom.network;

/**
 * The full rating at each end of a line, against which its loading is given. {@link
 * Line.Limits#ratingMva} is the permitted part of the smaller one, and the other end is permitted
 * the same share.
 */
public record Rating(double fromMva, double toMva) {
  /** Refuses a rating that is not positive. */
  public Rating {
    if (!(fromMva > 0 && toMva > 0)) {
      throw new InputException("a rating must be positive, not " + Math.min(fromMva, toMva));
    }
  }

  /** The rating of the end that allows less: infinite if neither has one. */
  public double leastMva() {
    return Math.min(fromMva, toMva);
  }
}
