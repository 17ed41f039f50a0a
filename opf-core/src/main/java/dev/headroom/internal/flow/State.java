package dev.headroom.internal.flow;

import dev.headroom.internal.nodal.Ybus;
import dev.headroom.network.Feeder;

/**
 * A solution or a change of it: the branch-flow variables by node, of which a source has only v,
 * and for the nodal equations the voltages from which those follow.
 */
public final class State {
  /** Sending-end active power. */
  public final double[] p;

  /** Sending-end reactive power. */
  public final double[] q;

  /** Squared current. */
  public final double[] l;

  /** Squared voltage. */
  public final double[] v;

  /** The voltages by slot of the {@link Ybus}; empty until the nodal equations have had it. */
  public double[] u;

  public State(int size) {
    this(size, 0);
  }

  public State(int size, int voltages) {
    p = new double[size];
    q = new double[size];
    l = new double[size];
    v = new double[size];
    u = new double[voltages];
  }

  public State copy() {
    State copy = new State(p.length, u.length);
    copy.set(this, 0, this);
    return copy;
  }

  /** The largest difference of a squared voltage. */
  public double distance(State other) {
    double largest = 0;
    for (int j = 0; j < v.length; j++) {
      largest = Math.max(largest, Math.abs(v[j] - other.v[j]));
    }
    return largest;
  }

  /** Becomes base + factor · change. */
  public void set(State base, double factor, State change) {
    for (int j = 0; j < p.length; j++) {
      p[j] = base.p[j] + factor * change.p[j];
      q[j] = base.q[j] + factor * change.q[j];
      l[j] = base.l[j] + factor * change.l[j];
      v[j] = base.v[j] + factor * change.v[j];
    }
    setVoltages(base, factor, change);
  }

  private void setVoltages(State base, double factor, State change) {
    for (int k = 0; k < u.length; k++) {
      u[k] = base.u[k] + factor * change.u[k];
    }
  }

  /** Adds a step of the unknowns alone. */
  void advance(State step) {
    if (u.length == 0) {
      set(this, 1, step);
    } else {
      setVoltages(this, 1, step);
    }
  }

  /** Sets the branch-flow variables to those of the node voltages. */
  public void followVoltages(Feeder feeder, Ybus grid) {
    for (int j = 0; j < v.length; j++) {
      double e = grid.voltages.re(j, u);
      double f = grid.voltages.im(j, u);
      double re = grid.currents.re(j, u);
      double im = grid.currents.im(j, u);
      v[j] = e * e + f * f;
      l[j] = re * re + im * im;
      p[j] = e * re + f * im + feeder.r(j) * l[j];
      q[j] = f * re - e * im + feeder.x(j) * l[j];
    }
  }

  /** The angle of each node of a balanced feeder, in radians and without the shifts. */
  public double[] angles(Feeder feeder, SetPoints.Voltages held) {
    double[] angle = held.rootAngles(feeder);
    // V_j V_i* = v_i − z (p − jq)
    for (int j = feeder.roots(); j < angle.length; j++) {
      int i = feeder.parent(j);
      double r = feeder.r(j);
      double x = feeder.x(j);
      angle[j] = angle[i] - Math.atan2(x * p[j] - r * q[j], v[i] - r * p[j] - x * q[j]);
    }
    return angle;
  }
}
