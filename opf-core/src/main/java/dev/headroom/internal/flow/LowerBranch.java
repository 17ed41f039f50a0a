package dev.headroom.internal.flow;

import java.util.Arrays;

/**
 * Goes on past the end of a path. The load turns back there, so the parameter is the voltage that
 * was moving fastest, and t is an unknown: each Newton step adds the multiple of the tangent that
 * puts that voltage where it is wanted.
 */
final class LowerBranch {
  private static final int MOST_ITERATIONS = 15;

  /** A step that fails is halved this often before the branch is given up. */
  private static final int MOST_HALVINGS = 6;

  private final Flows flows;
  private final int critical;
  private final double atNose;
  private Flows.Point point;
  private Drawn demand;

  LowerBranch(Flows flows, LoadPath ended, Drawn demand) {
    this.flows = flows;
    this.demand = demand;
    point = ended.point();
    Equations equations = flows.newton(point.bounds()).equations;
    equations.begin(point.state(), point.bounds().apply(demand));
    equations.factor(point.state());
    double[] slope = tangent(equations, point.state()).v;
    int fastest = 0;
    for (int j = 1; j < slope.length; j++) {
      fastest = Math.abs(slope[j]) > Math.abs(slope[fastest]) ? j : fastest;
    }
    critical = fastest;
    atNose = point.state().v[critical];
  }

  double t() {
    return demand.t();
  }

  State state() {
    return point.state();
  }

  /** Lowers the voltage to this share of what it was at the nose, if the branch goes on so far. */
  boolean descendTo(double share) {
    return descend(share * share * atNose, MOST_HALVINGS);
  }

  private boolean descend(double v, int halvings) {
    return settle(v)
        || (halvings > 0
            && descend((v + state().v[critical]) / 2, halvings - 1)
            && descend(v, halvings - 1));
  }

  /** Solves at a squared voltage, with each generator on the side that it must be on there. */
  private boolean settle(double v) {
    Flows.Point trial = new Flows.Point(state().copy(), point.bounds());
    double t = t();
    for (int round = 0; round <= 2 * point.bounds().count(); round++) {
      t = solve(trial, t, v);
      if (Double.isNaN(t)) {
        return false;
      }
      ReactiveBounds.Check check = flows.check(trial, demand.at(t));
      if (check.worst() < 0) {
        point = trial;
        demand = demand.at(t);
        return true;
      }
      trial = new Flows.Point(trial.state(), trial.bounds().switched(check, check::passed));
    }
    return false;
  }

  /** Moves a point to that squared voltage, and gives its t; NaN if Newton's method fails. */
  private double solve(Flows.Point trial, double from, double v) {
    Equations equations = flows.newton(trial.bounds()).equations;
    State s = trial.state();
    State step = equations.blank();
    double t = from;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      equations.begin(s, trial.bounds().apply(demand.at(t)));
      equations.factor(s);
      equations.correct(s, step);
      equations.expand(step, s);
      State tangent = tangent(equations, s);
      double dt = (v - s.v[critical] - step.v[critical]) / tangent.v[critical];
      step.set(step, dt, tangent);
      s.advance(step);
      equations.finish(s);
      t += dt;
      if (equations.norm(step, s) < 100 * Newton.TOLERANCE) {
        return Arrays.stream(s.v).allMatch(each -> each > 0) ? t : Double.NaN;
      }
    }
    return Double.NaN;
  }

  private static State tangent(Equations equations, State s) {
    State tangent = equations.blank();
    equations.differentiate(s, tangent, equations.blank());
    equations.expand(tangent, s);
    return tangent;
  }
}
