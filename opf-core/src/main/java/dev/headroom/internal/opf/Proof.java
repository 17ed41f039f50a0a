package dev.headroom.internal.opf;

import dev.headroom.internal.solver.Outcome;
import dev.headroom.internal.solver.Problem;
import dev.headroom.internal.solver.Quantities;
import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Term;

/**
 * What the multipliers of an optimum prove.
 *
 * <p>An engine's tolerances are relative to sizes that were guessed before the solve, and may be
 * far larger than the answer. So the duality gap is measured here, against the answer itself.
 *
 * @param accurate whether the gap is small, so that no point nearby is better
 * @param inexact whether the relaxation of the equations would do better, which is the usual sign
 *     that there are other local optima
 * @param global whether it is also a KKT point of the convex relaxation, so that none at all is.
 *     The relaxed equations must have multipliers of the right sign, and a term that is not convex
 *     may enter only rows that have none.
 */
public record Proof(boolean accurate, boolean inexact, boolean global) {
  /** The largest gap, as a share of the objective's magnitude. */
  private static final double MOST_GAP = 1e-6;

  /** The share for each node, where that is more: rounding adds up in a large network. */
  private static final double GAP_A_NODE = 1e-10;

  /** A multiplier counts as zero if, times its row's size, it is under this share. */
  private static final double NOISE = 1e-9;

  static Proof of(Optimum optimum) {
    Formulation formulation = optimum.formulation;
    Problem problem = formulation.problem;
    Outcome outcome = optimum.outcome;
    double magnitude = formulation.study.goal().magnitude(optimum);
    // A plugin's terms may be all of the objective that there is.
    magnitude = Math.max(magnitude, Math.abs(outcome.rows[Problem.OBJECTIVE]));
    magnitude = magnitude > 0 ? Math.min(magnitude, outcome.objectiveSize) : outcome.objectiveSize;
    double allowed = magnitude * Math.max(MOST_GAP, GAP_A_NODE * formulation.study.feeder().size());
    boolean accurate =
        gap(problem.variables, outcome.x, outcome.z) + gap(problem.rows, outcome.rows, outcome.y)
            <= allowed;
    double noise = Math.min(NOISE * outcome.objectiveSize, allowed);
    double relaxed = formulation.extensions.relaxationGap(outcome);
    boolean tight = accurate && relaxed <= noise && !TieBreak.isIn(formulation.study);
    boolean global = tight && onlyConvexTermsMatter(problem, outcome, noise);
    return new Proof(accurate, relaxed > noise, global);
  }

  /** The sum of each multiplier times the distance from its bound. */
  private static double gap(Quantities all, double[] values, double[] multipliers) {
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      double bound = multipliers[k] > 0 ? all.upper[k] : all.lower[k];
      if (Double.isFinite(bound)) {
        sum += Math.abs(multipliers[k] * (values[k] - bound));
      }
    }
    return sum;
  }

  private static boolean onlyConvexTermsMatter(Problem problem, Outcome outcome, double noise) {
    // Sees whether terms enter the objective, or a row that has a multiplier.
    class Watch implements Derivatives {
      boolean matters;

      @Override
      public void first(int row, int variable, double value) {
        matters |=
            row == Problem.OBJECTIVE || Math.abs(weight(row)) * problem.rows.size[row] > noise;
      }

      @Override
      public double weight(int row) {
        return outcome.y[row];
      }

      @Override
      public void second(int variable, int other, double weightedValue) {}
    }
    Watch watch = new Watch();
    for (Term term : problem.terms) {
      if (!term.convex() && !watch.matters) {
        term.differentiate(outcome.x, watch);
      }
    }
    return !watch.matters;
  }
}
