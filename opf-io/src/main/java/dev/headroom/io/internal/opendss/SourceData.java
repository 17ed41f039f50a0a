package dev.headroom.io.internal.opendss;

import dev.headroom.internal.Text;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseMatrix;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Terminal;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A Vsource. The group of properties that was assigned last gives its impedance. */
final class SourceData extends Element {
  private enum Given {
    MVA,
    AMPERES,
    OHMS
  }

  private Given given = Given.MVA;
  private final Numeric pu = numeric("pu", 1);
  private final Numeric angle = numeric("angle", 0);
  private final Numeric hz = numeric("frequency", baseHz);
  private final Numeric mva3 = numeric("mvasc3", 2000);
  private final Numeric mva1 = numeric("mvasc1", 2100);
  private final Numeric amps3 = numeric("isc3", 0);
  private final Numeric amps1 = numeric("isc1", 0);
  private final Numeric x1r1 = numeric("x1r1", 4);
  private final Numeric x0r0 = numeric("x0r0", 3);
  private final Numeric baseMva = numeric("basemva", 100);
  private Complex z1 = Complex.ZERO;
  private Complex z0 = Complex.ZERO;
  private @Nullable Complex puZ1;
  private @Nullable Complex puZ0;
  private boolean zeroGiven;
  private boolean ideal;
  private Complex puIdeal = Complex.ofCartesian(1e-6, 1e-3);

  SourceData(Origin origin) {
    super(origin);
    kv = 115;
    finish();
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "model" -> ideal = value.among("thevenin", "ideal").equals("ideal");
      case "puzideal" -> puIdeal = value.complex();
      case "mvasc3", "mvasc1", "isc3", "isc1" -> {
        super.set(property, value);
        given = property.startsWith("mva") ? Given.MVA : Given.AMPERES;
      }
      case "r1", "x1", "r0", "x0", "z1", "z0", "z2", "puz1", "puz0", "puz2" ->
          setOhms(property, value);
      case "sequence" ->
          refuseIf(!value.among("positive", "negative", "zero").equals("positive"), property);
      default -> super.set(property, value);
    }
  }

  private void setOhms(String property, Value value) {
    given = Given.OHMS;
    switch (property) {
      case "r1" -> z1 = Complex.ofCartesian(value.number(), z1.imag());
      case "x1" -> z1 = Complex.ofCartesian(z1.real(), value.number());
      case "r0" -> z0 = Complex.ofCartesian(value.number(), z0.imag());
      case "x0" -> z0 = Complex.ofCartesian(z0.real(), value.number());
      case "puz1" -> puZ1 = value.complex();
      case "puz0" -> puZ0 = value.complex();
      case "z1" -> {
        z1 = value.complex();
        z0 = zeroGiven ? z0 : z1;
      }
      case "z0" -> {
        z0 = value.complex();
        zeroGiven = true;
      }
      default -> {
        if (!value.complex().equals(property.equals("z2") ? z1 : puZ1)) {
          throw Refusal.notModelled("a negative-sequence impedance unlike the positive one");
        }
      }
    }
  }

  /** Makes the three ways of giving the impedance agree. */
  @Override
  void finish() {
    double root3 = Math.sqrt(3);
    double factor = phases == 1 ? 1 : root3;
    if (given == Given.OHMS) {
      if (puZ1 != null) {
        z1 = ohms(puZ1);
        z0 = puZ0 == null ? z1 : ohms(puZ0);
      }
      z0 = phases == 1 ? z1 : z0;
      mva3.value = kv * kv / z1.abs();
      mva1.value = 3 * kv * kv / z1.multiply(2).add(z0).abs();
    } else {
      if (given == Given.AMPERES) {
        mva3.value = root3 * kv * amps3.value / 1000;
        mva1.value = factor * kv * amps1.value / 1000;
      }
      double x1 = kv * kv / mva3.value / Math.sqrt(1 + 1 / (x1r1.value * x1r1.value));
      double r1 = x1 / x1r1.value;
      // |2 Z1 + Z0| = 3 kV² / MVA, a quadratic in R0.
      double loop = 3 * kv * kv / mva1.value;
      double a = 1 + x0r0.value * x0r0.value;
      double b = 4 * (r1 + x1 * x0r0.value);
      double c = 4 * (r1 * r1 + x1 * x1) - loop * loop;
      double r0 = (Math.sqrt(b * b - 4 * a * c) - b) / (2 * a);
      z1 = Complex.ofCartesian(r1, x1);
      z0 = Complex.ofCartesian(r0, r0 * x0r0.value);
    }
    amps3.value = 1000 * mva3.value / (root3 * kv);
    amps1.value = 1000 * mva1.value / (factor * kv);
  }

  private Complex ohms(Complex perUnit) {
    return perUnit.multiply(kv * kv / baseMva.value);
  }

  @Override
  Device device() {
    if (hz.value != catalogue.options.hz) {
      String circuit = Text.digits(catalogue.options.hz, 6);
      throw new Refusal(
          ("it gives " + Text.digits(hz.value, 6) + " Hz to a circuit of " + circuit)
              + " Hz, which is no voltage in OpenDSS; set DefaultBaseFrequency before New Circuit");
    }
    Terminal far = given(2);
    for (int k = 1; far != null && k <= phases; k++) {
      if (far.node(k, phases) != 0) {
        throw Refusal.notModelled("a source whose second terminal is not ground");
      }
    }
    Complex positive = ideal ? ohms(puIdeal) : z1;
    Complex zero = ideal ? positive : z0;
    if (!zero.isFinite()) {
      throw new Refusal("no impedance has these short-circuit levels");
    }
    PhaseMatrix r = PhaseMatrix.sequence(phases, positive.real(), zero.real());
    PhaseMatrix x = PhaseMatrix.sequence(phases, positive.imag(), zero.imag());
    return new Source(
        id(), terminal(1), kv, pu.value, angle.value, r, x.times(ideal ? 1 : frequencyRatio()));
  }
}
