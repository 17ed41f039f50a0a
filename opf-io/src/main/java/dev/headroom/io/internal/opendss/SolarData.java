package dev.headroom.io.internal.opendss;

import org.jspecify.annotations.Nullable;

/** A PVSystem. */
final class SolarData extends InverterData {
  private final Numeric pmpp = numeric("pmpp", 500);
  private final Numeric limitPercent = numeric("%pmpp", 100);
  private final Numeric irradiance = numeric("irradiance", 1);
  private final Numeric temperature = numeric("temperature", 25);
  private @Nullable Curve byTemperature;

  SolarData(Origin origin) {
    super(origin, 500, 20);
  }

  @Override
  void set(String property, Value value) {
    if (property.equals("p-tcurve")) {
      byTemperature = (Curve) catalogue.find(Kind.XYCURVE, value);
    } else {
      super.set(property, value);
    }
  }

  @Override
  void finish() {
    cut(panelKw());
  }

  private double panelKw() {
    double derating = byTemperature == null ? 1 : byTemperature.at(temperature.value);
    return pmpp.value * irradiance.value * derating;
  }

  @Override
  double kw() {
    double most = pmpp.value * limitPercent.value / 100;
    return on ? Math.min(panelKw() * efficiencyAt(panelKw()), most) : 0;
  }

  @Override
  double ratedKw() {
    return pmpp.value;
  }
}
