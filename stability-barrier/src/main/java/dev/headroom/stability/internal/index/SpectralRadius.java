package dev.headroom.stability.internal.index;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Feeder;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * ρ without the dense matrix, by Arnoldi's method on each feeder. The reduced Jacobian times a
 * change y of the squared currents takes two sweeps of the tree:
 *
 * <pre>
 * dp_j = Σ r y and dq_j = Σ x y, over line j and all below it
 * dv_j = dv_i − 2(r dp + x dq) + z² y
 * (J y)_j = v_i y + ℓ dv_i − 2(p dp + q dq)
 * </pre>
 */
public final class SpectralRadius {
  private static final int MOST_VECTORS = 80;
  private static final int CHECK_EVERY = 4;
  private static final double TOLERANCE = 1e-7;

  /** At light load the matrix is nearly triangular, and rounding alone moves ρ by millionths. */
  private static final double LATE_TOLERANCE = 1e-5;

  private static final int LATE = 24;

  private final OperatingPoint point;
  private final Feeder feeder;
  private final Diagonal diagonal;
  private final int first;
  private final int size;

  private SpectralRadius(OperatingPoint point, Diagonal diagonal, int first, int size) {
    this.point = point;
    this.diagonal = diagonal;
    this.first = first;
    this.size = size;
    feeder = point.feeder();
  }

  /** ρ, or NaN if the iteration does not settle. */
  public static double of(OperatingPoint point) {
    Feeder feeder = point.feeder();
    Diagonal diagonal = new Diagonal(feeder);
    double largest = 0;
    int first = feeder.roots();
    for (int j = first + 1; j <= feeder.size(); j++) {
      if (j == feeder.size() || feeder.parent(j) < feeder.roots()) {
        largest =
            Math.max(largest, new SpectralRadius(point, diagonal, first, j - first).iterate());
        first = j;
      }
    }
    return largest;
  }

  private double iterate() {
    int most = Math.min(size, MOST_VECTORS);
    DMatrixRMaj hessenberg = new DMatrixRMaj(most + 1, most);
    List<double[]> basis = new ArrayList<>();
    // A uniform start would miss the modes in which alike laterals move against each other.
    double[] next = new SplittableRandom(1).doubles(size, 0.5, 1.5).toArray();
    normalise(next);
    double estimate = Double.NaN;
    for (int m = 1; m <= most; m++) {
      basis.add(next);
      next = times(next);
      double length = Math.sqrt(dot(next, next));
      for (int pass = 0; pass < 2; pass++) {
        for (int k = 0; k < m; k++) {
          double[] earlier = basis.get(k);
          double share = dot(earlier, next);
          hessenberg.add(k, m - 1, share);
          for (int j = 0; j < size; j++) {
            next[j] -= share * earlier[j];
          }
        }
      }
      double rest = normalise(next);
      hessenberg.set(m, m - 1, rest);
      boolean whole = m == size || rest <= 1e-12 * length;
      if (whole || m % CHECK_EVERY == 0) {
        double before = estimate;
        estimate = largestEigenvalue(CommonOps_DDRM.extract(hessenberg, 0, m, 0, m));
        double tolerance = m < LATE ? TOLERANCE : LATE_TOLERANCE;
        if (whole || Math.abs(estimate - before) <= tolerance * estimate + 1e-12) {
          return estimate;
        }
      }
    }
    return Double.NaN;
  }

  /** The off-diagonal part times y, with each row over its diagonal. */
  private double[] times(double[] y) {
    double[] belowP = new double[size];
    double[] belowQ = new double[size];
    for (int k = size - 1; k > 0; k--) {
      int j = first + k;
      belowP[feeder.parent(j) - first] += belowP[k] + feeder.r(j) * y[k];
      belowQ[feeder.parent(j) - first] += belowQ[k] + feeder.x(j) * y[k];
    }
    double[] dv = new double[size];
    double[] product = new double[size];
    for (int k = 0; k < size; k++) {
      int j = first + k;
      double r = feeder.r(j);
      double x = feeder.x(j);
      double above = k == 0 ? 0 : dv[feeder.parent(j) - first];
      double z2 = r * r + x * x;
      dv[k] = above - 2 * (r * belowP[k] + x * belowQ[k]) - z2 * y[k];
      double off =
          point.l(j) * (above - (diagonal.byCurrent(j) + z2) * y[k])
              - 2 * (point.p(j) * belowP[k] + point.q(j) * belowQ[k]);
      product[k] = off / diagonal.phi(j, point);
    }
    return product;
  }

  private static double largestEigenvalue(DMatrixRMaj matrix) {
    double unit = CommonOps_DDRM.elementMaxAbs(matrix);
    if (!(unit > 0 && Double.isFinite(unit))) {
      return unit == 0 ? 0 : Double.NaN;
    }
    // Shifted, because the QR iteration stalls on a cluster of eigenvalues at zero.
    CommonOps_DDRM.divide(matrix, unit);
    CommonOps_DDRM.addEquals(matrix, CommonOps_DDRM.identity(matrix.numRows));
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(matrix.numRows, false, false);
    if (!eigen.decompose(matrix)) {
      return Double.NaN;
    }
    double largest = 0;
    for (int k = 0; k < matrix.numRows; k++) {
      largest =
          Math.max(
              largest,
              Math.hypot(eigen.getEigenvalue(k).real - 1, eigen.getEigenvalue(k).imaginary));
    }
    return largest * unit;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  private static double normalise(double[] vector) {
    double length = Math.sqrt(dot(vector, vector));
    for (int k = 0; k < vector.length; k++) {
      vector[k] /= length;
    }
    return length;
  }
}
