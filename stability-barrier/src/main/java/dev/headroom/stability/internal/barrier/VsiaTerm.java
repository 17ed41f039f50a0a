package dev.headroom.stability.internal.barrier;

import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Plugin;
import dev.headroom.plugin.Term;
import dev.headroom.stability.internal.index.Diagonal;
import dev.headroom.stability.internal.index.LogSum;

/**
 * factor · Σ ln φ_j, added to a row. Each φ_j is linear with a gradient a of two entries, so ln φ_j
 * has the gradient a/φ and the Hessian −a aᵀ/φ².
 */
public record VsiaTerm(Model model, Diagonal diagonal, int row, double factor) implements Term {
  private VsiaTerm(Model model, int row, double factor) {
    this(model, new Diagonal(model.feeder()), row, factor);
  }

  /** The penalty −weight · Σ ln φ_j, in which a phase is a third of a line. */
  public static Plugin penalty(double weight) {
    return model ->
        model.add(new VsiaTerm(model, model.objective(), -weight * Diagonal.share(model.feeder())));
  }

  /** The constraint that the mean of ln φ_j is at least the floor. */
  public static Plugin floor(double floor) {
    return model -> {
      int lines = Diagonal.count(model.feeder());
      if (lines > 0) {
        Label label = Label.of("VSIA", "", "", "").withType(LimitType.STABILITY);
        int row = model.addLimit(Model.GLOBAL, 1, floor, Double.POSITIVE_INFINITY, label);
        model.add(new VsiaTerm(model, row, 1.0 / lines));
      }
    };
  }

  private double phi(double[] x, int j) {
    return diagonal.phi(j, x[model.v(j)], x[model.l(j)]);
  }

  @Override
  public void evaluate(double[] x, double[] rows) {
    LogSum sum = new LogSum();
    for (int j = diagonal.first(); j < diagonal.end(); j++) {
      sum.add(phi(x, j));
    }
    rows[row] += factor * sum.value();
  }

  @Override
  public void differentiate(double[] x, Derivatives out) {
    double curvature = -factor * out.weight(row);
    for (int j = diagonal.first(); j < diagonal.end(); j++) {
      int v = model.v(j);
      int l = model.l(j);
      double av = 1 / phi(x, j);
      double al = diagonal.byCurrent(j) * av;
      out.first(row, v, factor * av);
      out.first(row, l, factor * al);
      out.second(v, v, curvature * av * av);
      out.second(v, l, curvature * av * al);
      out.second(l, l, curvature * al * al);
    }
  }

  @Override
  public double maxStep(double[] x, double[] dx) {
    double step = Double.MAX_VALUE;
    for (int j = diagonal.first(); j < diagonal.end(); j++) {
      double change = phi(dx, j);
      double value = phi(x, j);
      if (step * change < -value) {
        step = -value / change;
      }
    }
    return step;
  }

  @Override
  public boolean convex() {
    return true;
  }
}
