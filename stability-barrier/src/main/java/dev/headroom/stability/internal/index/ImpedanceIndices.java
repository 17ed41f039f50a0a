package dev.headroom.stability.internal.index;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Feeder;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Three published indices that use the impedance matrix Z, in O(n). On a tree Z_ji is the impedance
 * of the path that buses j and i share, so a sum over a row of Z grows from a bus to its child by
 * the change of that impedance times a total over the child's subtree. s is the net power drawn at
 * a bus, shunts included, and V₀ the voltage of its source.
 */
public final class ImpedanceIndices {
  private final OperatingPoint point;
  private final Feeder feeder;
  private final int[] source;
  private final double[] pathZ;
  private final double[] p;
  private final double[] q;

  public ImpedanceIndices(OperatingPoint point) {
    this.point = point;
    feeder = point.feeder();
    int size = feeder.size();
    source = new int[size];
    pathZ = new double[size];
    p = new double[size];
    q = new double[size];
    double[] pathR = new double[size];
    double[] pathX = new double[size];
    for (int j = 0; j < size; j++) {
      int i = feeder.parent(j);
      source[j] = i < 0 ? j : source[i];
      if (i >= 0) {
        pathR[j] = pathR[i] + feeder.r(j);
        pathX[j] = pathX[i] + feeder.x(j);
        pathZ[j] = Math.sqrt(pathR[j] * pathR[j] + pathX[j] * pathX[j]);
        p[j] = point.p(j) - feeder.r(j) * point.l(j);
        q[j] = point.q(j) - feeder.x(j) * point.l(j);
        p[i] -= point.p(j);
        q[i] -= point.q(j);
      }
    }
  }

  /** 1 − 4 ‖Z‖* ‖s‖₂ / V₀², where ‖Z‖* is the largest 2-norm of a row; the least of all sources. */
  public double bolognani() {
    double[] squares = new double[p.length];
    double[] ones = new double[p.length];
    double[] power = new double[feeder.roots()];
    for (int j = feeder.roots(); j < p.length; j++) {
      squares[j] = pathZ[j] * pathZ[j];
      ones[j] = 1;
      power[source[j]] += p[j] * p[j] + q[j] * q[j];
    }
    double[] rows = rowSums(squares, ones);
    return 1 - worst(j -> 4 * Math.sqrt(rows[j] * power[source[j]]) / point.v(source[j]));
  }

  /**
   * Δ = 4 ‖B⁻¹ q‖∞ / V₀², where B is the imaginary part of the admittance matrix. −B⁻¹ sums z² / x
   * along the shared path. A line with no reactance would make B singular, and adds nothing.
   */
  public double simpsonPorco() {
    double[] path = new double[p.length];
    for (int j = feeder.roots(); j < p.length; j++) {
      double r = feeder.r(j);
      double x = feeder.x(j);
      path[j] = path[feeder.parent(j)] + (x == 0 ? 0 : (r * r + x * x) / x);
    }
    double[] rows = rowSums(path, q.clone());
    return worst(j -> 4 * Math.abs(rows[j]) / point.v(source[j]));
  }

  /** min over j of |V_j| / Σ_i |Z_ji I_i|: infinite with no current. */
  public double wang() {
    double[] current = new double[p.length];
    for (int j = feeder.roots(); j < p.length; j++) {
      current[j] = Math.sqrt((p[j] * p[j] + q[j] * q[j]) / point.v(j));
    }
    double[] rows = rowSums(pathZ, current);
    double worst = worst(j -> rows[j] / Math.sqrt(point.v(j)));
    // A drop below this is the power flow's rounding.
    return worst < 1e-12 ? Double.POSITIVE_INFINITY : 1 / worst;
  }

  private double worst(IntToDoubleFunction atNode) {
    return IntStream.range(feeder.roots(), p.length).mapToDouble(atNode).reduce(0, Math::max);
  }

  /** For each j, Σ_i weight_i · (the entry of the last bus that j and i share). Spoils weight. */
  private double[] rowSums(double[] entry, double[] weight) {
    for (int j = weight.length - 1; j >= feeder.roots(); j--) {
      weight[feeder.parent(j)] += weight[j];
    }
    double[] rows = new double[weight.length];
    for (int j = feeder.roots(); j < rows.length; j++) {
      int i = feeder.parent(j);
      rows[j] = rows[i] + (entry[j] - entry[i]) * weight[j];
    }
    return rows;
  }
}
