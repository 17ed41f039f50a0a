package dev.headroom.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.internal.Deadline;
import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Term;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class InteriorPointTest {
  /** The minimum of a·(x² − 2)²/4 is no double, so its slope never falls under a times rounding. */
  @Test
  void convergesWhereRoundingHoldsTheGradientAboveTheTolerance() {
    double stiffness = 1e20;
    Problem problem = new Problem(1, 1, 1);
    int x = problem.addVariable(0, Math.sqrt(2) + 1e-9, 1, 0, Double.POSITIVE_INFINITY);
    problem.terms.add(
        new Term() {
          @Override
          public void evaluate(double[] at, double[] rows) {
            double excess = at[x] * at[x] - 2;
            rows[Problem.OBJECTIVE] += stiffness * excess * excess / 4;
          }

          @Override
          public void differentiate(double[] at, Derivatives out) {
            double square = at[x] * at[x];
            out.first(Problem.OBJECTIVE, x, stiffness * (square - 2) * at[x]);
            out.second(x, x, stiffness * (3 * square - 2));
          }
        });
    Outcome outcome =
        InteriorPoint.solve(
            problem, new Workspace(), null, false, new Deadline(Duration.ofHours(1)));
    assertThat(outcome.end).isEqualTo(Outcome.End.CONVERGED);
    assertThat(outcome.iterations).isLessThan(10);
    assertThat(outcome.x[x]).isCloseTo(Math.sqrt(2), within(1e-15));
  }
}
