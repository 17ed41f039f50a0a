package dev.headroom.stability.internal.index;

import static org.ejml.dense.row.CommonOps_DDRM.dot;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Feeder;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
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
public record SpectralRadius(
    OperatingPoint point, Feeder feeder, Diagonal diagonal, int first, int size) {
  private static final int MOST_VECTORS = 80;
  private static final int CHECK_EVERY = 4;
  private static final double TOLERANCE = 1e-7;

  /** At light load the matrix is nearly triangular, and rounding alone moves ρ by millionths. */
  private static final double LATE_TOLERANCE = 1e-5;

  private static final int LATE = 24;
  private static final Complex_F64 ONE = new Complex_F64(1, 0);

  /** ρ, or NaN if the iteration does not settle. */
  public static double of(OperatingPoint point) {
    Feeder feeder = point.feeder();
    Diagonal diagonal = new Diagonal(feeder);
    double largest = 0;
    int first = feeder.roots();
    for (int j = first + 1; j <= feeder.size(); j++) {
      if (j == feeder.size() || feeder.parent(j) < feeder.roots()) {
        double rho = new SpectralRadius(point, feeder, diagonal, first, j - first).iterate();
        largest = Math.max(largest, rho);
        first = j;
      }
    }
    return largest;
  }

  /** −ρ ln(1 − ρ): the proved bound on VSIA − VSI where no flow is reversed. */
  public static double provedBound(double rho) {
    return rho < 1 ? -rho * Math.log1p(-rho) : Double.NaN;
  }

  private double iterate() {
    int most = Math.min(size, MOST_VECTORS);
    DMatrixRMaj hessenberg = new DMatrixRMaj(most + 1, most);
    List<DMatrixRMaj> basis = new ArrayList<>();
    // A uniform start would miss the modes in which alike laterals move against each other.
    DMatrixRMaj next = new DMatrixRMaj(new SplittableRandom(1).doubles(size, 0.5, 1.5).toArray());
    normalise(next);
    double estimate = Double.NaN;
    for (int m = 1; m <= most; m++) {
      basis.add(next);
      next = DMatrixRMaj.wrap(size, 1, times(next.data));
      double length = Math.sqrt(dot(next, next));
      for (int pass = 0; pass < 2; pass++) {
        for (int k = 0; k < m; k++) {
          double share = dot(basis.get(k), next);
          hessenberg.add(k, m - 1, share);
          CommonOps_DDRM.addEquals(next, -share, basis.get(k));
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
    double largest = 0;
    for (Complex_F64 value : eigenvaluesOver(unit, matrix)) {
      largest = Math.max(largest, Math.hypot(value.real, value.imaginary));
    }
    return largest * unit;
  }

  /** The eigenvalues of a matrix, over its largest entry; or one NaN. It spoils the matrix. */
  public static List<Complex_F64> eigenvaluesOver(double unit, DMatrixRMaj matrix) {
    int n = matrix.numRows;
    // Shifted, because the QR iteration stalls on the cluster at zero that idle lines cause.
    CommonOps_DDRM.divide(matrix, unit);
    CommonOps_DDRM.addEquals(matrix, CommonOps_DDRM.identity(n));
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, false, false);
    return eigen.decompose(matrix)
        ? IntStream.range(0, n).mapToObj(k -> eigen.getEigenvalue(k).minus(ONE)).toList()
        : List.of(new Complex_F64(Double.NaN, 0));
  }

  private static double normalise(DMatrixRMaj vector) {
    double length = Math.sqrt(dot(vector, vector));
    CommonOps_DDRM.divide(vector, length);
    return length;
  }
}
