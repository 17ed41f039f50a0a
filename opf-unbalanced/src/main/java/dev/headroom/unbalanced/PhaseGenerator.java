package dev.headroom.unbalanced;

import dev.headroom.unbalanced.internal.Check;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A generator, a solar inverter or a battery, whose branches share its power equally. Positive
 * values are produced.
 *
 * @param inverter what an OPF may do with its reactive power; null if that is fixed
 */
public record PhaseGenerator(
    String id,
    Terminal terminal,
    int phases,
    Connection connection,
    double kv,
    double kw,
    double kvar,
    VoltageResponse response,
    @Nullable Inverter inverter)
    implements Device {

  /** Reactive power is free within these bounds and within what the active power leaves. */
  public record Inverter(double kva, double minKvar, double maxKvar) {
    /** Refuses bounds that do not allow zero. */
    public Inverter {
      Check.positive("an inverter", "the kVA", kva);
      Check.that(minKvar <= 0 && maxKvar >= 0, "an inverter", "its reactive bounds must allow 0");
    }
  }

  /** Refuses a rated voltage that is not positive, and a power that is not finite. */
  public PhaseGenerator {
    Check.phases(id, phases);
    Check.positive(id, "the rated voltage", kv);
    Check.finite(id, "the power", kw + kvar);
  }

  /** A generator of constant power. */
  public static PhaseGenerator of(
      String id,
      Terminal terminal,
      int phases,
      Connection connection,
      double kv,
      double kw,
      double kvar) {
    return new PhaseGenerator(
        id, terminal, phases, connection, kv, kw, kvar, VoltageResponse.CONSTANT, null);
  }

  /** This generator behind an inverter that only its kVA limits. */
  public PhaseGenerator withInverter(double kva) {
    return new PhaseGenerator(
        id, terminal, phases, connection, kv, kw, kvar, response, new Inverter(kva, -kva, kva));
  }

  @Override
  public List<Terminal> terminals() {
    return List.of(terminal);
  }
}
