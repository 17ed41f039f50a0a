package dev.headroom.network;

import java.util.Arrays;
import java.util.List;

/** The hourly cost of a generator's output, in MW or in Mvar. */
public sealed interface Cost {
  /** No cost is given. */
  Cost NONE = new Polynomial(List.of());

  /** The polynomial with these coefficients, the constant first. */
  static Cost polynomial(double... coefficients) {
    return new Polynomial(Arrays.stream(coefficients).boxed().toList());
  }

  /** The cost of that output. */
  double at(double output);

  /** A polynomial whose coefficient of output to the power k is at index k. */
  record Polynomial(List<Double> coefficients) implements Cost {
    /** Refuses a coefficient that is not finite. */
    public Polynomial {
      coefficients = List.copyOf(coefficients);
      for (double coefficient : coefficients) {
        if (!Double.isFinite(coefficient)) {
          throw new InputException("a cost coefficient must be finite, not " + coefficient);
        }
      }
    }

    @Override
    public double at(double output) {
      double sum = 0;
      for (int k = coefficients.size() - 1; k >= 0; k--) {
        sum = sum * output + coefficients.get(k);
      }
      return sum;
    }
  }

  /** Straight segments through points of rising output. The outer segments go on without end. */
  record Piecewise(List<Double> outputs, List<Double> costs) implements Cost {
    /** Refuses fewer than two points, and outputs that do not rise. */
    public Piecewise {
      outputs = List.copyOf(outputs);
      costs = List.copyOf(costs);
      if (outputs.size() < 2 || outputs.size() != costs.size()) {
        throw new InputException("a piecewise-linear cost needs two or more points");
      }
      for (int k = 0; k < outputs.size(); k++) {
        if (!Double.isFinite(outputs.get(k) + costs.get(k))
            || (k > 0 && outputs.get(k) <= outputs.get(k - 1))) {
          throw new InputException(
              "the points of a piecewise-linear cost must be finite and of rising output");
        }
      }
    }

    /** The slope from point {@code segment} to the next. */
    public double slope(int segment) {
      return (costs.get(segment + 1) - costs.get(segment))
          / (outputs.get(segment + 1) - outputs.get(segment));
    }

    @Override
    public double at(double output) {
      int k = 0;
      while (k < outputs.size() - 2 && output > outputs.get(k + 1)) {
        k++;
      }
      return costs.get(k) + slope(k) * (output - outputs.get(k));
    }
  }
}
