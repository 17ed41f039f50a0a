package dev.headroom.internal.flow;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A state that solves the power flow equations, with what it was solved for. Nothing in it changes
 * afterwards.
 *
 * @param generators the network's generators with the set-points of this solution
 */
public record Solution(
    Feeder feeder,
    State state,
    SetPoints setPoints,
    List<Generator> generators,
    Growth growth,
    boolean stable) {
  private static @Nullable Function<OperatingPoint, Solution> opener;

  public Solution {
    generators = growth.generators(generators);
  }

  /** Called once, by {@link OperatingPoint}. */
  public static void grant(Function<OperatingPoint, Solution> granted) {
    opener = opener == null ? granted : opener;
  }

  /** What stands behind a point. */
  public static Solution of(OperatingPoint point) {
    return Objects.requireNonNull(opener).apply(point);
  }

  /** The public face of this solution. */
  @SuppressWarnings("deprecation") // It is deprecated for others.
  public OperatingPoint point() {
    return new OperatingPoint(this);
  }

  public Balance balance() {
    return new Balance(feeder, state, setPoints.restored());
  }
}
