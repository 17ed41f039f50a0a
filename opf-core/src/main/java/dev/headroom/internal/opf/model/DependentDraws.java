package dev.headroom.internal.opf.model;

import dev.headroom.internal.grid.Law;
import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * Power that varies with a squared voltage v: s · P · f(u) is taken from one row, and likewise Q
 * from another, where f is a {@link Law}, u = c √v, and s is a variable or 1. With u' = u / 2v,
 *
 * <pre>
 * df/dv = f' u'        d²f/dv² = f'' u'² − f' u' / 2v
 * </pre>
 */
public final class DependentDraws implements Term {
  /** The variable of a draw that none multiplies. */
  public static final int FIXED = -1;

  /** A power at the variable v, whose law has u = unit · √v, and the rows that it leaves. */
  public record Draw(
      int v,
      double unit,
      Law law,
      int variable,
      double pMw,
      double qMvar,
      int active,
      int reactive) {}

  private final List<Draw> draws = new ArrayList<>();

  public void add(Draw draw) {
    draws.add(draw);
  }

  @Override
  public void evaluate(double[] x, double[] rows) {
    for (Draw draw : draws) {
      double u = draw.unit * Math.sqrt(x[draw.v]);
      double s = draw.variable == FIXED ? 1 : x[draw.variable];
      rows[draw.active] -= s * draw.pMw * draw.law.active(u, 0);
      rows[draw.reactive] -= s * draw.qMvar * draw.law.reactive(u, 0);
    }
  }

  @Override
  public void differentiate(double[] x, Derivatives out) {
    for (Draw draw : draws) {
      int v = draw.v;
      int active = draw.active;
      int reactive = draw.reactive;
      double u = draw.unit * Math.sqrt(x[v]);
      double du = u / (2 * x[v]);
      double s = draw.variable == FIXED ? 1 : x[draw.variable];
      double pSlope = -draw.pMw * draw.law.active(u, 1) * du;
      double qSlope = -draw.qMvar * draw.law.reactive(u, 1) * du;
      double yp = out.weight(active);
      double yq = out.weight(reactive);
      double slope = yp * pSlope + yq * qSlope;
      double bend =
          -yp * draw.pMw * draw.law.active(u, 2) - yq * draw.qMvar * draw.law.reactive(u, 2);
      out.first(active, v, s * pSlope);
      out.first(reactive, v, s * qSlope);
      out.second(v, v, s * (bend * du * du - slope / (2 * x[v])));
      if (draw.variable != FIXED) {
        out.first(active, draw.variable, -draw.pMw * draw.law.active(u, 0));
        out.first(reactive, draw.variable, -draw.qMvar * draw.law.reactive(u, 0));
        out.second(v, draw.variable, slope);
      }
    }
  }

  /** A fixed mix of constant impedance and constant power is affine in v. */
  @Override
  public boolean convex() {
    for (Draw draw : draws) {
      if (draw.variable != FIXED
          || !(draw.law instanceof Law.Polynomial polynomial)
          || polynomial.currentP() != 0
          || polynomial.currentQ() != 0) {
        return false;
      }
    }
    return true;
  }
}
