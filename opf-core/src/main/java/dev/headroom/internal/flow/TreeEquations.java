package dev.headroom.internal.flow;

import dev.headroom.internal.grid.Law;
import dev.headroom.internal.grid.Ports;
import dev.headroom.network.Feeder;

/**
 * The branch-flow equations of a radial network. For line j from node i:
 *
 * <pre>
 * p − r ℓ = P_j + G_j v_j + Σ p_child      v_j = v_i − 2(r p + x q) + z² ℓ
 * q − x ℓ = Q_j − B_j v_j + Σ q_child      v_i ℓ = p² + q²
 * </pre>
 *
 * P_j and Q_j depend on v_j where a port has a law.
 */
final class TreeEquations implements Equations {
  private final Feeder feeder;
  private final SetPoints.Voltages held;
  private final TreeJacobian jacobian;
  private final Ports ports;
  private final boolean restored;
  private final double[] impedance;
  private final double[] alongPath;
  private Drawn demand = Drawn.of(new Demand(0));

  TreeEquations(Feeder feeder, SetPoints.Voltages held, boolean restored) {
    this.feeder = feeder;
    this.held = held;
    this.restored = restored;
    ports = feeder.ports();
    jacobian = new TreeJacobian(feeder, held);
    alongPath = new double[feeder.size()];
    impedance = new double[feeder.size()];
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      impedance[j] = Math.abs(feeder.r(j)) + Math.abs(feeder.x(j));
    }
    if (jacobian.hasControl()) {
      jacobian.calibrate(flat());
    }
  }

  @Override
  public State blank() {
    return new State(feeder.size());
  }

  /**
   * With nothing but the shunts the network is linear: a line that ends in the admittance Y has the
   * admittance Y / (1 + zY).
   */
  @Override
  public State flat() {
    State s = new State(feeder.size());
    // From the leaves up, p + jq holds an admittance and v the ratio of squared voltages.
    for (int j = feeder.size() - 1; j >= feeder.roots(); j--) {
      double g = s.p[j] + feeder.g(j);
      double b = s.q[j] + feeder.b(j);
      double re = 1 + feeder.r(j) * g - feeder.x(j) * b;
      double im = feeder.r(j) * b + feeder.x(j) * g;
      s.v[j] = 1 / (re * re + im * im);
      s.p[j] = (g * re + b * im) * s.v[j];
      s.q[j] = (b * re - g * im) * s.v[j];
      s.p[feeder.parent(j)] += s.p[j];
      s.q[feeder.parent(j)] += s.q[j];
    }
    for (int j = 0; j < feeder.size(); j++) {
      double sending = j < feeder.roots() ? 0 : s.v[feeder.parent(j)];
      s.l[j] = sending * (s.p[j] * s.p[j] + s.q[j] * s.q[j]);
      s.p[j] *= sending;
      s.q[j] *= -sending;
      s.v[j] = j < feeder.roots() ? held.v[j] : sending * s.v[j];
    }
    return s;
  }

  @Override
  public void begin(State s, Drawn drawn) {
    demand = drawn;
  }

  @Override
  public Verdict factor(State s) {
    jacobian.reset();
    for (int port = feeder.size(); port < ports.count(); port++) {
      jacobian.addSlopes(
          ports.node(port),
          demand.p(port) * factor(port, s, true, 1),
          demand.q(port) * factor(port, s, false, 1));
    }
    return jacobian.factor(s) ? Verdict.STABLE : Verdict.UNSTABLE;
  }

  /** The factor of a port's law on its power, differentiated that often with respect to v. */
  private double factor(int port, State s, boolean active, int order) {
    Law law = ports.law(port, restored);
    double v = s.v[ports.node(port)];
    double u = ports.get(port).unit() * Math.sqrt(v);
    double value = active ? law.active(u, order) : law.reactive(u, order);
    if (order < 2) {
      return order == 0 ? value : value * u / (2 * v);
    }
    return (value * u - (active ? law.active(u, 1) : law.reactive(u, 1))) * u / (4 * v * v);
  }

  /** Adds to the right-hand sides of the balances at a port's node. */
  private void draw(State to, int port, double p, double q) {
    int j = ports.node(port);
    to.p[j] += p;
    to.q[j] += held.at(j) ? 0 : q;
  }

  @Override
  public void correct(State s, State step) {
    double t = demand.t();
    Demand base = demand.base();
    Demand direction = demand.direction();
    for (int j = 0; j < feeder.size(); j++) {
      step.p[j] = base.p[j] + t * direction.p[j] + feeder.g(j) * s.v[j];
      step.q[j] = base.q[j] + t * direction.q[j] - feeder.b(j) * s.v[j];
    }
    for (int port = feeder.size(); port < ports.count(); port++) {
      draw(
          step,
          port,
          demand.p(port) * factor(port, s, true, 0),
          demand.q(port) * factor(port, s, false, 0));
    }
    addLines(s, step);
    jacobian.solve(s, step);
  }

  private void addLines(State s, State step) {
    for (int j = feeder.size() - 1; j >= feeder.roots(); j--) {
      int i = feeder.parent(j);
      double r = feeder.r(j);
      double x = feeder.x(j);
      double p = s.p[j];
      double q = s.q[j];
      double l = s.l[j];
      step.p[i] += p;
      step.q[i] += q;
      step.p[j] += r * l - p;
      step.q[j] = held.at(j) ? held.v[j] - s.v[j] : step.q[j] + x * l - q;
      step.v[j] = s.v[i] - s.v[j] - 2 * (r * p + x * q) + (r * r + x * x) * l;
      step.l[j] = p * p + q * q - s.v[i] * l;
    }
  }

  @Override
  public void finish(State s) {
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      s.l[j] = (s.p[j] * s.p[j] + s.q[j] * s.q[j]) / s.v[feeder.parent(j)];
    }
  }

  @Override
  public void differentiate(State s, State tangent, State curvature) {
    Demand direction = demand.direction();
    int size = feeder.size();
    for (int j = 0; j < size; j++) {
      tangent.p[j] = direction.p[j];
      tangent.q[j] = held.at(j) ? 0 : direction.q[j];
      tangent.v[j] = 0;
      tangent.l[j] = 0;
    }
    for (int port = size; port < ports.count(); port++) {
      draw(
          tangent,
          port,
          direction.p[port] * factor(port, s, true, 0),
          direction.q[port] * factor(port, s, false, 0));
    }
    jacobian.solve(s, tangent);
    for (int j = feeder.roots(); j < size; j++) {
      double dp = tangent.p[j];
      double dq = tangent.q[j];
      curvature.p[j] = 0;
      curvature.q[j] = 0;
      curvature.v[j] = 0;
      curvature.l[j] = 2 * (dp * dp + dq * dq - tangent.v[feeder.parent(j)] * tangent.l[j]);
    }
    for (int port = size; port < ports.count(); port++) {
      double dv = tangent.v[ports.node(port)];
      draw(
          curvature,
          port,
          dv
              * (dv * demand.p(port) * factor(port, s, true, 2)
                  + 2 * direction.p[port] * factor(port, s, true, 1)),
          dv
              * (dv * demand.q(port) * factor(port, s, false, 2)
                  + 2 * direction.q[port] * factor(port, s, false, 1)));
    }
    jacobian.solve(s, curvature);
  }

  @Override
  public void expand(State change, State at) {
    // The branch-flow variables are the unknowns.
  }

  @Override
  public double norm(State change, State at) {
    double largest = 0;
    for (int j = feeder.roots(); j < alongPath.length; j++) {
      int i = feeder.parent(j);
      double sum = alongPath[i] + impedance[j] * (Math.abs(change.p[j]) + Math.abs(change.q[j]));
      alongPath[j] = sum;
      double size = sum + Math.abs(change.v[j]);
      if (!(size <= largest * at.v[j])) {
        largest = size / Math.abs(at.v[j]);
        if (Double.isNaN(largest)) {
          return Double.POSITIVE_INFINITY;
        }
      }
    }
    return largest;
  }
}
