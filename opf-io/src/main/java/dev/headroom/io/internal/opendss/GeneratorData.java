package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.VoltageResponse;

/** A Generator that controls its power. */
final class GeneratorData extends Injection {
  private double kw = 1000;
  private double kvar = 60;
  private boolean fixed;

  GeneratorData(Origin origin) {
    super(origin, 0.88);
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "kw", "pf" -> {
        kw = property.equals("kw") ? value.number() : kw;
        pf = property.equals("pf") ? value.number() : pf;
        kvar = pf == 0 ? kvar : kvarAt(kw);
      }
      case "kvar" -> setPower(kw, value.number());
      case "status" -> fixed = value.among("variable", "fixed").equals("fixed");
      case "yearly", "daily", "duty" -> {
        Shape shape = actual(value);
        if (shape != null) {
          setPower(shape.peak().real(), shape.peak().imag());
        }
      }
      case "dispvalue" -> refuseIf(value.number() > 0, property);
      default -> super.set(property, value);
    }
  }

  private void setPower(double active, double reactive) {
    kw = active;
    kvar = reactive;
    pf = kw == 0 && kvar == 0 ? 1 : powerFactor(kw, kvar);
  }

  @Override
  Device device() {
    VoltageResponse.Kind law =
        switch (model) {
          case 1 -> VoltageResponse.Kind.GENERATION;
          case 2 -> VoltageResponse.Kind.IMPEDANCE;
          case 4 -> VoltageResponse.Kind.FIXED_REACTIVE;
          case 5 -> VoltageResponse.Kind.FIXED_REACTANCE;
          case 7 -> VoltageResponse.Kind.CURRENT_LIMITED;
          case 3 -> throw Refusal.notModelled("a generator that holds its voltage (model 3)");
          default -> throw Refusal.notModelled("generator model " + model);
        };
    double scale = fixed ? 1 : catalogue.options.genMult;
    return producer(kw * scale, model == 4 || model == 5 ? kvar : kvar * scale, law, null);
  }
}
