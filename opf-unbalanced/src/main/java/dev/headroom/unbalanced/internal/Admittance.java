package dev.headroom.unbalanced.internal;

import dev.headroom.unbalanced.Capacitor;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseLine;
import dev.headroom.unbalanced.Reactor;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Transformer;
import java.util.BitSet;
import org.apache.commons.numbers.complex.Complex;

/**
 * The currents into a device from its conductors, terminal after terminal, in siemens.
 *
 * @param series without line charging and transformer cores
 * @param whole with them
 */
record Admittance(ComplexMatrix series, ComplexMatrix whole) {
  /** A source's conductors are its inner nodes, and then its terminal's. */
  static Admittance of(Device device) {
    if (device instanceof PhaseLine line) {
      return pi(line);
    } else if (device instanceof Transformer transformer) {
      return Coils.admittance(transformer);
    }
    ComplexMatrix series =
        between(
            device instanceof Capacitor bank
                ? branches(bank)
                : impedance(device).inverse(device.id()));
    return new Admittance(series, series);
  }

  /** The series impedance of a device that has two ends. A capacitor's is that of all its steps. */
  static ComplexMatrix impedance(Device device) {
    if (device instanceof PhaseLine line) {
      return ComplexMatrix.of(line.rOhm(), line.xOhm());
    } else if (device instanceof Source source) {
      return ComplexMatrix.of(source.rOhm(), source.xOhm());
    } else if (device instanceof Reactor reactor) {
      return ComplexMatrix.of(reactor.rOhm(), reactor.xOhm());
    }
    Capacitor bank = (Capacitor) device;
    return branches(bank.withClosedSteps(bank.steps().size())).inverse(bank.id());
  }

  /** This with some conductors open, so that no current enters there. */
  Admittance withOpen(BitSet conductors) {
    Admittance opened = new Admittance(series.copy(), whole.copy());
    conductors.stream().forEach(opened.series::eliminate);
    conductors.stream().forEach(opened.whole::eliminate);
    return opened;
  }

  private static Admittance pi(PhaseLine line) {
    int n = line.phases();
    ComplexMatrix series = between(impedance(line).inverse(line.id()));
    ComplexMatrix whole = series.copy();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double half = line.bSiemens().get(i, j) / 2;
        whole.add(i, j, 0, half);
        whole.add(n + i, n + j, 0, half);
      }
    }
    return new Admittance(series, whole);
  }

  /** Each closed step has y = jb / (1 + jb z). */
  private static ComplexMatrix branches(Capacitor bank) {
    ComplexMatrix y = new ComplexMatrix(bank.phases());
    for (Capacitor.Step step : bank.steps()) {
      Complex jb = Complex.ofCartesian(0, step.bSiemens());
      Complex one = jb.divide(jb.multiply(Complex.ofCartesian(step.rOhm(), step.xOhm())).add(1));
      for (int k = 0; step.closed() && k < bank.phases(); k++) {
        y.add(k, k, one.real(), one.imag());
      }
    }
    return y;
  }

  private static ComplexMatrix between(ComplexMatrix y) {
    int n = y.order();
    ComplexMatrix both = new ComplexMatrix(2 * n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        both.couple(i, n + i, j, n + j, y.re(i, j), y.im(i, j));
      }
    }
    return both;
  }
}
