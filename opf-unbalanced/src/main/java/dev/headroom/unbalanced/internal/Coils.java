package dev.headroom.unbalanced.internal;

import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Transformer;
import dev.headroom.unbalanced.Winding;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/**
 * A transformer as coupled coils. With z the short-circuit impedances of the pairs of windings and
 * S the kVA of a phase, coils of one volt have
 *
 * <pre>
 * B_ij = (z_1i + z_1j − z_ij) / 2   for i, j ≥ 2
 * Y    = S Aᵀ B⁻¹ A                 where row i of A is −1 in column 1 and +1 in column i
 * </pre>
 *
 * and Y_ij is then divided by the volts of coils i and j at their taps. Windings, phases and
 * conductors are counted from 0 here.
 */
final class Coils {
  /** A neutral that is grounded through no impedance at all. */
  private static final double SOLID_SIEMENS = 1e6;

  private Coils() {}

  /** The conductor of its terminal at which a coil ends. It starts at that of its phase. */
  static int end(Transformer transformer, int winding, int phase) {
    int phases = transformer.phases();
    if (phases == 1 || transformer.windings().get(winding).connection() == Connection.WYE) {
      return phases;
    }
    return Math.floorMod(phase + deltaDirection(transformer), Math.max(phases, 3));
  }

  /** The rated kV of a coil. */
  static double kv(Transformer transformer, int winding) {
    Winding rated = transformer.windings().get(winding);
    return rated.connection().branchKv(rated.kv(), transformer.phases());
  }

  /** The short-circuit impedance of two windings, in per unit. */
  static Complex leakage(Transformer transformer, int first, int second) {
    if (first == second) {
      return Complex.ZERO;
    }
    List<Winding> windings = transformer.windings();
    int i = Math.min(first, second);
    int pair = i * (2 * windings.size() - i - 1) / 2 + Math.abs(first - second) - 1;
    return Complex.ofCartesian(
        (windings.get(first).rPercent() + windings.get(second).rPercent()) / 100,
        transformer.xPercent().get(pair) / 100);
  }

  static Admittance admittance(Transformer transformer) {
    int count = transformer.windings().size();
    ComplexMatrix series = new ComplexMatrix(count * (transformer.phases() + 1));
    ComplexMatrix perUnit = perUnit(transformer);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        couple(transformer, series, i, j, perUnit.re(i, j), perUnit.im(i, j));
      }
      ground(transformer, series, i);
    }
    ComplexMatrix whole = series.copy();
    Transformer.Core core = transformer.core();
    couple(transformer, whole, 1, 1, core.lossPercent() / 100, -core.magnetisingPercent() / 100);
    return new Admittance(series, whole);
  }

  /** The way round a delta that makes the low side of a wye–delta pair lag, unless it leads. */
  private static int deltaDirection(Transformer transformer) {
    Winding first = transformer.windings().get(0);
    Winding second = transformer.windings().get(1);
    if (first.connection() == second.connection()) {
      return 1;
    }
    Winding high = first.kv() >= second.kv() ? first : second;
    return (high.connection() == Connection.DELTA) == transformer.lowSideLeads() ? 1 : -1;
  }

  private static ComplexMatrix perUnit(Transformer transformer) {
    int count = transformer.windings().size();
    ComplexMatrix b = new ComplexMatrix(count - 1);
    for (int i = 1; i < count; i++) {
      for (int j = 1; j < count; j++) {
        Complex twice =
            leakage(transformer, 0, i)
                .add(leakage(transformer, 0, j))
                .subtract(leakage(transformer, i, j));
        b.add(i - 1, j - 1, twice.real() / 2, twice.imag() / 2);
      }
    }
    ComplexMatrix inverse = b.inverse(transformer.id());
    ComplexMatrix y = new ComplexMatrix(count);
    for (int i = 1; i < count; i++) {
      for (int j = 1; j < count; j++) {
        y.couple(i, 0, j, 0, inverse.re(i - 1, j - 1), inverse.im(i - 1, j - 1));
      }
    }
    return y;
  }

  /** Adds a per-unit admittance between the coils of two windings, in every phase. */
  private static void couple(
      Transformer transformer, ComplexMatrix y, int i, int j, double g, double b) {
    int width = transformer.phases() + 1;
    double siemens = mva(transformer) / (tappedKv(transformer, i) * tappedKv(transformer, j));
    for (int phase = 0; phase < transformer.phases(); phase++) {
      int endI = i * width + end(transformer, i, phase);
      int endJ = j * width + end(transformer, j, phase);
      y.couple(i * width + phase, endI, j * width + phase, endJ, g * siemens, b * siemens);
    }
  }

  /** Adds the small reactances that keep a winding from floating, and its neutral's grounding. */
  private static void ground(Transformer transformer, ComplexMatrix y, int winding) {
    int phases = transformer.phases();
    int first = winding * (phases + 1);
    double kv = kv(transformer, winding);
    double leak = -transformer.core().groundPpm() * 1e-6 * mva(transformer) / (2 * kv * kv);
    for (int phase = 0; phase < phases; phase++) {
      int end = first + end(transformer, winding, phase);
      y.add(first + phase, first + phase, 0, leak);
      y.add(end, end, 0, leak);
    }
    Winding rated = transformer.windings().get(winding);
    if (rated.connection() == Connection.WYE) {
      Winding.Grounding z = rated.grounding();
      Complex neutral = Complex.ofCartesian(0, leak);
      if (z != null) {
        neutral =
            z.rOhm() == 0 && z.xOhm() == 0
                ? Complex.ofCartesian(SOLID_SIEMENS, 0)
                : Complex.ONE.divide(Complex.ofCartesian(z.rOhm(), z.xOhm()));
      }
      y.add(first + phases, first + phases, neutral.real(), neutral.imag());
    }
  }

  /** The MVA of one phase. */
  static double mva(Transformer transformer) {
    return transformer.kva() / 1000 / transformer.phases();
  }

  private static double tappedKv(Transformer transformer, int winding) {
    return kv(transformer, winding) * transformer.windings().get(winding).tap().pu();
  }
}
