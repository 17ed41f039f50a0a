package dev.headroom.internal.solver;

import dev.headroom.internal.Deadline;
import dev.headroom.internal.solver.Outcome.End;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The primal-dual interior-point engine.
 *
 * <p>It chooses μ afresh in each iteration by Mehrotra's predictor and corrector. If the optimality
 * error stops falling, it goes on cautiously: μ is lowered only once its barrier problem is solved,
 * and the line search remembers earlier points.
 */
public final class InteriorPoint {
  /** The tolerance, relative to the sizes of the rows, the variables and the objective. */
  public static final double TOLERANCE = 1e-8;

  /** An objective or a variable of so many times its size is growing without end. */
  static final double ENDLESS = 1e8;

  /** The equations are met more closely, so that a fresh power flow confirms the answer. */
  private static final double PRIMAL_TOLERANCE = TOLERANCE / 10;

  /** The optimality error that still counts where no further step is possible. */
  private static final double ACCEPTABLE = 1e-7;

  /** Far beyond the tens that a solve takes. A warm one gives way to a cold one sooner. */
  private static final int MOST_ITERATIONS = 200;

  private static final int MOST_WARM_ITERATIONS = 40;

  /** Ipopt's rule: scaled multipliers beyond this loosen the dual tolerance in proportion. */
  private static final double LARGE_MULTIPLIER = 100;

  /** A scaled multiplier of this size means that the limits conflict. */
  private static final double MOST_MULTIPLIER = 1e9;

  /** The least slack of a bound at a cold start, relative to its size. */
  private static final double LEAST_SLACK = 0.05;

  /** The damping of the step that estimates the multipliers, which has no other curvature. */
  private static final double ESTIMATE_DAMPING = 0.03;

  /** Until the solve turns cautious, any step that ends under this infeasibility is taken. */
  private static final double SMALL_INFEASIBILITY = 0.3;

  /** The share of a slack that one step may take: at least, and at most near the optimum. */
  private static final double LEAST_SHARE = 0.99;

  private static final double MOST_SHARE = 1 - 1e-6;

  /** An error counts as progress once it is under this share of the best so far. */
  private static final double PROGRESS = 0.9;

  /** The iterations without progress after which the solve turns cautious. */
  private static final int PATIENCE = 12;

  /** A step under this share of its direction gets nowhere; so many in a row end the solve. */
  private static final double SHORT_STEP = 1e-3;

  private static final int MOST_SHORT_STEPS = 8;

  /** Fewer tries are left once the line search finds no step at all. */
  private static final int MOST_REFUSED_STEPS = 3;

  /** A correction gains the square root of the residual, so a few remove one of this size. */
  private static final double CORRECTABLE = 1e-4;

  private static final int MOST_CORRECTIONS = 3;

  private final Problem problem;
  private final Bounds bounds;
  private final BarrierParameter mu;
  private final NewtonStep newton;
  private final LineSearch search;
  private final Damping damping;
  private final double unit;
  private final int mostIterations;
  private boolean cautious;
  private boolean unhindered;

  /**
   * Whether the last step was a whole Newton step that moved nothing. What is left of the dual
   * error is then rounding, which tiny impedances between nodal voltages can lift above the
   * tolerance.
   */
  private boolean settled;

  private int iterations;
  private double bestError = Double.POSITIVE_INFINITY;
  private int sinceBest;
  private int shortSteps;

  private InteriorPoint(
      Problem problem,
      Workspace workspace,
      double[] x,
      double[] rows,
      @Nullable Multipliers earlier,
      boolean cautious) {
    this.problem = problem;
    this.cautious = cautious;
    double[] y = new double[rows.length];
    double[] gradient = new double[x.length];
    y[Problem.OBJECTIVE] = 1;
    KktSystem system = workspace.systemFor(problem, x, y, gradient);
    unit = system.unit;
    bounds = new Bounds(problem, system);
    mu = new BarrierParameter(unit, bounds.count);
    newton = new NewtonStep(system, bounds, y, gradient);
    if (earlier == null) {
      bounds.startCold(x, rows, mu.value(), LEAST_SLACK);
      estimateMultipliers(x, rows);
    } else {
      System.arraycopy(earlier.y(), 0, y, 0, Math.min(y.length, earlier.y().length));
      recentre(x, rows, earlier);
    }
    damping = new Damping(x.length, cautious);
    mostIterations = earlier == null ? MOST_ITERATIONS : MOST_WARM_ITERATIONS;
    search = new LineSearch(problem, bounds, unit, x, rows);
  }

  /**
   * Solves a problem from its start values.
   *
   * @param earlier those of the optimum of a similar problem, to start from
   */
  public static Outcome solve(
      Problem problem,
      Workspace workspace,
      @Nullable Multipliers earlier,
      boolean cautious,
      Deadline deadline) {
    double[] x = problem.start();
    double[] rows = new double[problem.rows.count];
    if (!problem.evaluate(x, rows)) {
      return Outcome.outsideDomain(x, rows);
    }
    InteriorPoint engine = new InteriorPoint(problem, workspace, x, rows, earlier, cautious);
    return engine.outcome(engine.iterate(deadline));
  }

  /** Moves off the bounds by as much as the problem has changed, so that other ones can bind. */
  private void recentre(double[] x, double[] rows, Multipliers earlier) {
    mu.startWarm(0);
    bounds.startWarm(x, rows, earlier, mu.value(), unit);
    Norms residuals = new Norms();
    residuals.addEquations(problem.rows, rows);
    bounds.addResiduals(x, rows, 0, residuals);
    mu.startWarm(Math.max(residuals.largest, newton.linearise(x)));
    bounds.startWarm(x, rows, earlier, mu.value(), unit);
  }

  /** The multipliers of a step that is damped by the sizes' metric: near the least-squares ones. */
  private void estimateMultipliers(double[] x, double[] rows) {
    newton.linearise(x);
    if (newton.factor(x, ESTIMATE_DAMPING / x.length)) {
      newton.predict(rows, mu.value());
      newton.advanceMultipliers(1);
    }
  }

  private End iterate(Deadline deadline) {
    for (; ; iterations++) {
      double dualError = newton.linearise(search.x);
      double multiplier = newton.largestMultiplier();
      dualError /= Math.max(1, multiplier / LARGE_MULTIPLIER);
      double primalError = search.current.largest;
      double gap = bounds.complementarity(0, 0);
      boolean stationary = dualError <= TOLERANCE || (settled && Double.isFinite(dualError));
      if (primalError <= PRIMAL_TOLERANCE && stationary && gap <= mu.gapTolerance) {
        return End.CONVERGED;
      } else if (deadline.passed()) {
        return End.OUT_OF_TIME;
      } else if (diverged()) {
        return End.DIVERGED;
      }
      damping.adjust(search.current, dualError, gap / mu.gapTolerance);
      double error = Math.max(primalError, dualError);
      if (iterations == mostIterations
          || !Double.isFinite(error)
          || multiplier > MOST_MULTIPLIER
          || !newton.factor(search.x, damping.value())
          || !step(error, gap)) {
        if (primalError <= TOLERANCE && Math.max(dualError, gap / unit) <= ACCEPTABLE) {
          return End.CONVERGED;
        }
        return iterations == mostIterations ? End.TOO_MANY_ITERATIONS : End.STALLED;
      }
    }
  }

  private boolean step(double error, double gap) {
    watchProgress(Math.max(error, gap / unit), gap);
    findDirection(error, gap);
    double share = Math.max(LEAST_SHARE, Math.min(1 - mu.relativeGap(), MOST_SHARE));
    double longest = Math.min(bounds.primalStep(share), problem.safeStep(search.x, newton.dx));
    double dual = bounds.dualStep(share);
    double primal = search.move(newton.dx, longest, mu.value(), cautious ? 0 : SMALL_INFEASIBILITY);
    if (primal == 0) {
      // A corrected direction need not descend, and a filter can block the only way on.
      becomeCautious(gap);
      return ++shortSteps < MOST_REFUSED_STEPS;
    }
    shortSteps = primal < SHORT_STEP ? shortSteps + 1 : 0;
    unhindered = primal == 1 && dual == 1;
    settled = unhindered && gap <= mu.gapTolerance && newton.negligible();
    newton.advanceMultipliers(primal);
    bounds.advance(search.x, search.rows, primal, dual, mu.value());
    return shortSteps < MOST_SHORT_STEPS;
  }

  private void findDirection(double error, double gap) {
    if (bounds.count == 0) {
      newton.solve(search.rows, 0, 0);
    } else if (cautious) {
      if (mu.lowerIfSolved(error, bounds.offCentre(mu.value(), 0))) {
        search.clear();
      }
      newton.solve(search.rows, mu.value(), 0);
    } else {
      predictAndCorrect(error, gap);
      search.clear();
    }
    if (mu.closed(bounds.complementarity(1, 1)) && mu.centred(bounds.offCentre(mu.value(), 1))) {
      correctCurvature();
    }
  }

  private void predictAndCorrect(double error, double gap) {
    double primal = 0;
    double dual = 0;
    double share = 0;
    // One bound that did not shorten the last step leaves nothing to predict.
    if (bounds.count > 1 || !unhindered) {
      newton.predict(search.rows, 0);
      primal = bounds.primalStep(1);
      dual = bounds.dualStep(1);
      share = Math.min(1, bounds.complementarity(primal, dual) / gap);
    }
    mu.follow(share, gap, error);
    newton.solve(search.rows, mu.value(), Math.min(1, 2 * Math.min(primal, dual)));
  }

  /**
   * A step that closes the gap at every bound leaves only the residuals that the rows' curvature
   * causes. The factors at hand remove those for far less than another iteration.
   */
  private void correctCurvature() {
    double most = CORRECTABLE;
    for (int round = 0; round < MOST_CORRECTIONS; round++) {
      double residual = search.probe(newton.dx, 1);
      if (residual <= PRIMAL_TOLERANCE || residual > most) {
        return;
      }
      newton.correct(search.rows);
      most = residual / 2;
    }
  }

  private void watchProgress(double error, double gap) {
    if (error < PROGRESS * bestError) {
      bestError = error;
      sinceBest = 0;
    } else if (++sinceBest > PATIENCE && !cautious) {
      becomeCautious(gap);
    }
  }

  private void becomeCautious(double gap) {
    if (!cautious) {
      cautious = true;
      mu.reopen(gap, bestError);
    }
    search.clear();
  }

  private boolean diverged() {
    return search.rows[Problem.OBJECTIVE] < -ENDLESS * unit
        && problem.variables.largestScaled(search.x) > ENDLESS;
  }

  private Outcome outcome(End end) {
    // The direction is no longer needed.
    double[] z = newton.dx;
    Arrays.fill(z, 0);
    bounds.addVariableMultipliers(z);
    bounds.setRowMultipliers(newton.y);
    return new Outcome(end, iterations, search.x, search.rows, newton.y, z, unit);
  }
}
