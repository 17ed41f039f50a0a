package dev.headroom.internal.flow;

import dev.headroom.internal.Pivot;
import dev.headroom.network.Feeder;
import java.util.Arrays;

/**
 * The power flow Jacobian, eliminated from the leaves to the roots in O(n).
 *
 * <p>a and b are the slopes of the power drawn at node j against v_j, at first those of its shunts
 * and loads. Each line has a {@link Pivot} and passes its slopes on.
 *
 * <p>Where node j holds its voltage, the unknowns are dq and dℓ instead, with the determinant
 * 2x(v_i − 2 r p) + 2q(r² − x²).
 */
final class TreeJacobian {
  /** Reactive power needs some reactance to act on: at least this share of the resistance. */
  private static final double LEAST_REACTANCE = 1e-6;

  private final Feeder feeder;
  private final SetPoints.Voltages held;
  private final double[] a;
  private final double[] b;

  /** Whether a voltage is held at or below a node. */
  private final boolean[] controlled;

  /** Whether the pivots at and below a controlled node have a negative product. */
  private final boolean[] flipped;

  /** The inverse of each line's 2 × 2 system, row by row. Its first unknown is dv_j or dq. */
  private final double[] inverse;

  /** By head line: whether that product is negative with no load, as behind a series capacitor. */
  private final boolean[] negativeAtRest;

  private boolean calibrating;

  TreeJacobian(Feeder feeder, SetPoints.Voltages held) {
    this.feeder = feeder;
    this.held = held;
    int size = feeder.size();
    a = new double[size];
    b = new double[size];
    controlled = new boolean[size];
    flipped = new boolean[size];
    negativeAtRest = new boolean[size];
    inverse = new double[4 * size];
    for (int j = size - 1; j >= feeder.roots(); j--) {
      controlled[j] |= held.at(j);
      controlled[feeder.parent(j)] |= controlled[j];
    }
  }

  /** Whether any node but a source holds its voltage. */
  boolean hasControl() {
    for (int j = 0; j < feeder.roots(); j++) {
      if (controlled[j]) {
        return true;
      }
    }
    return false;
  }

  /** Takes the signs at the state with no load as the stable ones. */
  void calibrate(State rest) {
    calibrating = true;
    reset();
    factor(rest);
    calibrating = false;
  }

  /** Starts a factorisation with the slopes of the shunts. */
  void reset() {
    for (int j = 0; j < a.length; j++) {
      a[j] = feeder.g(j);
      b[j] = -feeder.b(j);
    }
    Arrays.fill(flipped, false);
  }

  void addSlopes(int j, double active, double reactive) {
    a[j] += active;
    b[j] += reactive;
  }

  /**
   * Factors at a state and tells whether it is stable: every pivot positive. Above a held voltage
   * one pivot can change sign together with the next while the Jacobian stays regular, so there the
   * sign of their product counts.
   */
  boolean factor(State s) {
    int roots = feeder.roots();
    boolean stable = true;
    for (int j = a.length - 1; j >= roots; j--) {
      int i = feeder.parent(j);
      double pivot = controlled[j] && held.at(j) ? eliminateHeld(s, i, j) : eliminate(s, i, j);
      if (controlled[j]) {
        boolean negative = flipped[j] ^ (pivot < 0);
        flipped[i] ^= negative;
        if (i < roots && calibrating) {
          negativeAtRest[j] = negative;
        }
        stable &= Math.abs(pivot) > 0 && (i >= roots || negative == negativeAtRest[j]);
      } else {
        stable &= pivot > 0;
      }
      stable &= s.v[j] > 0;
    }
    return stable;
  }

  private double eliminate(State s, int i, int j) {
    double r = feeder.r(j);
    double x = feeder.x(j);
    Pivot free = new Pivot();
    free.set(r, x, s.v[i], s.p[j], s.q[j], s.l[j], a[j], b[j]);
    store(j, free.inverse, free.c, -(r * r + x * x), free.h, free.g);
    a[i] += free.slopeP;
    b[i] += free.slopeQ;
    return free.d;
  }

  private double eliminateHeld(State s, int i, int j) {
    double r = feeder.r(j);
    double x = feeder.x(j);
    double least = LEAST_REACTANCE * Math.abs(r) + 1e-15;
    double first = s.v[i] - 2 * r * s.p[j];
    double second = x * x - r * r;
    double third = 2 * s.q[j];
    double fourth = 2 * (Math.abs(x) > least ? x : least);
    double pivot = first * fourth - second * third;
    store(j, 1 / pivot, first, second, third, fourth);
    a[i] += r * (third - fourth * s.l[j]) / pivot;
    b[i] += (first - second * s.l[j]) / pivot;
    return pivot;
  }

  private void store(
      int j, double scale, double first, double second, double third, double fourth) {
    inverse[4 * j] = first * scale;
    inverse[4 * j + 1] = second * scale;
    inverse[4 * j + 2] = third * scale;
    inverse[4 * j + 3] = fourth * scale;
  }

  /**
   * Solves in place the equations linearised at s, the state last factored. On entry d holds their
   * right-hand sides, and on return the change of state:
   *
   * <pre>
   * d.p:  dp − r dℓ − G dv_j − Σ dp_child
   * d.q:  dq − x dℓ + B dv_j − Σ dq_child, or dv_j where the voltage is held
   * d.v:  dv_j − dv_i + 2(r dp + x dq) − z² dℓ
   * d.l:  v_i dℓ + ℓ dv_i − 2(p dp + q dq)
   * </pre>
   */
  void solve(State s, State d) {
    int roots = feeder.roots();
    for (int j = a.length - 1; j >= roots; j--) {
      int i = feeder.parent(j);
      double r = feeder.r(j);
      double x = feeder.x(j);
      boolean holds = held.at(j);
      double p = holds ? d.p[j] + a[j] * d.q[j] : d.p[j];
      double q = holds ? 0 : d.q[j];
      double drop = d.v[j] - 2 * (r * p + x * q) - (holds ? d.q[j] : 0);
      double current = d.l[j] + 2 * (s.p[j] * p + s.q[j] * q);
      double du = inverse[4 * j] * drop + inverse[4 * j + 1] * current;
      double dl = inverse[4 * j + 2] * drop + inverse[4 * j + 3] * current;
      d.v[j] = du;
      d.l[j] = dl;
      d.p[i] += p + r * dl + (holds ? 0 : a[j] * du);
      if (!held.at(i)) {
        d.q[i] += holds ? du : q + x * dl + b[j] * du;
      }
    }
    for (int j = 0; j < roots; j++) {
      d.p[j] = 0;
      d.q[j] = 0;
      d.l[j] = 0;
      d.v[j] = 0;
    }
    for (int j = roots; j < a.length; j++) {
      double dvi = d.v[feeder.parent(j)];
      double du = d.v[j] + (inverse[4 * j] - inverse[4 * j + 1] * s.l[j]) * dvi;
      double dl = d.l[j] + (inverse[4 * j + 2] - inverse[4 * j + 3] * s.l[j]) * dvi;
      d.l[j] = dl;
      if (held.at(j)) {
        d.v[j] = d.q[j];
        d.q[j] = du;
      } else {
        d.v[j] = du;
        d.q[j] += feeder.x(j) * dl + b[j] * du;
      }
      d.p[j] += feeder.r(j) * dl + a[j] * d.v[j];
    }
  }
}
