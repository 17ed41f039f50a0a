package dev.headroom.internal.flow;

import dev.headroom.internal.Deadline;

/**
 * Follows the stable solution under the demand base + t · direction as t grows, up to the nose.
 *
 * <p>Near a fold at distance d the state is x* + c·√d, so d = |x'| / 2|x''|. Both derivatives cost
 * one solve with the factored Jacobian. Each step covers most of that distance, with the square
 * root as its predictor. A step that Newton's method refuses is shortened, so no step leaves the
 * branch.
 */
public final class Continuation {
  /** A nose takes about ten. */
  private static final int MOST_STEPS = 400;

  /** A path that has moved the voltages by this many times their size without a nose has none. */
  private static final double ENDLESS_TRAVEL = 50;

  /** The relative distance from which the nose is extrapolated. The error is its power 1.5. */
  private static final double CLOSE = 1e-6;

  /** Newton's tolerance at the points between. The error that it leaves is about its square. */
  private static final double ON_THE_WAY = 1e-5;

  private final Newton newton;
  private final Drawn demand;
  private State tangent;
  private State nextTangent;
  private final State curvature;
  private State state;
  private State trial;
  private double t;
  private double slope;
  private double distance;

  /** The distance as the derivatives alone give it. */
  private double rawDistance;

  /** The share of the distance that the next step covers. Far off, it can be twice too long. */
  private double trust = 0.45;

  private double longestStep = Double.POSITIVE_INFINITY;
  private double nose = Double.NaN;
  private int steps;
  private double travelled;

  /** Starts at t = 0 from a stable solution, which it does not change. */
  public Continuation(Newton newton, State start, Demand base, Demand direction) {
    this(newton, start, new Drawn(base, 0, direction));
  }

  Continuation(Newton newton, State start, Drawn demand) {
    this.newton = newton;
    this.demand = demand;
    t = demand.t();
    state = start.copy();
    trial = newton.equations.blank();
    tangent = newton.equations.blank();
    nextTangent = newton.feeder.network().byPhase() ? newton.equations.blank() : tangent;
    curvature = newton.equations.blank();
    newton.equations.begin(state, demand);
    newton.equations.factor(state);
    newton.equations.differentiate(state, tangent, curvature);
    estimate();
  }

  /** The solution at {@link #t}. A later step may overwrite it. */
  public State state() {
    return state;
  }

  /** The derivative of the solution with respect to t. */
  public State tangent() {
    newton.equations.expand(tangent, state);
    return tangent;
  }

  public double t() {
    return t;
  }

  /** The estimated distance to the nose. */
  public double distance() {
    return distance;
  }

  /** The largest t with a stable solution: infinite if there is no end. */
  public double nose() {
    advanceTo(Double.POSITIVE_INFINITY);
    return nose;
  }

  /** Goes on to a larger t, or as near to the nose as is needed to see that it comes first. */
  public boolean advanceTo(double target) {
    return approach(target, 0);
  }

  /** As {@link #advanceTo}, but stops once the nose is within that share of t. */
  public boolean approach(double target, double share) {
    while (t < target) {
      if ((share > 0 && distance < share * t) || !stepToward(target, share == 0)) {
        return false;
      }
    }
    return true;
  }

  /** Takes one step, and tells whether it could: if not, the path has reached its {@link #end}. */
  boolean stepToward(double target) {
    return stepToward(target, true);
  }

  private boolean stepToward(double target, boolean bold) {
    for (; ; steps++) {
      Deadline.checkInterrupt();
      if (slope == 0 || steps >= MOST_STEPS || (steps > 8 && runsAway())) {
        boolean stuck = steps >= MOST_STEPS && travelled < ENDLESS_TRAVEL;
        nose = stuck ? t : Double.POSITIVE_INFINITY;
        return !stuck && Double.isFinite(target) && step(target, true);
      }
      // The extent of the curve: t, or near the nose the change of t that moves voltages by 1 p.u.
      double extent = Math.abs(t) + 1 / (slope * slope * distance + slope);
      if (distance < CLOSE * extent && t + distance < target) {
        nose = t + distance;
        return false;
      }
      if (longestStep < 1e-12 * extent) {
        nose = t;
        return false;
      }
      double length = Math.min(Math.min(trust * distance, longestStep), 4 / slope);
      boolean last = length >= target - t;
      double expected = t + distance;
      double before = distance;
      double rawBefore = rawDistance;
      if (step(last ? target : t + length, last)) {
        correctDistance(rawBefore, length);
        // The error of the estimate shrinks with the square root of the distance.
        double error = Math.abs(t + distance - expected) / before * Math.sqrt(distance / before);
        trust = error < 0.1 && bold ? Math.min(1 - 2 * error, 0.998) : 0.8;
        longestStep *= 2;
        steps = last ? 0 : steps + 1;
        return true;
      }
      longestStep = Math.min(length, target - t) / 2;
    }
  }

  /** The nose, once a step has failed. */
  double end() {
    return nose;
  }

  /** Whether the growth moves no voltage, as when a generator takes all of it up. */
  boolean stationary() {
    return slope == 0;
  }

  /** Whether the path was found to have no end. */
  public boolean endless() {
    return nose == Double.POSITIVE_INFINITY;
  }

  /**
   * Power fed into a pure resistance only raises the voltage. At 10,000 p.u. that is taken as so.
   */
  private boolean runsAway() {
    for (double v : state.v) {
      if (v > 1e8) {
        return true;
      }
    }
    return false;
  }

  /**
   * The raw estimate is d(1 + κ√d), from the smooth part of the path. Two estimates a known length
   * apart give κ.
   */
  private void correctDistance(double rawBefore, double length) {
    double d = rawDistance;
    for (int round = 0; round < 4; round++) {
      double kappa = (rawBefore / (d + length) - 1) / Math.sqrt(d + length);
      d = rawDistance / (1 + kappa * Math.sqrt(d));
    }
    distance = d > 0.5 * rawDistance && d < 1.1 * rawDistance ? d : rawDistance;
  }

  private boolean step(double to, boolean last) {
    double length = to - t;
    double stretch = 2 / (1 + Math.sqrt(Math.max(0, 1 - length / distance)));
    trial.set(state, length * stretch, tangent);
    if (!newton.follow(trial, demand.at(to), last ? Newton.TOLERANCE : ON_THE_WAY)) {
      return false;
    }
    newton.equations.differentiate(trial, nextTangent, curvature);
    if (newton.equations.strays(state, trial, tangent, nextTangent)) {
      return false;
    }
    State spare = tangent;
    tangent = nextTangent;
    nextTangent = spare;
    State solved = trial;
    trial = state;
    state = solved;
    t = to;
    travelled += length * slope;
    estimate();
    return true;
  }

  private void estimate() {
    Equations equations = newton.equations;
    slope = equations.norm(tangent, state);
    distance =
        slope == 0 ? Double.POSITIVE_INFINITY : slope / (2 * equations.norm(curvature, state));
    rawDistance = distance;
  }
}
