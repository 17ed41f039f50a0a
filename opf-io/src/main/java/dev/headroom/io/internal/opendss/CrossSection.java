package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.PhaseMatrix;
import dev.headroom.unbalanced.internal.ComplexMatrix;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;

/**
 * The constants of a metre of conductors, from where they lie:
 *
 * <pre>
 * Z_ij = earth_ij − j f μ ln d_ij (+ R_i)   with d_ii the geometric mean radius
 * C    = 2π ε P⁻¹                           with P_ij = ln(distance to j's image / d_ij)
 * </pre>
 *
 * A cable's screen is one more conductor, grounded all along, and holds all of its field.
 */
record CrossSection(List<Strung> conductors, int phases, Earth earth, double rho, double hz) {
  /** The permittivity of free space, as OpenDSS rounds it. */
  private static final double EPSILON = 8.854e-12;

  /** A conductor at its place, in metres. */
  record Strung(Conductor wire, double x, double height) {}

  /** The constants of the first conductors, with the others grounded all along. */
  PerLength constants(int kept) {
    int count = conductors.size();
    Stream<Strung> live = conductors.stream().limit(phases);
    int cables = (int) live.filter(phase -> phase.wire().kind != Kind.WIREDATA).count();
    if (cables > 0 && cables < phases) {
      throw Refusal.notModelled("a line with both cables and bare wires as phases");
    }
    ComplexMatrix z = new ComplexMatrix(count + cables);
    for (int i = 0; i < z.order(); i++) {
      for (int j = 0; j <= i; j++) {
        Complex entry = impedance(i, j);
        z.add(i, j, entry.real(), entry.imag());
        if (i != j) {
          z.add(j, i, entry.real(), entry.imag());
        }
      }
    }
    for (int k = z.order() - 1; k >= kept; k--) {
      z.eliminate(k);
    }
    PhaseMatrix farads =
        (cables > 0 ? insulated() : overhead()).real(kept).times(2 * Math.PI * EPSILON);
    return new PerLength(z.real(kept), z.imaginary(kept), farads.times(2 * Math.PI * hz));
  }

  /** For j ≤ i. The screens follow the conductors, in the order of their cores. */
  private Complex impedance(int i, int j) {
    int count = conductors.size();
    Strung first = conductors.get(i % count);
    Strung second = conductors.get(j % count);
    double distance = distance(first, second);
    double ohms = 0;
    if (i >= count) {
      Conductor.Screen screen = first.wire().screen();
      if (i == j) {
        distance = screen.gmr();
        ohms = screen.ohms();
      } else if (i - count == j) {
        distance = screen.radius();
      } else if (j < count && screen.strands() > 0) {
        distance *=
            Math.pow(
                1 - Math.pow(screen.radius() / distance, screen.strands()), 1.0 / screen.strands());
      }
    } else if (i == j) {
      distance = first.wire().gmr();
      ohms = earth.resistance(first.wire(), hz);
    }
    if (!(distance > 0)) {
      throw new Refusal(
          "conductors " + (j % count + 1) + " and " + (i % count + 1) + " are in the same place");
    }
    double heights = Math.abs(first.height()) + Math.abs(second.height());
    return earth
        .impedance(heights, first.x() - second.x(), rho, hz)
        .add(Complex.ofCartesian(ohms, -hz * Earth.MU * Math.log(distance)));
  }

  private ComplexMatrix overhead() {
    ComplexMatrix potentials = new ComplexMatrix(conductors.size());
    for (int i = 0; i < conductors.size(); i++) {
      Strung first = conductors.get(i);
      if (!(first.height() > 0)) {
        throw new Refusal("conductor " + (i + 1) + " of an overhead line must be above the ground");
      }
      for (int j = 0; j < conductors.size(); j++) {
        Strung second = conductors.get(j);
        double image = Math.hypot(first.x() - second.x(), first.height() + second.height());
        double distance = i == j ? first.wire().chargeRadius() : distance(first, second);
        potentials.add(i, j, Math.log(image / distance), 0);
      }
    }
    return potentials.inverse("its geometry");
  }

  private ComplexMatrix insulated() {
    ComplexMatrix shares = new ComplexMatrix(conductors.size());
    for (int i = 0; i < phases; i++) {
      shares.add(i, i, conductors.get(i).wire().insulation(), 0);
    }
    return shares;
  }

  private static double distance(Strung first, Strung second) {
    return Math.hypot(first.x() - second.x(), first.height() - second.height());
  }
}
