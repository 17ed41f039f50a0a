package dev.headroom.unbalanced;

import dev.headroom.unbalanced.internal.Check;
import org.jspecify.annotations.Nullable;

/**
 * A transformer's winding. Its terminal has one conductor more than there are phases. With one
 * phase the coil joins those two, so the halves of a centre-tapped secondary are two windings, on
 * nodes (1, 0) and (0, 2).
 *
 * @param rPercent its resistance, on the transformer's kVA
 * @param grounding from the last conductor of a wye winding to ground; null for none but what the
 *     terminal gives
 */
public record Winding(
    Terminal terminal,
    Connection connection,
    double kv,
    double rPercent,
    Tap tap,
    @Nullable Grounding grounding) {

  /** The turns in per unit, and the range that a regulator moves them over in so many steps. */
  public record Tap(double pu, double minPu, double maxPu, int steps) {
    /** The usual ±10% in 32 steps, at its middle. */
    public static final Tap NEUTRAL = new Tap(1, 0.9, 1.1, 32);

    /** Refuses a ratio that is not positive. */
    public Tap {
      Check.positive("a tap", "the ratio", pu);
      Check.finite("a tap", "the range", maxPu - minPu);
    }

    /** The same range at other turns. */
    public Tap at(double pu) {
      return new Tap(pu, minPu, maxPu, steps);
    }

    /** The size of a step; 0 if there are none. */
    public double stepPu() {
      return steps > 0 ? (maxPu - minPu) / steps : 0;
    }
  }

  /** An impedance from a neutral to ground. */
  public record Grounding(double rOhm, double xOhm) {}

  /** Refuses a rated voltage that is not positive. */
  public Winding {
    Check.positive("a winding", "the rated voltage", kv);
    Check.finite("a winding", "the resistance", rPercent);
  }

  /** A winding at its neutral tap, grounded only as its terminal says. */
  public static Winding of(Terminal terminal, Connection connection, double kv, double rPercent) {
    return new Winding(terminal, connection, kv, rPercent, Tap.NEUTRAL, null);
  }

  /** This winding with another tap. */
  public Winding withTap(Tap tap) {
    return new Winding(terminal, connection, kv, rPercent, tap, grounding);
  }
}
