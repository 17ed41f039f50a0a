package dev.headroom.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Term;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;

/** The sparse system against dense linear algebra on the same matrix. */
class KktSystemTest {
  private static final double FREE = Double.POSITIVE_INFINITY;

  /** A quadratic objective and linear rows, with all sizes 1. */
  private static final class Quadratic implements Term {
    private static final int MOST = 200;

    final Problem problem;
    final double[][] hessian = new double[MOST][MOST];
    final double[][] jacobian = new double[MOST][MOST];

    Quadratic(int nodes) {
      problem = new Problem(nodes, 1, 1);
      problem.terms.add(this);
    }

    int variable(int node, double curvature) {
      int k = problem.addVariable(node, 0, 1, -FREE, FREE);
      hessian[k][k] = curvature;
      return k;
    }

    double[] equation(int node, int partner) {
      return jacobian[problem.addRow(node, 1, 0, 0, partner)];
    }

    double[] inequality(int node) {
      return jacobian[problem.addRow(node, 1, 0, FREE, -1)];
    }

    @Override
    public void evaluate(double[] x, double[] rows) {
      throw new AssertionError("the Newton system needs only derivatives");
    }

    @Override
    public void differentiate(double[] x, Derivatives out) {
      for (int k = 0; k < problem.variables.count; k++) {
        for (int other = 0; other < MOST; other++) {
          if (jacobian[other][k] != 0) {
            out.first(other, k, jacobian[other][k]);
          }
          if (hessian[other][k] != 0) {
            out.second(other, k, hessian[other][k]);
          }
        }
      }
    }

    KktSystem load() {
      double[] x = problem.start();
      double[] weights = new double[problem.rows.count];
      KktSystem system = new Workspace().systemFor(problem, x, weights, x.clone());
      system.load(x, Sink.filling(system, weights, x.clone()));
      return system;
    }

    /** The diagonal of bounds: −1 at each inequality. */
    double[] extra(KktSystem system) {
      double[] extra = new double[system.dimension];
      for (int row = 1; row < problem.rows.count; row++) {
        extra[system.rowPosition[row]] = problem.rows.fixed(row) ? 0 : -1;
      }
      return extra;
    }

    boolean convex(double convexify) {
      KktSystem system = load();
      return system.factor(extra(system), convexify);
    }

    /** The whole matrix by position, with a 1 at the sink. */
    double[][] dense(KktSystem system) {
      double[][] matrix = new double[system.dimension][system.dimension];
      double[] extra = extra(system);
      extra[0] = 1;
      for (int k = 0; k < problem.variables.count; k++) {
        int at = system.variablePosition[k];
        for (int other = 0; other < problem.variables.count; other++) {
          matrix[at][system.variablePosition[other]] =
              hessian[k][other] + (other == k ? 0 : hessian[other][k]);
        }
        for (int row = 1; row < problem.rows.count; row++) {
          matrix[at][system.rowPosition[row]] = jacobian[row][k];
          matrix[system.rowPosition[row]][at] = jacobian[row][k];
        }
      }
      for (int k = 0; k < extra.length; k++) {
        matrix[k][k] += extra[k];
      }
      return matrix;
    }
  }

  /** On x = 2u the curvature along the equation is that of u plus four times that of x. */
  @ParameterizedTest
  @CsvSource({
    "1, 0, true",
    "0, 1, true",
    "-3, 1, true",
    "5, -1, true",
    "-5, 1, false",
    "3, -1, false"
  })
  void judgesTheCurvatureAlongTheEquationsOnly(double ofControl, double ofState, boolean convex) {
    // In the control's own node the state is factored, and in a node below it is substituted.
    for (int node = 0; node < 2; node++) {
      Quadratic model = new Quadratic(2);
      int control = model.variable(0, ofControl);
      int state = model.variable(node, ofState);
      double[] row = model.equation(node, state);
      row[state] = 1;
      row[control] = -2;
      assertThat(model.load().factoredUnknowns()).isEqualTo(node == 0 ? 3 : 1);
      assertThat(model.convex(0)).isEqualTo(convex);
      assertThat(model.convex(0.19)).isEqualTo(convex);
      assertThat(model.convex(0.21)).isTrue();
    }
  }

  @Test
  void takesPivotsThatSpanFortyOrdersOfMagnitude() {
    Quadratic model = new Quadratic(1);
    int stiff = model.variable(0, 1e20);
    int soft = model.variable(0, 1e-20);
    KktSystem system = model.load();
    assertThat(system.factor(model.extra(system), 0)).isTrue();
    double[] solution = {0, 1, 1};
    system.solve(solution, true);
    assertThat(solution[system.variablePosition[stiff]]).isCloseTo(1e-20, within(1e-32));
    assertThat(solution[system.variablePosition[soft]]).isCloseTo(1e20, within(1e8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void refusesADerivativeThatIsNotFinite(double curvature) {
    Quadratic model = random(new Random(1), 0);
    model.hessian[model.problem.variables.count - 1][0] = curvature;
    assertThat(model.convex(1e3)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void hasTheInertiaAndTheSolutionOfTheDenseMatrix(int ties) {
    Random random = new Random(ties);
    int trials = 100;
    int convex = 0;
    for (int trial = 0; trial < trials; trial++) {
      Quadratic model = random(random, ties);
      KktSystem system = model.load();
      double[][] dense = model.dense(system);
      boolean expected = positiveEigenvalues(dense) == 1 + model.problem.variables.count;
      assertThat(system.factor(model.extra(system), 0)).isEqualTo(expected);
      convex += expected ? 1 : 0;

      double[] rightSide = random.doubles(system.dimension, -1, 1).toArray();
      rightSide[0] = 0;
      double[] solution = rightSide.clone();
      system.solve(solution, true);
      assertThat(Arrays.stream(dense).mapToDouble(row -> Dense.dot(row, solution)).toArray())
          .containsExactly(rightSide, within(1e-7));
    }
    assertThat(convex).isBetween(trials / 10, trials - trials / 10);
  }

  @Test
  void leavesALongPathToTheFactorisation() {
    int nodes = 150;
    Quadratic model = new Quadratic(nodes);
    model.variable(0, 1);
    for (int node = 1; node < nodes; node++) {
      double[] row = model.equation(node, model.variable(node, 1));
      row[node] = 1;
      row[node - 1] = -1;
    }
    assertThat(model.load().factoredUnknowns()).isBetween(nodes, 2 * nodes - 10);
    assertThat(model.convex(0)).isTrue();
  }

  /** A tree with two states a node, and here and there a control, a limit or a tie. */
  private static Quadratic random(Random random, int ties) {
    int nodes = 3 + random.nextInt(8);
    Quadratic model = new Quadratic(nodes);
    int global = model.variable(-1, random.nextGaussian());
    int[] first = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      first[node] = model.variable(node, random.nextBoolean() ? 0 : random.nextGaussian());
      int second = model.variable(node, random.nextGaussian());
      int above = node == 0 ? global : first[random.nextInt(node)];
      double[] own = model.equation(node, first[node]);
      own[first[node]] = 1;
      own[above] = random.nextDouble(-1, 1);
      own[second] = random.nextDouble(-0.5, 0.5);
      double[] other = model.equation(node, second);
      other[second] = -2;
      other[first[node]] = random.nextDouble(-1, 1);
      other[global] = random.nextDouble(-1, 1);
      model.hessian[above][second] = random.nextDouble(-1, 1);
      if (random.nextInt(4) == 0) {
        other[model.variable(node, random.nextDouble(0.1, 1))] = 1;
      }
      if (random.nextInt(3) == 0) {
        double[] limit = model.inequality(node);
        limit[second] = 1;
        limit[above] = random.nextDouble(-1, 1);
      }
      if (node > 0 && random.nextInt(nodes) < ties) {
        own[first[random.nextInt(node)]] += 0.5;
      }
    }
    return model;
  }

  private static long positiveEigenvalues(double[][] matrix) {
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(matrix.length, true);
    eigen.computeValuesOnly(RawStore.wrap(matrix));
    return eigen.getEigenvalues().stream().filter(value -> value.getReal() > 0).count();
  }
}
