package dev.headroom.stability;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;
import dev.headroom.stability.internal.index.Jacobians;
import dev.headroom.stability.internal.index.Radial;
import dev.headroom.stability.internal.index.SpectralRadius;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;

/**
 * The analysis of Aolaritei, Bolognani and Dörfler, with dense matrices: O(n³), for at most {@value
 * #MOST_LINES} lines. Their model has no shunts, so here a shunt counts as the constant power that
 * it draws at the point. A value that does not exist is NaN.
 */
public final class Analysis {
  /** The size limit. */
  public static final int MOST_LINES = 600;

  private static final int MOST_TERMS = 1_000_000;

  /** A determinant as sign · exp(log), since that of a large network underflows. */
  public record Determinant(int sign, double log) {}

  /** The determinant of the tree below one line out of a source. */
  public record FeederDeterminant(String headLine, int lines, Determinant determinant) {}

  private final OperatingPoint point;
  private final DMatrixRMaj reduced;
  private final Determinant determinant;
  private final List<FeederDeterminant> feeders = new ArrayList<>();

  /** Of minus the off-diagonal part of the reduced Jacobian, with each row over its diagonal. */
  private final List<Complex_F64> eigenvalues = new ArrayList<>();

  private final int lines;

  private Analysis(OperatingPoint point) {
    this.point = point;
    Feeder feeder = point.feeder();
    lines = feeder.lineCount();
    reduced = Jacobians.reduced(point);
    determinant = determinant(reduced);
    // Each feeder's lines are contiguous, so the matrix is block diagonal.
    int first = 0;
    for (int k = 1; k <= lines; k++) {
      if (k == lines || feeder.parent(feeder.roots() + k) < feeder.roots()) {
        DMatrixRMaj block = CommonOps_DDRM.extract(reduced, first, k, first, k);
        String head = feeder.line(feeder.roots() + first).id();
        feeders.add(new FeederDeterminant(head, k - first, determinant(block)));
        addEigenvalues(block);
        first = k;
      }
    }
  }

  /**
   * Analyses a point.
   *
   * @throws InputException if the network has loops or phases, no line, or more than the limit
   */
  public static Analysis of(OperatingPoint point) {
    int lines = Radial.require(point.feeder(), "the paper's analysis").lineCount();
    if (lines == 0 || lines > MOST_LINES) {
      String name = point.feeder().network().name();
      throw new InputException(
          (name + ": the dense analysis takes 1 to " + MOST_LINES + " lines, and this network has ")
              + (lines + ". VSIA, the exact VSI and the load margin have no such limit"));
    }
    return new Analysis(point);
  }

  /**
   * The power flow Jacobian, of order 4n + 2, with the lines in the feeder's order. Its rows are
   * the active and reactive balances, the drops and the currents; its columns p, q, ℓ, v, p₀ and
   * q₀.
   */
  public double[][] fullJacobian() {
    return Jacobians.full(point).get2DData();
  }

  /** The reduced power flow Jacobian, of order n. Its diagonal is φ. */
  public double[][] reducedJacobian() {
    return reduced.get2DData();
  }

  /** The determinant of the full Jacobian, factored on each call. */
  public Determinant fullDeterminant() {
    return determinant(Jacobians.full(point));
  }

  /** The determinant of the reduced Jacobian. */
  public Determinant reducedDeterminant() {
    return determinant;
  }

  /** The factors of the determinant. */
  public List<FeederDeterminant> feeders() {
    return List.copyOf(feeders);
  }

  /** The logarithm of the reduced determinant over n. */
  public double vsi() {
    return determinant.sign() > 0 ? determinant.log() / lines : Double.NaN;
  }

  /**
   * ρ: the spectral radius of the off-diagonal part over the diagonal. It reaches 1 at collapse.
   */
  public double spectralRadius() {
    return eigenvalues.stream().mapToDouble(Complex_F64::getMagnitude).max().orElse(0);
  }

  /** VSIA − VSI as the series Σ trace(Mᵏ) / (k n) from k = 2, which converges if ρ &lt; 1. */
  public double traceSeries() {
    if (!(spectralRadius() < 1)) {
      return Double.NaN;
    }
    double sum = 0;
    for (Complex_F64 eigenvalue : eigenvalues) {
      Complex_F64 power = eigenvalue.times(eigenvalue);
      for (int k = 2; power.getMagnitude() > 1e-18; k++) {
        if (k == MOST_TERMS) {
          return Double.NaN;
        }
        sum += power.real / k;
        power = power.times(eigenvalue);
      }
    }
    return sum / lines;
  }

  /** −ρ ln(1 − ρ): the proved bound on VSIA − VSI where no flow is reversed. */
  public double provedBound() {
    return SpectralRadius.provedBound(spectralRadius());
  }

  /** The proved bound over n. It is a conjecture, and fails on feeders with alike laterals. */
  public double conjecturedBound() {
    return provedBound() / lines;
  }

  private void addEigenvalues(DMatrixRMaj block) {
    int n = block.numRows;

    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    for (int row = 0; row < n; row++) {
      for (int column = 0; column < n; column++) {
        matrix.set(row, column, row == column ? 0 : -block.get(row, column) / block.get(row, row));
      }
    }
    double unit = CommonOps_DDRM.elementMaxAbs(matrix);
    if (unit != 0) {
      for (Complex_F64 value : SpectralRadius.eigenvaluesOver(unit, matrix)) {
        eigenvalues.add(new Complex_F64(value.real * unit, value.imaginary * unit));
      }
    }
  }

  private static Determinant determinant(DMatrixRMaj matrix) {
    LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
    lu.decompose(matrix);
    int[] rows = lu.getRowPivotV(null);
    int sign = 1;
    double log = 0;
    for (int k = 0; k < matrix.numRows; k++) {
      double pivot = lu.getLU().get(k, k);
      sign *= (int) Math.signum(pivot);
      log += Math.log(Math.abs(pivot));
      // Each pair of rows that the pivoting put out of order changes the sign.
      for (int before = 0; before < k; before++) {
        sign = rows[before] > rows[k] ? -sign : sign;
      }
    }
    return new Determinant(sign, log);
  }
}
