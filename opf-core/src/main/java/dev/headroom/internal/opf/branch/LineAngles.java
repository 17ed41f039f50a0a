package dev.headroom.internal.opf.branch;

import dev.headroom.network.Feeder;
import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * Multiples of the angles across lines, added to rows. The parent leads by atan2(s, c) radians,
 * with s = x p − r q and c = v_i − r p − x q.
 */
final class LineAngles implements Term {
  private record Entry(int row, int j, double factor, double offset) {}

  private final Feeder feeder;
  private final Offsets at;
  private final List<Entry> entries = new ArrayList<>();

  LineAngles(Feeder feeder, Offsets layout) {
    this.feeder = feeder;
    at = layout;
  }

  /** Adds factor · the angle across line j + offset to a row. */
  void add(int row, int j, double factor, double offset) {
    entries.add(new Entry(row, j, factor, offset));
  }

  /** The angle across line j. */
  double across(int j, double[] u) {
    double p = u[at.p(j)];
    double q = u[at.q(j)];
    double r = feeder.r(j);
    double x = feeder.x(j);
    double s = x * p - r * q;
    double c = u[at.v(feeder.parent(j))] - r * p - x * q;
    // Of the two, atan is several times faster.
    return c > 0 ? Math.atan(s / c) : Math.atan2(s, c);
  }

  @Override
  public void evaluate(double[] u, double[] rows) {
    for (Entry entry : entries) {
      rows[entry.row] += entry.offset + entry.factor * across(entry.j, u);
    }
  }

  @Override
  public void differentiate(double[] u, Derivatives out) {
    for (Entry entry : entries) {
      differentiate(entry, u, out);
    }
  }

  private void differentiate(Entry entry, double[] u, Derivatives out) {
    int p = at.p(entry.j);
    int q = at.q(entry.j);
    int vi = at.v(feeder.parent(entry.j));
    double r = feeder.r(entry.j);
    double x = feeder.x(entry.j);
    double s = x * u[p] - r * u[q];
    double c = u[vi] - r * u[p] - x * u[q];
    double norm = s * s + c * c;
    double bySine = entry.factor * c / norm;
    double byCosine = -entry.factor * s / norm;
    out.first(entry.row, p, x * bySine - r * byCosine);
    out.first(entry.row, q, -r * bySine - x * byCosine);
    out.first(entry.row, vi, byCosine);
    // The angle is harmonic: its second derivative in s is minus that in c.
    double scale = entry.factor * out.weight(entry.row) / (norm * norm);
    double cc = 2 * s * c * scale;
    double sc = (s * s - c * c) * scale;
    double pp = (r * r - x * x) * cc - 2 * r * x * sc;
    out.second(p, p, pp);
    out.second(q, q, -pp);
    out.second(p, q, 2 * r * x * cc + (r * r - x * x) * sc);
    out.second(p, vi, x * sc - r * cc);
    out.second(q, vi, -r * sc - x * cc);
    out.second(vi, vi, cc);
  }

  @Override
  public boolean convex() {
    return entries.isEmpty();
  }
}
