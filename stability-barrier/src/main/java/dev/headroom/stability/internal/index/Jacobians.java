package dev.headroom.stability.internal.index;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Feeder;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The dense Jacobians of Aolaritei, Bolognani and Dörfler. All sources are their one node 0, and
 * line k of the matrices is line {@code roots + k} of the feeder.
 */
public final class Jacobians {
  private Jacobians() {}

  /** The Jacobian of the active, reactive, drop and current equations in (p, q, ℓ, v, p₀, q₀). */
  public static DMatrixRMaj full(OperatingPoint point) {
    Feeder feeder = point.feeder();
    int n = feeder.lineCount();
    DMatrixRMaj matrix = new DMatrixRMaj(4 * n + 2, 4 * n + 2);
    for (int k = 0; k < n; k++) {
      int j = feeder.roots() + k;
      int upstream = feeder.parent(j) - feeder.roots();
      double r = feeder.r(j);
      double x = feeder.x(j);
      int drop = 2 * n + 2 + k;
      int current = 3 * n + 2 + k;
      for (int part = 0; part < 2; part++) {
        int balance = part * (n + 1) + 1;
        matrix.set(balance + k, part * n + k, 1);
        matrix.set(balance + Math.max(upstream, -1), part * n + k, -1);
        matrix.set(balance + k, 2 * n + k, part == 0 ? -r : -x);
        matrix.set(drop, part * n + k, -2 * (part == 0 ? r : x));
        matrix.set(current, part * n + k, 2 * (part == 0 ? point.p(j) : point.q(j)));
      }
      matrix.set(drop, 2 * n + k, r * r + x * x);
      matrix.set(drop, 3 * n + k, -1);
      matrix.set(current, 2 * n + k, -point.v(feeder.parent(j)));
      if (upstream >= 0) {
        matrix.set(drop, 3 * n + upstream, 1);
        matrix.set(current, 3 * n + upstream, -point.l(j));
      }
    }
    matrix.set(0, 4 * n, -1);
    matrix.set(n + 1, 4 * n + 1, -1);
    return matrix;
  }

  /**
   * With the incidence matrix A and its part Aᵒ that picks each line's sending node, both without
   * the row of node 0:
   *
   * <pre>
   * [v_i] + 2[p]A⁻¹[r] + 2[q]A⁻¹[x] − [ℓ] Aᵒᵀ A⁻ᵀ ([r]² + 2[r]A⁻¹[r] + [x]² + 2[x]A⁻¹[x])
   * </pre>
   */
  public static DMatrixRMaj reduced(OperatingPoint point) {
    Feeder feeder = point.feeder();
    int n = feeder.lineCount();
    int roots = feeder.roots();
    // A⁻¹ has −1 where the column's line lies at or below the row's.
    DMatrixRMaj inverse = new DMatrixRMaj(n, n);
    DMatrixRMaj sendingInverse = new DMatrixRMaj(n, n);
    for (int k = 0; k < n; k++) {
      for (int above = roots + k; above >= roots; above = feeder.parent(above)) {
        inverse.set(above - roots, k, -1);
        sendingInverse.set(k, above - roots, above == roots + k ? 0 : -1);
      }
    }
    DMatrixRMaj inner = between(feeder, feeder::r, inverse, feeder::r);
    CommonOps_DDRM.addEquals(inner, between(feeder, feeder::x, inverse, feeder::x));
    DMatrixRMaj matrix = between(feeder, point::p, inverse, feeder::r);
    CommonOps_DDRM.addEquals(matrix, between(feeder, point::q, inverse, feeder::x));
    double[] minusCurrent = new double[n];
    for (int k = 0; k < n; k++) {
      int j = roots + k;
      inner.add(k, k, feeder.r(j) * feeder.r(j) + feeder.x(j) * feeder.x(j));
      matrix.add(k, k, point.v(feeder.parent(j)));
      minusCurrent[k] = -point.l(j);
    }
    CommonOps_DDRM.multRows(minusCurrent, sendingInverse);
    CommonOps_DDRM.multAdd(sendingInverse, inner, matrix);
    return matrix;
  }

  /** 2 [left] M [right]. */
  private static DMatrixRMaj between(
      Feeder feeder, IntToDoubleFunction left, DMatrixRMaj matrix, IntToDoubleFunction right) {
    double[] rows = new double[matrix.numRows];
    double[] columns = new double[matrix.numRows];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = 2 * left.applyAsDouble(feeder.roots() + k);
      columns[k] = right.applyAsDouble(feeder.roots() + k);
    }
    DMatrixRMaj product = matrix.copy();
    CommonOps_DDRM.multRows(rows, product);
    CommonOps_DDRM.multCols(product, columns);
    return product;
  }
}
