package dev.headroom.io.internal;

import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.TapChanger;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;

/** Lists what each tap makes of a transformer. */
public final class TapSteps {
  /**
   * The warning for a controlled transformer of three windings whose impedances vary with the tap.
   */
  public static final String ONE_WINDING =
      "as a controller moves a tap, only the tapped winding's impedance follows";

  /** Real tap changers have a few dozen. */
  private static final int MOST_STEPS = 1000;

  private TapSteps() {}

  /** Whole steps from one end to the other, and the present position if it lies beyond. */
  public static List<TapChanger.Step> of(
      double oneEnd, double otherEnd, double present, DoubleFunction<Line> transformer) {
    double lowest = Math.min(oneEnd, otherEnd);
    double highest = Math.max(oneEnd, otherEnd);
    if (!(highest - lowest < MOST_STEPS)) {
      throw new InputException("a tap changer may have at most " + MOST_STEPS + " positions");
    }
    Set<Double> positions = new TreeSet<>(List.of(highest));
    for (int step = 0; step < highest - lowest; step++) {
      positions.add(lowest + step);
    }
    if (present < lowest || present > highest) {
      positions.add(present);
    }
    return positions.stream().map(at -> new TapChanger.Step(at, transformer.apply(at))).toList();
  }
}
