package dev.headroom.stability.internal.index;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Pivot;
import dev.headroom.network.Feeder;
import java.util.function.IntToDoubleFunction;

/** The {@link Pivot} of each line of a radial feeder, with every generator at constant power. */
public final class Elimination {
  private final Feeder feeder;
  private final double[] pivots;
  private final double[] a;
  private final double[] b;

  private Elimination(Feeder feeder) {
    this.feeder = feeder;
    pivots = new double[feeder.size()];
    a = new double[pivots.length];
    b = new double[pivots.length];
    for (int j = 0; j < pivots.length; j++) {
      a[j] = feeder.g(j);
      b[j] = -feeder.b(j);
    }
  }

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
    Elimination all = new Elimination(feeder);
    Pivot pivot = new Pivot();
    for (int j = feeder.size() - 1; j >= feeder.roots(); j--) {
      pivot.set(
          feeder.r(j),
          feeder.x(j),
          v.applyAsDouble(j),
          p.applyAsDouble(j),
          q.applyAsDouble(j),
          l.applyAsDouble(j),
          all.a[j],
          all.b[j]);
      all.pivots[j] = pivot.d;
      all.a[feeder.parent(j)] += pivot.slopeP;
      all.b[feeder.parent(j)] += pivot.slopeQ;
    }
    return all;
  }

  public double pivot(int j) {
    return pivots[j];
  }

  /** The slope of the active power drawn at node j against its squared voltage. */
  public double a(int j) {
    return a[j];
  }

  /** The slope of the reactive power. */
  public double b(int j) {
    return b[j];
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
