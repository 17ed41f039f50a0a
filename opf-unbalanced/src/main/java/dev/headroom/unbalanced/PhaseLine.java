package dev.headroom.unbalanced;

import dev.headroom.unbalanced.internal.Check;
import java.util.List;

/**
 * A line, a cable or a switch as one pi section of any number of coupled conductors. A neutral that
 * is not eliminated is one of them.
 *
 * @param bSiemens the whole charging susceptance, half of which is at each end
 * @param ratingAmps what each conductor may carry; infinite if there is no limit
 */
public record PhaseLine(
    String id,
    Terminal from,
    Terminal to,
    PhaseMatrix rOhm,
    PhaseMatrix xOhm,
    PhaseMatrix bSiemens,
    double ratingAmps)
    implements Device {
  /** Refuses matrices of different sizes, and a rating that is not positive. */
  public PhaseLine {
    Check.sameOrder(id, rOhm.order(), xOhm.order());
    Check.sameOrder(id, rOhm.order(), bSiemens.order());
    Check.rating(id, ratingAmps);
  }

  /** A line without charging or rating. */
  public static PhaseLine of(
      String id, Terminal from, Terminal to, PhaseMatrix rOhm, PhaseMatrix xOhm) {
    return new PhaseLine(id, from, to, rOhm, xOhm, rOhm.times(0), Double.POSITIVE_INFINITY);
  }

  /** This line with that whole charging susceptance. */
  public PhaseLine withCharging(PhaseMatrix bSiemens) {
    return new PhaseLine(id, from, to, rOhm, xOhm, bSiemens, ratingAmps);
  }

  /** This line with that rating for each conductor. */
  public PhaseLine withRating(double ratingAmps) {
    return new PhaseLine(id, from, to, rOhm, xOhm, bSiemens, ratingAmps);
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
