package dev.headroom.unbalanced;

import dev.headroom.unbalanced.internal.Check;
import java.util.ArrayList;
import java.util.List;

/** A bank of equal branches between the conductors of two terminals, switched in steps. */
public record Capacitor(String id, Terminal from, Terminal to, int phases, List<Step> steps)
    implements Device {

  /** One step of one branch: a susceptance in series with a filter's impedance. */
  public record Step(double bSiemens, double rOhm, double xOhm, boolean closed) {}

  /** Refuses a bank with no step. */
  public Capacitor {
    steps = List.copyOf(steps);
    Check.phases(id, phases);
    Check.that(!steps.isEmpty(), id, "it has no step");
    for (Step step : steps) {
      Check.finite(id, "the size of a step", step.bSiemens() + step.rOhm() + step.xOhm());
    }
  }

  /** A shunt bank of one step, switched on. */
  public static Capacitor of(
      String id, Terminal terminal, int phases, Connection connection, double kv, double kvar) {
    double branchKv = connection.branchKv(kv, phases);
    Step step = new Step(kvar / phases / (1000 * branchKv * branchKv), 0, 0, true);
    return new Capacitor(id, terminal, terminal.farEnds(connection, phases), phases, List.of(step));
  }

  /** This bank with only its first steps switched on. */
  public Capacitor withClosedSteps(int count) {
    List<Step> switched = new ArrayList<>();
    for (Step step : steps) {
      switched.add(new Step(step.bSiemens(), step.rOhm(), step.xOhm(), switched.size() < count));
    }
    return new Capacitor(id, from, to, phases, switched);
  }

  @Override
  public List<Terminal> terminals() {
    return List.of(from, to);
  }
}
