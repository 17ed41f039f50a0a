package dev.headroom.stability;

/**
 * What stops a feeder from doing better.
 *
 * @param description a phrase, such as "the rating of line 1-2 (2 MVA)"
 */
public record Bottleneck(Cause cause, String description) {
  /** The kind of obstacle. */
  public enum Cause {
    /** The voltage limit of a bus. */
    VOLTAGE,
    /** The rating of a line or a transformer. */
    RATING,
    /** The power limits of a source. */
    SOURCE,
    /** The barrier, its floor, or collapse itself. */
    STABILITY,
    /** An angle limit, or a plugin's limit. */
    OTHER,
    /** No limit of the network. */
    NONE,
    /** The limit on how far an addition may move a voltage. */
    VOLTAGE_CHANGE
  }
}
