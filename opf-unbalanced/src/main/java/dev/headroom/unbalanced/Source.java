package dev.headroom.unbalanced;

import dev.headroom.unbalanced.internal.Check;
import java.util.List;

/**
 * A grounded, balanced voltage behind an impedance. Each phase lags the one before by an equal part
 * of a turn.
 *
 * @param vaDeg the angle of the first phase
 */
public record Source(
    String id,
    Terminal terminal,
    double kv,
    double vmPu,
    double vaDeg,
    PhaseMatrix rOhm,
    PhaseMatrix xOhm)
    implements Device {
  /** Refuses a voltage that is not positive, and matrices of different sizes. */
  public Source {
    Check.positive(id, "the nominal voltage", kv);
    Check.positive(id, "the set voltage", vmPu);
    Check.finite(id, "the angle", vaDeg);
    Check.sameOrder(id, rOhm.order(), xOhm.order());
  }

  /** A three-phase source whose impedance is the same in every sequence. */
  public static Source of(String id, String bus, double kv, double vmPu, double rOhm, double xOhm) {
    return new Source(
        id,
        Terminal.of(bus),
        kv,
        vmPu,
        0,
        PhaseMatrix.diagonal(3, rOhm),
        PhaseMatrix.diagonal(3, xOhm));
  }

  @Override
  public int phases() {
    return rOhm.order();
  }

  @Override
  public List<Terminal> terminals() {
    return List.of(terminal);
  }
}
