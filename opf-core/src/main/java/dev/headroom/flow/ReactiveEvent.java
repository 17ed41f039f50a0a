package dev.headroom.flow;

/**
 * A voltage-controlled generator reaches a reactive bound as the load grows, or leaves it.
 *
 * @param loadFactor the factor on the point's growing loads at which it happens; for a generator
 *     that is at its bound from the start, the factor there
 */
public record ReactiveEvent(String generator, String bus, Kind kind, double loadFactor) {
  /** What happens. */
  public enum Kind {
    /** It can give no more reactive power, and its voltage falls. */
    UPPER_BOUND,
    /** It can take no more, and its voltage rises. */
    LOWER_BOUND,
    /** It holds its voltage again. */
    RELEASED
  }
}
