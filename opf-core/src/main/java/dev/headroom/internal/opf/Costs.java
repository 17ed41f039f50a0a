package dev.headroom.internal.opf;

import static dev.headroom.internal.opf.model.ModelBuilder.INFINITY;

import dev.headroom.network.Cost;
import dev.headroom.network.InputException;
import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * The generators' costs. A piecewise-linear cost is a variable that lies above each of its
 * segments.
 */
record Costs(int row, List<Polynomial> polynomials) implements Term {
  /** The cost of one variable, by rising power. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Polynomial(int variable, double[] coefficients) {}

  /** A piecewise cost's variable starts this share of its size above the cost. */
  private static final double START_ABOVE = 0.05;

  /** A slope may fall by this share of the steepest, as it does in a file with rounded points. */
  private static final double ROUNDING = 1e-6;

  static void add(Model model, Study study) {
    List<Polynomial> polynomials = new ArrayList<>();
    for (Unit unit : study.units()) {
      for (int side = 0; side < 2; side++) {
        Cost cost = side == 0 ? unit.generator().cost() : unit.generator().reactiveCost();
        int variable = model.generatorMw(unit.index()) + side;
        if (cost instanceof Cost.Piecewise piecewise) {
          addPiecewise(model, unit, variable, piecewise);
        } else if (cost instanceof Cost.Polynomial given && !given.coefficients().isEmpty()) {
          double[] values = given.coefficients().stream().mapToDouble(each -> each).toArray();
          polynomials.add(new Polynomial(variable, values));
        }
      }
    }
    model.add(new Costs(model.objective(), polynomials));
  }

  private static void addPiecewise(Model model, Unit unit, int output, Cost.Piecewise cost) {
    int segments = cost.outputs().size() - 1;
    double steepest = Math.max(Math.abs(cost.slope(0)), Math.abs(cost.slope(segments - 1)));
    double size = model.size(output) * (steepest > 0 ? steepest : 1);
    int node = unit.node();
    int height =
        model.addVariable(
            node, cost.at(model.start(output)) + START_ABOVE * size, size, -INFINITY, INFINITY);
    model.addLinear(model.objective(), height, 1);
    for (int k = 0; k < segments; k++) {
      if (k > 0 && cost.slope(k) < cost.slope(k - 1) - ROUNDING * steepest) {
        String where = model.feeder().network().name() + ": generator " + unit.generator().id();
        throw new InputException(
            (where + ": a piecewise-linear cost whose slope falls is not modelled")
                + (" (at output " + cost.outputs().get(k) + ")"));
      }
      double intercept = cost.costs().get(k) - cost.slope(k) * cost.outputs().get(k);
      int row = model.addConstraint(node, size, intercept, INFINITY);
      model.addLinear(row, height, 1);
      model.addLinear(row, output, -cost.slope(k));
    }
  }

  @Override
  public void evaluate(double[] x, double[] rows) {
    for (Polynomial cost : polynomials) {
      double value = 0;
      for (int power = cost.coefficients.length - 1; power >= 0; power--) {
        value = value * x[cost.variable] + cost.coefficients[power];
      }
      rows[row] += value;
    }
  }

  @Override
  public void differentiate(double[] x, Derivatives out) {
    for (Polynomial cost : polynomials) {
      double output = x[cost.variable];
      double value = 0;
      double slope = 0;
      double curvature = 0;
      for (int power = cost.coefficients.length - 1; power >= 0; power--) {
        curvature = curvature * output + 2 * slope;
        slope = slope * output + value;
        value = value * output + cost.coefficients[power];
      }
      out.first(row, cost.variable, slope);
      out.second(cost.variable, cost.variable, out.weight(row) * curvature);
    }
  }

  /**
   * Only even powers with positive coefficients, beside the linear part, are known to be convex.
   */
  @Override
  public boolean convex() {
    for (Polynomial cost : polynomials) {
      double[] polynomial = cost.coefficients;
      for (int power = 2; power < polynomial.length; power++) {
        if (power % 2 == 0 ? polynomial[power] < 0 : polynomial[power] != 0) {
          return false;
        }
      }
    }
    return true;
  }
}
