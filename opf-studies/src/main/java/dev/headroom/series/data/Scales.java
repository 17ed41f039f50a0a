package dev.headroom.series.data;

import dev.headroom.network.InputException;
import dev.headroom.network.Network;

/** Factors on all loads and on all generation, which apply after everything else. */
public record Scales(double load, double generation) {
  /** Leaves a network as it is. */
  public static final Scales NONE = new Scales(1, 1);

  /** A larger factor is a slip, and its squares would leave the range of numbers. */
  public static final double MOST = 1e12;

  /**
   * The network with its loads and its generators' power multiplied.
   *
   * @throws InputException if a factor is negative, or above {@link #MOST}
   */
  public Network apply(Network network) {
    if (Math.max(load, generation) > MOST) {
      throw new InputException(Math.max(load, generation) + " is too large for a scale");
    }
    return network.withLoadScale(load).withGenerationScale(generation);
  }
}
