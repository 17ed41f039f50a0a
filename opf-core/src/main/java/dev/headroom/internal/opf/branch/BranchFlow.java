package dev.headroom.internal.opf.branch;

import dev.headroom.network.Feeder;
import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Term;

/**
 * The exact branch-flow equations. For line j from node i:
 *
 * <pre>
 * drop:     v_j − v_i + 2(r p + x q) − z² ℓ    = 0
 * current:  v_i ℓ − p² − q²                    = 0
 * active:   p − r ℓ − G v_j − Σ p_child        = the demand at j
 * reactive: q − x ℓ + B v_j − Σ q_child        = the demand at j
 * </pre>
 *
 * <p>A source has only v and the two balances, which determine the source's output. What reaches
 * the end of a tie enters the balances of the node that it joins.
 */
record BranchFlow(Feeder feeder, Offsets at) implements Term {

  /** The node in whose balances the power at node j counts. */
  static int balancing(Feeder feeder, int j) {
    return j < feeder.firstTie() ? j : feeder.joins(j);
  }

  @Override
  public void evaluate(double[] u, double[] rows) {
    for (int j = 0; j < feeder.size(); j++) {
      int k = balancing(feeder, j);
      double v = u[at.v(j)];
      rows[at.active(k)] -= feeder.g(j) * v;
      rows[at.reactive(k)] += feeder.b(j) * v;
      int i = feeder.parent(j);
      if (i >= 0) {
        double r = feeder.r(j);
        double x = feeder.x(j);
        double p = u[at.p(j)];
        double q = u[at.q(j)];
        double l = u[at.l(j)];
        rows[at.drop(j)] += v - u[at.v(i)] + 2 * (r * p + x * q) - (r * r + x * x) * l;
        rows[at.active(k)] += p - r * l;
        rows[at.reactive(k)] += q - x * l;
        rows[at.current(j)] += u[at.v(i)] * l - p * p - q * q;
        rows[at.active(i)] -= p;
        rows[at.reactive(i)] -= q;
      }
    }
  }

  @Override
  public void differentiate(double[] u, Derivatives out) {
    for (int j = 0; j < feeder.size(); j++) {
      differentiate(j, u, out);
    }
  }

  private void differentiate(int j, double[] u, Derivatives out) {
    int k = balancing(feeder, j);
    int active = at.active(k);
    int reactive = at.reactive(k);
    int v = at.v(j);
    if (feeder.g(j) != 0) {
      out.first(active, v, -feeder.g(j));
    }
    if (feeder.b(j) != 0) {
      out.first(reactive, v, feeder.b(j));
    }
    int i = feeder.parent(j);
    if (i < 0) {
      return;
    }
    double r = feeder.r(j);
    double x = feeder.x(j);
    int vi = at.v(i);
    int p = at.p(j);
    int q = at.q(j);
    int l = at.l(j);
    int drop = at.drop(j);
    int current = at.current(j);
    out.first(drop, v, 1);
    out.first(drop, vi, -1);
    out.first(drop, p, 2 * r);
    out.first(drop, q, 2 * x);
    out.first(drop, l, -(r * r + x * x));
    out.first(active, p, 1);
    out.first(active, l, -r);
    out.first(at.active(i), p, -1);
    out.first(reactive, q, 1);
    out.first(reactive, l, -x);
    out.first(at.reactive(i), q, -1);
    out.first(current, l, u[vi]);
    out.first(current, vi, u[l]);
    out.first(current, p, -2 * u[p]);
    out.first(current, q, -2 * u[q]);
    double y = out.weight(current);
    out.second(vi, l, y);
    out.second(p, p, -2 * y);
    out.second(q, q, -2 * y);
  }

  /** Squared voltages stay positive. */
  @Override
  public double maxStep(double[] u, double[] du) {
    double step = Double.MAX_VALUE;
    for (int j = 0; j < feeder.size(); j++) {
      if (step * du[at.v(j)] < -u[at.v(j)]) {
        step = -u[at.v(j)] / du[at.v(j)];
      }
    }
    return step;
  }

  /** With v_i ℓ ≥ p² + q² it is. {@link BranchEquations#relaxationGap} tells what that costs. */
  @Override
  public boolean convex() {
    return true;
  }
}
