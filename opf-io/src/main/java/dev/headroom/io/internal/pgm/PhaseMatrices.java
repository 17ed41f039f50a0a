package dev.headroom.io.internal.pgm;

import dev.headroom.io.internal.json.Element;
import dev.headroom.unbalanced.internal.ComplexMatrix;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.numbers.complex.Complex;

/**
 * The positive sequence of an asym_line, as Power Grid Model takes it: the mean self admittance
 * less the mean mutual one.
 */
final class PhaseMatrices {
  private static final String CONDUCTORS = "abcn";
  private static final int PHASES = 3;

  private PhaseMatrices() {}

  /** With an earthed neutral, the admittances of the phases are their block of the inverse. */
  static Complex impedance(Element row) {
    int size = row.has("r_na") || row.has("x_na") ? PHASES + 1 : PHASES;
    ComplexMatrix z = new ComplexMatrix(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        z.add(i, j, entry(row, "r_", i, j), entry(row, "x_", i, j));
      }
    }
    ComplexMatrix y = z.inverse(row.id());
    Complex positive =
        Complex.ofCartesian(positive(y.real(PHASES)::get), positive(y.imaginary(PHASES)::get));
    return Complex.ONE.divide(positive);
  }

  static double capacitance(Element row) {
    boolean bySequence = row.has("c0") && row.has("c1");
    return bySequence ? row.number("c1") : positive((i, j) -> entry(row, "c_", i, j));
  }

  private static double positive(ToDoubleBiFunction<Integer, Integer> matrix) {
    double sum = 0;
    for (int i = 0; i < PHASES; i++) {
      sum += matrix.applyAsDouble(i, i) - matrix.applyAsDouble(i, (i + 1) % PHASES);
    }
    return sum / PHASES;
  }

  /** The file has the lower triangle. */
  private static double entry(Element row, String quantity, int i, int j) {
    return row.number(
        quantity + CONDUCTORS.charAt(Math.max(i, j)) + CONDUCTORS.charAt(Math.min(i, j)));
  }
}
