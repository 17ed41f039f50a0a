package dev.headroom.stability.internal.index;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Pivot;
import dev.headroom.network.Feeder;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The {@link Pivot} of each line of a radial feeder, with every generator at constant power.
 *
 * @param a by node: the slope of the active power drawn there against its squared voltage
 * @param b the same of the reactive power
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Elimination(Feeder feeder, double[] pivots, double[] a, double[] b) {

  public static Elimination of(OperatingPoint point) {
    Feeder feeder = point.feeder();
    return of(feeder, j -> point.v(feeder.parent(j)), point::p, point::q, point::l);
  }

  /** Eliminates from the leaves up, given each line's variables at its sending end. */
  public static Elimination of(
      Feeder feeder,
      IntToDoubleFunction v,
      IntToDoubleFunction p,
      IntToDoubleFunction q,
      IntToDoubleFunction l) {
    double[] pivots = new double[feeder.size()];
    double[] a = new double[pivots.length];
    double[] b = new double[pivots.length];
    Arrays.setAll(a, feeder::g);
    Arrays.setAll(b, j -> -feeder.b(j));
    Pivot pivot = new Pivot();
    for (int j = feeder.size() - 1; j >= feeder.roots(); j--) {
      double sent = v.applyAsDouble(j);
      double mw = p.applyAsDouble(j);
      double mvar = q.applyAsDouble(j);
      pivot.set(feeder.r(j), feeder.x(j), sent, mw, mvar, l.applyAsDouble(j), a[j], b[j]);
      pivots[j] = pivot.d;
      a[feeder.parent(j)] += pivot.slopeP;
      b[feeder.parent(j)] += pivot.slopeQ;
    }
    return new Elimination(feeder, pivots, a, b);
  }

  public double pivot(int j) {
    return pivots[j];
  }

  /** The mean logarithm of the pivots: NaN unless all are positive. */
  public double vsi() {
    LogSum sum = new LogSum();
    for (int j = feeder.roots(); j < pivots.length; j++) {
      sum.add(pivots[j]);
    }
    return sum.value() / feeder.lineCount();
  }
}
