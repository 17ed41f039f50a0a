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
  private int phases = 3;
  private double kv = 115;
  private double pu = 1;
  private double angle;
  private double hz;
  private double mva3 = 2000;
  private double mva1 = 2100;
  private double amps3;
  private double amps1;
  private double x1r1 = 4;
  private double x0r0 = 3;
  private double baseMva = 100;
  private Complex z1 = Complex.ZERO;
  private Complex z0 = Complex.ZERO;
  private @Nullable Complex puZ1;
  private @Nullable Complex puZ0;
  private boolean zeroGiven;
  private boolean ideal;
  private Complex puIdeal = Complex.ofCartesian(1e-6, 1e-3);

  SourceData(Origin origin) {
    super(origin);
    hz = baseHz;
    finish();
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "basekv" -> kv = value.number();
      case "pu" -> pu = value.number();
      case "angle" -> angle = value.number();
      case "frequency" -> hz = value.number();
      case "phases" -> phases = value.phases();
      case "x1r1" -> x1r1 = value.number();
      case "x0r0" -> x0r0 = value.number();
      case "basemva" -> baseMva = value.number();
      case "model" -> ideal = value.among("thevenin", "ideal").equals("ideal");
      case "puzideal" -> puIdeal = value.complex();
      case "mvasc3", "mvasc1", "isc3", "isc1" -> setLevel(property, value.number());
      case "r1", "x1", "r0", "x0", "z1", "z0", "z2", "puz1", "puz0", "puz2" ->
          setOhms(property, value);
      case "sequence" -> {
        if (!value.among("positive", "negative", "zero").equals("positive")) {
          throw unread(property);
        }
      }
      default -> super.set(property, value);
    }
  }

  private void setLevel(String property, double level) {
    switch (property) {
      case "mvasc3" -> mva3 = level;
      case "mvasc1" -> mva1 = level;
      case "isc3" -> amps3 = level;
      default -> amps1 = level;
    }
    given = property.startsWith("mva") ? Given.MVA : Given.AMPERES;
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
        z1 = puZ1.multiply(kv * kv / baseMva);
        z0 = puZ0 == null ? z1 : puZ0.multiply(kv * kv / baseMva);
      }
      z0 = phases == 1 ? z1 : z0;
      mva3 = kv * kv / z1.abs();
      mva1 = 3 * kv * kv / z1.multiply(2).add(z0).abs();
    } else {
      if (given == Given.AMPERES) {
        mva3 = root3 * kv * amps3 / 1000;
        mva1 = factor * kv * amps1 / 1000;
      }
      double x1 = kv * kv / mva3 / Math.sqrt(1 + 1 / (x1r1 * x1r1));
      double r1 = x1 / x1r1;
      // |2 Z1 + Z0| = 3 kV² / MVA, a quadratic in R0.
      double loop = 3 * kv * kv / mva1;
      double a = 1 + x0r0 * x0r0;
      double b = 4 * (r1 + x1 * x0r0);
      double c = 4 * (r1 * r1 + x1 * x1) - loop * loop;
      double r0 = (Math.sqrt(b * b - 4 * a * c) - b) / (2 * a);
      z1 = Complex.ofCartesian(r1, x1);
      z0 = Complex.ofCartesian(r0, r0 * x0r0);
    }
    amps3 = 1000 * mva3 / (root3 * kv);
    amps1 = 1000 * mva1 / (factor * kv);
  }

  @Override
  void copy(Definition other) {
    SourceData from = (SourceData) other;
    given = from.given;
    phases = from.phases;
    kv = from.kv;
    pu = from.pu;
    angle = from.angle;
    hz = from.hz;
    baseHz = from.baseHz;
    mva3 = from.mva3;
    mva1 = from.mva1;
    amps3 = from.amps3;
    amps1 = from.amps1;
    x1r1 = from.x1r1;
    x0r0 = from.x0r0;
    baseMva = from.baseMva;
    z1 = from.z1;
    z0 = from.z0;
    puZ1 = from.puZ1;
    puZ0 = from.puZ0;
    zeroGiven = from.zeroGiven;
    ideal = from.ideal;
    puIdeal = from.puIdeal;
  }

  @Override
  int phases() {
    return phases;
  }

  @Override
  int terminals() {
    return 1;
  }

  @Override
  Device device() {
    if (hz != catalogue.options.hz) {
      throw new Refusal(
          ("it gives "
                  + Text.digits(hz, 6)
                  + " Hz to a circuit of "
                  + Text.digits(catalogue.options.hz, 6))
              + " Hz, which is no voltage in OpenDSS; set DefaultBaseFrequency before New Circuit");
    }
    Terminal far = given(2);
    for (int k = 1; far != null && k <= phases; k++) {
      if (far.node(k, phases) != 0) {
        throw Refusal.notModelled("a source whose second terminal is not ground");
      }
    }
    Complex positive = ideal ? puIdeal.multiply(kv * kv / baseMva) : z1;
    Complex zero = ideal ? positive : z0;
    if (!zero.isFinite()) {
      throw new Refusal("no impedance has these short-circuit levels");
    }
    return new Source(
        id(),
        terminal(1),
        kv,
        pu,
        angle,
        PhaseMatrix.sequence(phases, positive.real(), zero.real()),
        PhaseMatrix.sequence(phases, positive.imag(), zero.imag())
            .times(ideal ? 1 : frequencyRatio()));
  }
}
