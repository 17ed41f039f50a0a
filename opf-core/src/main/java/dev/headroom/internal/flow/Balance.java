package dev.headroom.internal.flow;

import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.grid.Law;
import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.nodal.NodeVoltages;
import dev.headroom.network.Feeder;

/** The powers that are drawn at a state, where they depend on its voltages. */
public record Balance(Feeder feeder, State state, boolean restored) {

  /**
   * Rounding a jump off changes a power by more than this share only within 0.5% of its voltage.
   */
  private static final double AT_JUMP = 1e-3;

  /** The share of its nominal active, or else reactive, power that an element draws. */
  public double share(Ports.Span span, boolean active) {
    double sum = 0;
    for (int port = span.first(); port < span.first() + span.count(); port++) {
      sum += factor(port, active);
    }
    return sum * span.share();
  }

  /** The active power that a demand draws in all. */
  public double totalMw(Demand demand) {
    double sum = 0;
    for (int port = 0; port < demand.p.length; port++) {
      sum += demand.p[port] * factor(port, true);
    }
    return sum;
  }

  /** Whether some of a demand is drawn right at a jump in its law. */
  public boolean atJump(Demand demand) {
    for (int port = feeder.size(); port < demand.p.length; port++) {
      Law law = feeder.ports().law(port, restored);
      double u = voltage(feeder.ports().get(port));
      double apart =
          Math.abs(law.smoothed().active(u, 0) - law.active(u, 0))
              + Math.abs(law.smoothed().reactive(u, 0) - law.reactive(u, 0));
      if (apart > AT_JUMP && (demand.p[port] != 0 || demand.q[port] != 0)) {
        return true;
      }
    }
    return false;
  }

  /** The highest voltage across any port that has a law, in per unit of its own nominal one. */
  public double highestVoltage() {
    return feeder.ports().further().stream().mapToDouble(this::voltage).max().orElse(0);
  }

  /** A demand with the loads in it as the constant power that they draw here. */
  Demand drawn(Demand demand, Demand loads) {
    Demand drawn = demand.copy();
    for (int port = feeder.size(); port < feeder.ports().count(); port++) {
      drawn.add(
          port,
          loads.p[port] * (factor(port, true) - 1),
          loads.q[port] * (factor(port, false) - 1));
    }
    return drawn;
  }

  private double factor(int port, boolean active) {
    if (port < feeder.size()) {
      return 1;
    }
    Law law = feeder.ports().law(port, restored);
    double u = voltage(feeder.ports().get(port));
    return active ? law.active(u, 0) : law.reactive(u, 0);
  }

  private double voltage(Ports.Port port) {
    Circuit.Branch branch = port.branch();
    if (branch == null) {
      return port.unit() * Math.sqrt(state.v[port.node()]);
    }
    NodeVoltages kv = new NodeVoltages(feeder.ybus(), state.u);
    double re = kv.re(branch.from()) - kv.re(branch.to());
    double im = kv.im(branch.from()) - kv.im(branch.to());
    return Math.sqrt(re * re + im * im) / branch.kv();
  }

  /** What each node of a balanced feeder needs beyond a demand and what its lines bring. */
  public Demand missing(Demand demand) {
    return missing(Drawn.of(demand));
  }

  Demand missing(Drawn demand) {
    State s = state;
    Demand missing = new Demand(feeder.size());
    for (int port = 0; port < feeder.ports().count(); port++) {
      missing.add(
          feeder.ports().node(port),
          demand.p(port) * factor(port, true),
          demand.q(port) * factor(port, false));
    }
    for (int j = 0; j < feeder.size(); j++) {
      missing.add(j, feeder.g(j) * s.v[j], -feeder.b(j) * s.v[j]);
      if (j >= feeder.roots()) {
        missing.add(j, feeder.r(j) * s.l[j] - s.p[j], feeder.x(j) * s.l[j] - s.q[j]);
        missing.add(feeder.parent(j), s.p[j], s.q[j]);
      }
      if (j >= feeder.firstTie()) {
        missing.add(feeder.joins(j), missing.p[j], missing.q[j]);
      }
    }
    return missing;
  }
}
