package dev.headroom.io.internal.opendss;

import org.jspecify.annotations.Nullable;

/** A PVSystem. */
final class SolarData extends InverterData {
  private double pmpp = 500;
  private double limitPercent = 100;
  private double irradiance = 1;
  private double temperature = 25;
  private @Nullable Curve byTemperature;

  SolarData(Origin origin) {
    super(origin, 500, 20);
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "pmpp" -> pmpp = value.number();
      case "%pmpp" -> limitPercent = value.number();
      case "irradiance" -> irradiance = value.number();
      case "temperature" -> temperature = value.number();
      case "p-tcurve" -> byTemperature = (Curve) catalogue.find(Kind.XYCURVE, value);
      default -> super.set(property, value);
    }
  }

  @Override
  void finish() {
    cut(panelKw());
  }

  @Override
  void copy(Definition other) {
    super.copy(other);
    SolarData from = (SolarData) other;
    pmpp = from.pmpp;
    limitPercent = from.limitPercent;
    irradiance = from.irradiance;
    temperature = from.temperature;
    byTemperature = from.byTemperature;
  }

  private double panelKw() {
    return pmpp * irradiance * (byTemperature == null ? 1 : byTemperature.at(temperature));
  }

  @Override
  double kw() {
    return on ? Math.min(panelKw() * efficiencyAt(panelKw()), pmpp * limitPercent / 100) : 0;
  }

  @Override
  double ratedKw() {
    return pmpp;
  }
}
