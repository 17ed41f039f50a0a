package dev.headroom.testing;

import dev.headroom.internal.opf.ColdStart;
import dev.headroom.internal.opf.Formulation;
import dev.headroom.internal.opf.Goal;
import dev.headroom.internal.opf.LoadRange;
import dev.headroom.internal.opf.MostLoad;
import dev.headroom.internal.opf.Start;
import dev.headroom.internal.opf.Study;
import dev.headroom.internal.solver.Problem;
import dev.headroom.internal.solver.Sink;
import dev.headroom.network.Network;
import dev.headroom.plugin.Plugin;
import java.util.List;
import java.util.SplittableRandom;

/** Compares the analytic derivatives of a whole problem with central differences. */
public final class FiniteDifferences {
  private static final double STEP = 1e-6;

  private FiniteDifferences() {}

  /** The error of a loadability study with these plugins. */
  public static double error(Network network, long seed, Plugin... plugins) {
    return error(network, new MostLoad(LoadRange.TOGETHER), false, seed, plugins);
  }

  /**
   * The largest relative error in the Jacobian or in the Lagrangian's Hessian, along a random
   * direction, at a random point near the start, with random multipliers.
   */
  public static double error(
      Network network, Goal goal, boolean elastic, long seed, Plugin... plugins) {
    Study plain = Study.of(network, goal);
    Study study = plain.with(plain.allowed(), plain.mostScale(), List.of(plugins));
    Start start = ColdStart.of(study);
    Problem problem =
        (elastic ? Formulation.elastic(study, start) : Formulation.of(study, start)).problem;
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = problem.start();
    double[] direction = new double[x.length];
    double[] ahead = new double[x.length];
    double[] behind = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      double size = problem.variables.fixed(k) ? 0 : problem.variables.size[k];
      x[k] += size * random.nextDouble(-1e-3, 1e-3);
      direction[k] = size * random.nextDouble(-1, 1);
      ahead[k] = x[k] + STEP * direction[k];
      behind[k] = x[k] - STEP * direction[k];
    }
    double[] y = new double[problem.rows.count];
    for (int row = 0; row < y.length; row++) {
      y[row] = row == 0 ? 1 : random.nextDouble(-1, 1) / problem.rows.size[row];
    }

    Sink at = derivatives(problem, x, y);
    double[] slope = new double[y.length];
    double[] curvature = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      slope[0] += at.gradient[k] * direction[k];
    }
    for (int entry = 0; entry < at.count(); entry++) {
      int k = at.variable(entry);
      if (at.row(entry) > 0) {
        slope[at.row(entry)] += at.value(entry) * direction[k];
      } else {
        curvature[k] += at.value(entry) * direction[at.other(entry)];
        curvature[at.other(entry)] += at.other(entry) == k ? 0 : at.value(entry) * direction[k];
      }
    }

    double[] rowsAhead = new double[y.length];
    double[] rowsBehind = new double[y.length];
    problem.evaluate(ahead, rowsAhead);
    problem.evaluate(behind, rowsBehind);
    double worst = 0;
    for (int row = 0; row < y.length; row++) {
      double size = problem.rows.size[row] + Math.abs(rowsAhead[row]);
      worst = Math.max(worst, relative(slope[row], rowsAhead[row] - rowsBehind[row], size));
    }
    double[] gradientAhead = lagrangian(problem, ahead, y);
    double[] gradientBehind = lagrangian(problem, behind, y);
    for (int k = 0; k < x.length; k++) {
      double size = 1 / problem.variables.size[k] + Math.abs(gradientAhead[k]);
      worst = Math.max(worst, relative(curvature[k], gradientAhead[k] - gradientBehind[k], size));
    }
    return worst;
  }

  private static double relative(double analytic, double difference, double size) {
    return Math.abs(analytic - difference / (2 * STEP)) / (Math.abs(analytic) + size);
  }

  private static Sink derivatives(Problem problem, double[] x, double[] y) {
    Sink sink = Sink.listing(problem, y);
    problem.differentiate(x, sink);
    return sink;
  }

  private static double[] lagrangian(Problem problem, double[] x, double[] y) {
    Sink sink = derivatives(problem, x, y);
    for (int entry = 0; entry < sink.count(); entry++) {
      if (sink.row(entry) > 0) {
        sink.gradient[sink.variable(entry)] += y[sink.row(entry)] * sink.value(entry);
      }
    }
    return sink.gradient;
  }
}
