package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseMatrix;
import dev.headroom.unbalanced.Reactor;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A Reactor. The property that was assigned last tells how its impedance is given. */
final class ReactorData extends Bank {
  private enum Given {
    KVAR,
    OHMS,
    MATRICES,
    SEQUENCE
  }

  private Given given = Given.KVAR;
  private final Numeric kvar = numeric("kvar", 100);
  private final Numeric r = numeric("r", 0);
  private final Numeric x = numeric("x", 0);
  private final Numeric parallelOhms = numeric("rp", 0);
  private @Nullable PhaseMatrix rMatrix;
  private @Nullable PhaseMatrix xMatrix;
  private Complex z1 = Complex.ZERO;
  private @Nullable Complex z0;

  /** OpenDSS rates a series reactor as a bank of 100 kvar; here it has no rating unless given. */
  private final Numeric amps = numeric("normamps", 0);

  ReactorData(Origin origin) {
    super(origin);
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "kvar", "x" -> {
        super.set(property, value);
        given = property.equals("x") ? Given.OHMS : Given.KVAR;
      }
      case "z", "lmh" -> {
        boolean whole = property.equals("z");
        r.value = whole ? value.complex().real() : r.value;
        x.value = whole ? value.complex().imag() : 2e-3 * Math.PI * baseHz * value.number();
        given = Given.OHMS;
      }
      case "rmatrix", "xmatrix" -> {
        rMatrix = property.equals("rmatrix") ? value.matrix(phases) : rMatrix;
        xMatrix = property.equals("xmatrix") ? value.matrix(phases) : xMatrix;
        given = Given.MATRICES;
      }
      case "z1" -> {
        z1 = value.complex();
        given = Given.SEQUENCE;
      }
      case "z0" -> z0 = value.complex();
      case "z2" -> refuseIf(!value.complex().equals(z1), property);
      case "parallel" -> refuseIf(value.yes(), property);
      default -> super.set(property, value);
    }
  }

  @Override
  Device device() {
    boolean coupled = given == Given.MATRICES || given == Given.SEQUENCE;
    if (connection == Connection.DELTA
        && (coupled || phases != 3 || !terminal(1).open().isEmpty())) {
      throw Refusal.notModelled("a delta reactor other than three equal, closed branches");
    } else if (given == Given.SEQUENCE && phases != 3) {
      throw Refusal.notModelled("a reactor with sequence impedances and not three phases");
    } else if (given == Given.MATRICES) {
      if (rMatrix == null || xMatrix == null || rMatrix.order() != phases) {
        throw new Refusal("it needs both rmatrix and xmatrix, after its phases");
      }
      return device(rMatrix, xMatrix.times(frequencyRatio()));
    } else if (given == Given.SEQUENCE) {
      Complex zero = z0 == null ? z1 : z0;
      return device(
          PhaseMatrix.sequence(phases, z1.real(), zero.real()),
          PhaseMatrix.sequence(phases, z1.imag(), zero.imag()).times(frequencyRatio()));
    }
    double reactance = given == Given.KVAR ? 1 / siemens(kvar.value) : x.value;
    Complex z = Complex.ofCartesian(r.value, reactance * frequencyRatio());
    if (parallelOhms.value != 0) {
      z = z.multiply(parallelOhms.value).divide(z.add(parallelOhms.value));
    }
    return device(PhaseMatrix.diagonal(phases, z.real()), PhaseMatrix.diagonal(phases, z.imag()));
  }

  private Device device(PhaseMatrix rOhm, PhaseMatrix xOhm) {
    return new Reactor(id(), terminal(1), second(), rOhm, xOhm, orUnlimited(amps.value));
  }
}
