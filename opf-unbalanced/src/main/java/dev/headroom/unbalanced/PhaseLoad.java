package dev.headroom.unbalanced;

import dev.headroom.unbalanced.internal.Check;
import java.util.List;

/** A load, whose branches share its power equally. Positive values are consumed. */
public record PhaseLoad(
    String id,
    Terminal terminal,
    int phases,
    Connection connection,
    double kv,
    double kw,
    double kvar,
    VoltageResponse response)
    implements Device {
  /** Refuses a rated voltage that is not positive, and a power that is not finite. */
  public PhaseLoad {
    Check.phases(id, phases);
    Check.positive(id, "the rated voltage", kv);
    Check.finite(id, "the power", kw + kvar);
  }

  /** A load of constant power. */
  public static PhaseLoad of(
      String id,
      Terminal terminal,
      int phases,
      Connection connection,
      double kv,
      double kw,
      double kvar) {
    return new PhaseLoad(id, terminal, phases, connection, kv, kw, kvar, VoltageResponse.CONSTANT);
  }

  /** This load with another response to its voltage. */
  public PhaseLoad withResponse(VoltageResponse response) {
    return new PhaseLoad(id, terminal, phases, connection, kv, kw, kvar, response);
  }

  @Override
  public List<Terminal> terminals() {
    return List.of(terminal);
  }
}
