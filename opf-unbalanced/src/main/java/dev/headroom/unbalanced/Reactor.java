package dev.headroom.unbalanced;

import dev.headroom.unbalanced.internal.Check;
import java.util.List;

/**
 * Impedances between the conductors of two terminals: a series reactor, a shunt bank or the
 * grounding of a neutral. For a bank, {@link Terminal#farEnds} gives the second terminal.
 *
 * @param ratingAmps what each conductor of a series reactor may carry; infinite without a limit
 */
public record Reactor(
    String id, Terminal from, Terminal to, PhaseMatrix rOhm, PhaseMatrix xOhm, double ratingAmps)
    implements Device {
  /** Refuses matrices of different sizes, and a rating that is not positive. */
  public Reactor {
    Check.sameOrder(id, rOhm.order(), xOhm.order());
    Check.rating(id, ratingAmps);
  }

  /** Equal impedances without coupling or rating. */
  public static Reactor of(
      String id, Terminal from, Terminal to, int phases, double rOhm, double xOhm) {
    return new Reactor(
        id,
        from,
        to,
        PhaseMatrix.diagonal(phases, rOhm),
        PhaseMatrix.diagonal(phases, xOhm),
        Double.POSITIVE_INFINITY);
  }

  @Override
  public int phases() {
    return rOhm.order();
  }

  @Override
  public List<Terminal> terminals() {
    return List.of(from, to);
  }
}
