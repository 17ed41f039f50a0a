package dev.headroom.internal.flow;

import dev.headroom.network.Feeder;

/**
 * Newton's method, on the tree's equations where a feeder is radial and else on the nodal ones. It
 * gives up as soon as an iterate is unstable, so it cannot end on a low-voltage solution.
 */
public final class Newton {
  private static final int MOST_ITERATIONS = 25;

  /** The relative size of a last step. The error that it leaves is about its square. */
  static final double TOLERANCE = 1e-8;

  /** Two solutions this close are the same one, even next to the nose. */
  private static final double SAME = 1e-4;

  final Feeder feeder;
  final SetPoints.Voltages held;
  final Equations equations;
  private final boolean restored;
  private final State step;
  private Equations.Verdict verdict = Equations.Verdict.UNSTABLE;
  private int iterations;

  /** With loads as the network models them. */
  public Newton(Feeder feeder, SetPoints.Voltages held) {
    this(feeder, held, false);
  }

  /** With {@code restored}, all consumption is constant power. */
  public Newton(Feeder feeder, SetPoints.Voltages held, boolean restored) {
    this.feeder = feeder;
    this.held = held;
    this.restored = restored;
    equations =
        feeder.radial()
            ? new TreeEquations(feeder, held, restored)
            : new NodalEquations(feeder, held, restored);
    // A step of the nodal equations moves only the voltages.
    step = feeder.radial() ? equations.blank() : new State(0, feeder.ybus().length());
  }

  /** The same method with other held voltages. */
  Newton holding(SetPoints.Voltages others) {
    return new Newton(feeder, others, restored);
  }

  /** The state with nothing but the shunts, which is flat if there are none. */
  public State flat() {
    return equations.flat();
  }

  /** The iterations of all solves so far. */
  public int iterations() {
    return iterations;
  }

  /** Moves a state to the stable solution under base + t · direction, if it can. */
  public boolean solve(State s, Demand base, double t, Demand direction) {
    return follow(s, new Drawn(base, t, direction), TOLERANCE)
        && (verdict == Equations.Verdict.STABLE || reachable(s, base.plus(t, direction)));
  }

  /**
   * Moves a state that is near a solution to within about {@link #TOLERANCE} of it. That is enough
   * to read it, but its stability is known only of the iterate before.
   */
  public boolean approach(State s, Demand demand) {
    return iterate(s, Drawn.of(demand), Math.sqrt(TOLERANCE));
  }

  /** Whether the stable branch leads from the empty network to this solution. */
  private boolean reachable(State s, Demand demand) {
    Continuation path = demand.flows(0) ? Homotopy.fromEmpty(this, demand) : null;
    if (path == null || !path.advanceTo(1)) {
      return !demand.flows(0);
    }
    step.set(s, -1, path.state());
    return equations.norm(step, s) < SAME;
  }

  /** Whether a solution that a path has reached is stable. */
  boolean stable(State s, Drawn demand) {
    equations.begin(s, demand);
    return factor(s);
  }

  private boolean factor(State s) {
    verdict = equations.factor(s);
    return verdict != Equations.Verdict.UNSTABLE;
  }

  /** Solves from a state that lies near the stable branch, and leaves the solution factored. */
  boolean follow(State s, Drawn demand, double tolerance) {
    return iterate(s, demand, tolerance) && factor(s);
  }

  private boolean iterate(State s, Drawn demand, double tolerance) {
    equations.begin(s, demand);
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (!factor(s)) {
        return false;
      }
      iterations++;
      equations.correct(s, step);
      s.advance(step);
      double size = equations.norm(step, s);
      if (size < tolerance) {
        equations.finish(s);
        return true;
      }
      if (!(size < previous) && iteration > 2) {
        return false;
      }
      previous = size;
    }
    return false;
  }
}
