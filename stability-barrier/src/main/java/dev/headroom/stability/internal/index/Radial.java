package dev.headroom.stability.internal.index;

import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;

/** Refuses what is only defined on a balanced tree, where the network is none. */
public final class Radial {
  private Radial() {}

  /**
   * Returns a feeder that is balanced and has no loop.
   *
   * @param what needs that, as in "the exact barrier"
   * @throws InputException with the reason, for any other feeder
   */
  public static Feeder require(Feeder feeder, String what) {
    if (feeder.radial()) {
      return feeder;
    }
    String reason =
        feeder.network().byPhase()
            ? "this one is modelled by phase"
            : Labels.of(feeder.network(), ElementKind.LINE, feeder.line(feeder.firstTie()).id())
                + " closes a loop"
                + (feeder.loops() > 1 ? ", one of " + feeder.loops() : "");
    throw new InputException(
        feeder.network().name()
            + (": " + what + " is defined only on a balanced radial network, and " + reason)
            + ". The verdict, the load margin and the default barrier have no such limit");
  }
}
