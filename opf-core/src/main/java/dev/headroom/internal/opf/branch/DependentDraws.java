package dev.headroom.internal.opf.branch;

import dev.headroom.internal.grid.Law;
import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * Power that varies with its node's voltage: s · P · f(u) leaves the active balance, and likewise
 * the reactive one, where f is a {@link Law}, u = c √v, and s is a variable or 1. With u' = u / 2v,
 *
 * <pre>
 * df/dv = f' u'        d²f/dv² = f'' u'² − f' u' / 2v
 * </pre>
 */
final class DependentDraws implements Term {
  /** The variable of a draw that none multiplies. */
  static final int FIXED = -1;

  private record Draw(int j, Law law, double unit, int variable, double pMw, double qMvar) {}

  private final Offsets at;
  private final List<Draw> draws = new ArrayList<>();

  DependentDraws(Offsets layout) {
    at = layout;
  }

  /** Adds a draw at node j, whose law has u = unit · √v. */
  void add(int j, Law law, double unit, int variable, double pMw, double qMvar) {
    draws.add(new Draw(j, law, unit, variable, pMw, qMvar));
  }

  @Override
  public void evaluate(double[] x, double[] rows) {
    for (Draw draw : draws) {
      double u = draw.unit * Math.sqrt(x[at.v(draw.j)]);
      double s = draw.variable == FIXED ? 1 : x[draw.variable];
      rows[at.active(draw.j)] -= s * draw.pMw * draw.law.active(u, 0);
      rows[at.reactive(draw.j)] -= s * draw.qMvar * draw.law.reactive(u, 0);
    }
  }

  @Override
  public void differentiate(double[] x, Derivatives out) {
    for (Draw draw : draws) {
      int v = at.v(draw.j);
      int active = at.active(draw.j);
      int reactive = at.reactive(draw.j);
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
