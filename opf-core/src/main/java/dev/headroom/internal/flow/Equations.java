package dev.headroom.internal.flow;

/**
 * The power flow equations, as Newton's method and continuation need them: a factorisation with its
 * pivots, and solves with it. An instance belongs to one thread.
 */
interface Equations {
  /** What the pivots say of a state. */
  enum Verdict {
    STABLE,
    /**
     * Pivots above a held voltage, or the blocks of two buses, have changed sign in pairs. They do
     * so on the stable branch, and also where two parts have collapsed, so only a path that leads
     * here can tell.
     */
    DOUBTFUL,
    UNSTABLE
  }

  /** A state of zeros. */
  State blank();

  /** The state with no load or generation, or near it. */
  State flat();

  /** Sets the demand for what follows, and readies a state as the first iterate. */
  void begin(State s, Drawn demand);

  Verdict factor(State s);

  /** Newton's step from the state that was last factored. */
  void correct(State s, State step);

  /** Brings what follows from the unknowns up to date. */
  void finish(State s);

  /** The first two derivatives of the solution with respect to t, at the state last factored. */
  void differentiate(State s, State tangent, State curvature);

  /**
   * Whether a step, whose end was last factored, may have landed on another branch, given the
   * tangents at its ends. Where the phases of a feeder part, one lies close by, with positive
   * pivots.
   */
  default boolean strays(State from, State to, State tangent, State next) {
    return false;
  }

  /** Fills in the branch-flow variables of a change of the unknowns. */
  void expand(State change, State at);

  /** A bound on the relative change of any complex voltage that a change of state brings. */
  double norm(State change, State at);
}
