package dev.headroom.unbalanced;

import dev.headroom.unbalanced.internal.Check;
import java.util.List;

/**
 * How the power of a load or a generator varies with the voltage u across each of its branches, in
 * per unit of its own rating. The kind holds between {@code minPu} and {@code maxPu}. Outside, the
 * device turns into an impedance as it does in OpenDSS. Every study follows that, but in the load
 * margin a load is constant power.
 *
 * @param parameters what the kind names, and otherwise none
 * @param lowPu below this the device is the impedance that takes its power at 1 p.u.
 */
public record VoltageResponse(
    Kind kind, List<Double> parameters, double minPu, double maxPu, double lowPu) {

  /** The factors on P and Q within the band. */
  public enum Kind {
    /** 1 and 1. */
    POWER(0),
    /** u² and u², at every voltage. */
    IMPEDANCE(0),
    /** 1 and u². */
    MOTOR(0),
    /** Powers of u. The parameters are the exponents of P and Q. */
    EXPONENTIAL(2),
    /** u and u. */
    CURRENT(0),
    /** 1 and 1; outside the band, Q is that of its nominal reactance. */
    FIXED_REACTIVE(0),
    /** 1 and u², with no gradual change below the band. */
    FIXED_REACTANCE(0),
    /**
     * The parameters are the shares of impedance, current and power in P, the same for Q, and a
     * voltage below which the load drops out (0 for none).
     */
    ZIP(7),
    /** 1 and 1; an impedance that takes that power at the edge of the band, beyond it. */
    GENERATION(0),
    /** 1 and 1 at any voltage above {@code minPu}, and a constant current below it. */
    CURRENT_LIMITED(0);

    private final int parameterCount;

    Kind(int parameterCount) {
      this.parameterCount = parameterCount;
    }
  }

  /** Constant power at every voltage. */
  public static final VoltageResponse CONSTANT = of(Kind.POWER);

  /** Refuses parameters that its kind does not take, and an empty band. */
  public VoltageResponse {
    parameters = List.copyOf(parameters);
    String what = "a voltage response";
    if (parameters.size() != kind.parameterCount) {
      throw Check.fault(what, kind + " takes " + kind.parameterCount + " parameters");
    }
    for (double parameter : parameters) {
      Check.finite(what, "each parameter", parameter);
    }
    Check.that(minPu >= 0 && lowPu >= 0, what, "its voltages cannot be negative");
    Check.that(maxPu > 0 && maxPu >= minPu, what, "its band holds no voltage");
  }

  /** A response whose kind holds at every voltage. */
  public static VoltageResponse of(Kind kind, Double... parameters) {
    return new VoltageResponse(kind, List.of(parameters), 0, Double.POSITIVE_INFINITY, 0);
  }
}
