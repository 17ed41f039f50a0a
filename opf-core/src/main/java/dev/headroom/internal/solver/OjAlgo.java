package dev.headroom.internal.solver;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/**
 * What the engines need of the ojAlgo on the class path. Each need is tried once, on a tiny
 * problem, so that a release which lacks it is named as the cause, and not the network.
 */
public final class OjAlgo {
  private static final String WORKING_VERSIONS = "57.0.0 and 57.1.0";

  static {
    // On hardware that it has no profile for, ojAlgo prints a notice on standard output.
    if (System.getProperty("shut.up.ojAlgo") == null) {
      System.setProperty("shut.up.ojAlgo", "true");
    }
  }

  static final OjAlgo LDL =
      new OjAlgo(
          "it has no sparse LDL that takes pivots of widely different sizes",
          OjAlgo::factorsWidePivots);

  static final OjAlgo QP =
      new OjAlgo(
          "its convex solver does not give the multipliers that the SQP engine needs",
          OjAlgo::givesMultipliers);

  /** Rounding can part a double eigenvalue into a pair with this much of an imaginary part. */
  private static final double NEARLY_REAL = 1e-3;

  private final String lack;
  private final BooleanSupplier trial;
  private volatile boolean passed;

  OjAlgo(String lack, BooleanSupplier trial) {
    this.lack = lack;
    this.trial = trial;
  }

  /** Throws an {@link IllegalStateException} that names the lack, unless this need is met. */
  void require() {
    try {
      passed = passed || trial.getAsBoolean();
    } catch (LinkageError | RuntimeException e) {
      throw unfit(e);
    }
    if (!passed) {
      throw unfit(null);
    }
  }

  /** Whether no eigenvalue of A⁻¹ B is real and negative. Both are small and square. */
  public static boolean noneNegative(double[][] a, double[][] b) {
    MatrixStore<Double> quotient = RawStore.wrap(b);
    LU<Double> factors = LU.R064.make(quotient);
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(quotient, false);
    return factors.decompose(RawStore.wrap(a))
        && eigen.computeValuesOnly(factors.getSolution(quotient))
        && eigen.getEigenvalues().stream()
            .allMatch(value -> value.getReal() > -Math.abs(value.i) / NEARLY_REAL);
  }

  private IllegalStateException unfit(@Nullable Throwable cause) {
    String version = OjAlgoUtils.class.getPackage().getImplementationVersion();
    return new IllegalStateException(
        "Headroom cannot use the ojAlgo on the class path"
            + (version == null ? "" : " (" + version + ")")
            + ": "
            + lack
            + ". It works with org.ojalgo:ojalgo "
            + WORKING_VERSIONS,
        cause);
  }

  /** Solves with the pivots 2⁸⁰ and −2⁻⁸⁰, from an array that has a value to spare. */
  private static boolean factorsWidePivots() {
    double[] values = {0, 0x1p80, 0, 1, Double.NaN};
    SparseLdl ldl = new SparseLdl(new int[] {0, 1, 2, 4}, new int[] {0, 1, 2, 1}, values);
    if (ldl.factor() != 1) {
      return false;
    }
    double[] vector = {0, 0, 1};
    ldl.solve(vector);
    return vector[1] == 1 && vector[2] == -0x1p80;
  }

  /** Minimises u²/2 − 2u with u ≤ 1, where the multiplier is 1. */
  private static boolean givesMultipliers() {
    double[][] one = {{1}};
    DenseQp.Solution solution =
        new DenseQp(one, 0, new double[] {-2}, one, new double[] {1}, 2)
            .solve(new boolean[] {true});
    return solution != null && Math.abs(solution.multipliers[0] - 1) < InteriorPoint.TOLERANCE;
  }
}
