package dev.headroom.internal.opf.branch;

import dev.headroom.internal.limits.LimitRow;
import dev.headroom.internal.limits.OperatingLimits;
import dev.headroom.internal.names.Labels;
import dev.headroom.internal.opf.model.ModelBuilder;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import dev.headroom.plugin.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * The rating at both ends of each line: P² + Q² ≤ S², or (P² + Q²)/v ≤ S² for a rating on the
 * current. With the leg g + jb and the squared voltage v of that end,
 *
 * <pre>
 * sending:    P = p + g v            Q = q − b v
 * receiving:  P = p − r ℓ − g v      Q = q − x ℓ + b v
 * </pre>
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Ratings(Offsets layout, End[] ends) implements Term {
  /** One end, with P = p + pl·ℓ + pv·v and Q likewise. */
  record End(
      int row, int j, int v, double pl, double ql, double pv, double qv, boolean onCurrent) {}

  static void add(ModelBuilder model, Offsets layout, OperatingLimits allowed) {
    Feeder feeder = model.feeder();
    List<Line> lines = feeder.network().lines();
    List<End> ends = new ArrayList<>();
    for (int k = 0; k < lines.size(); k++) {
      boolean rated =
          feeder.nodeOfLine(k) >= 0 && Double.isFinite(lines.get(k).limits().ratingMva());
      for (int side = 0; rated && side < 2; side++) {
        double mva = allowed.mva(k, LimitRow.WHOLE, side == 0);
        if (Double.isFinite(mva)) {
          ends.add(end(model, layout, k, side == 0, mva));
        }
      }
    }
    if (!ends.isEmpty()) {
      model.add(new Ratings(layout, ends.toArray(End[]::new)));
    }
  }

  private static End end(ModelBuilder model, Offsets layout, int k, boolean from, double mva) {
    Feeder feeder = model.feeder();
    Line line = feeder.network().lines().get(k);
    int j = feeder.nodeOfLine(k);
    int node = from ? feeder.fromNode(k) : feeder.toNode(k);
    boolean onCurrent = line.limits().onCurrent();
    double toMva = 1 / (feeder.copies(j) * (onCurrent ? feeder.voltageBase(node) : 1));
    double most = mva / toMva;
    Label label = LimitRow.label(LimitType.RATING, line.id(), toMva, true);
    if (most * most == 0) {
      String rated = Labels.of(feeder.network(), ElementKind.LINE, line.id());
      throw new InputException(
          (feeder.network().name() + ": " + rated)
              + (" has a rating of " + mva + " MVA, which is too small to compute with"));
    }
    int row = model.addLimit(j, most * most, Double.NEGATIVE_INFINITY, most * most, label);
    boolean receiving = node == j;
    double copies = receiving ? -feeder.copies(j) : feeder.copies(j);
    Feeder.Legs legs = feeder.legs(k);
    return new End(
        row,
        j,
        layout.v(node),
        receiving ? -feeder.r(j) : 0,
        receiving ? -feeder.x(j) : 0,
        copies * (from ? legs.gFrom() : legs.gTo()),
        -copies * (from ? legs.bFrom() : legs.bTo()),
        onCurrent);
  }

  @Override
  public void evaluate(double[] x, double[] rows) {
    for (End e : ends) {
      double l = x[layout.l(e.j)];
      double p = x[layout.p(e.j)] + e.pl * l + e.pv * x[e.v];
      double q = x[layout.q(e.j)] + e.ql * l + e.qv * x[e.v];
      rows[e.row] += e.onCurrent ? (p * p + q * q) / x[e.v] : p * p + q * q;
    }
  }

  /**
   * With w = 1 or 1/v, the Hessian is 2w(a aᵀ + b bᵀ), where a is the gradient of P, less P/v along
   * v for a rating on the current, and b is that of Q.
   */
  @Override
  public void differentiate(double[] x, Derivatives out) {
    for (End e : ends) {
      int pj = layout.p(e.j);
      int qj = layout.q(e.j);
      int lj = layout.l(e.j);
      double p = x[pj] + e.pl * x[lj] + e.pv * x[e.v];
      double q = x[qj] + e.ql * x[lj] + e.qv * x[e.v];
      double inverse = e.onCurrent ? 1 / x[e.v] : 0;
      double w = e.onCurrent ? inverse : 1;
      double h = 2 * w * out.weight(e.row);
      boolean usesL = e.pl != 0 || e.ql != 0;
      out.first(e.row, pj, 2 * w * p);
      out.first(e.row, qj, 2 * w * q);
      out.second(pj, pj, h);
      out.second(qj, qj, h);
      if (usesL) {
        out.first(e.row, lj, 2 * w * (p * e.pl + q * e.ql));
        out.second(pj, lj, h * e.pl);
        out.second(qj, lj, h * e.ql);
        out.second(lj, lj, h * (e.pl * e.pl + e.ql * e.ql));
      }
      if (e.onCurrent || e.pv != 0 || e.qv != 0) {
        double a = e.pv - p * inverse;
        double b = e.qv - q * inverse;
        out.first(e.row, e.v, w * (p * (a + e.pv) + q * (b + e.qv)));
        out.second(pj, e.v, h * a);
        out.second(qj, e.v, h * b);
        out.second(e.v, e.v, h * (a * a + b * b));
        if (usesL) {
          out.second(lj, e.v, h * (a * e.pl + b * e.ql));
        }
      }
    }
  }

  @Override
  public boolean convex() {
    return true;
  }
}
