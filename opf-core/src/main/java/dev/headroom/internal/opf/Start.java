package dev.headroom.internal.opf;

import dev.headroom.internal.flow.State;
import dev.headroom.network.Generator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Where a solve starts, in the network's own terms.
 *
 * @param generators the network's, with their set-points
 * @param factor on each entry of the growth that the study varies
 * @param scaleSize the size of the load scale
 */
public record Start(
    State state,
    List<Generator> generators,
    IntToDoubleFunction factor,
    double scaleSize,
    Kind kind) {

  /** What is known of a start. */
  public enum Kind {
    /** Its state is no power flow under the loads that the study requires. */
    FLAT,
    /** A power flow. */
    FLOW,
    /** A power flow from which the varied loads met neither a limit nor a nose. */
    ENDLESS,
    /** Where an engine ended, so that its loads are of the size of the answer's. */
    SOLVED
  }

  Start with(State other, List<Generator> dispatch) {
    return new Start(other, dispatch, factor, scaleSize, kind);
  }
}
