package dev.headroom.internal.solver;

import static dev.headroom.internal.solver.InteriorPoint.TOLERANCE;

/**
 * The multiple of the sizes' metric that an interior-point step adds to the Hessian.
 *
 * <p>Where the objective does not care about some controls, the barrier alone moves them, in steps
 * that keep spoiling the equations. So once only the equations are left to meet, steps are damped.
 * A cautious solve also starts damped, and lets go as its steps succeed.
 */
final class Damping {
  /** At a cautious start, a move of every variable by its size costs more than the objective. */
  private static final double CAUTIOUS = 3;

  /** The least that stills a control which only the barrier moves. */
  private static final double LEAST = 1e-3;

  /** Damping rises and falls by this factor, which a converging residual falls by too. */
  private static final double FACTOR = 10;

  /** A gap within so many tolerances is as good as closed. */
  private static final double CLOSED = 4;

  /** A sum of scaled residuals under this shows that the steps succeed. */
  private static final double NEARLY_FEASIBLE = 0.01;

  private final int variables;
  private double total;
  private double lastResidual;

  Damping(int variables, boolean cautious) {
    this.variables = variables;
    total = cautious ? CAUTIOUS : 0;
  }

  double value() {
    return total / variables;
  }

  /** Takes the errors of an iteration, with the gap as a multiple of its tolerance. */
  void adjust(Norms residuals, double dualError, double gap) {
    if (dualError <= TOLERANCE && gap <= CLOSED) {
      if (residuals.largest > lastResidual / FACTOR) {
        total = Math.max(FACTOR * total, LEAST);
      }
    } else if (residuals.largest <= TOLERANCE) {
      total /= FACTOR;
    } else if (residuals.sum < NEARLY_FEASIBLE) {
      total /= 2;
    }
    lastResidual = residuals.largest;
  }
}
