package dev.headroom.io.internal.opendss;

import java.util.Map;

/** A bare wire, or a cable with concentric neutrals or a tape shield. */
final class Conductor extends KeyedData {
  /** The geometric mean radius of a solid round wire, over its radius. */
  private static final double GMR_SHARE = 0.7788;

  private static final double AC_OVER_DC = 1.02;
  private static final double EMERGENCY_OVER_NORMAL = 1.5;

  /** The resistivity of copper tape in ohm metres, over π as OpenDSS rounds it. */
  private static final double TAPE = 0.3183 * 2.3718e-8;

  /** A cable's neutral strands or tape as one conductor, in metres. A tape has no strands. */
  record Screen(double ohms, double gmr, double radius, int strands) {}

  Conductor(Origin origin) {
    super(origin);
    numbers.putAll(Map.of("epsr", 2.3, "tapelap", 20.0, "k", 2.0));
  }

  @Override
  void set(String property, Value value) {
    double number = property.endsWith("units") ? value.metres() : value.number();
    switch (property) {
      case "rdc" -> numbers.putIfAbsent("rac", AC_OVER_DC * number);
      case "rac" -> numbers.putIfAbsent("rdc", number / AC_OVER_DC);
      case "gmrac" -> numbers.putIfAbsent("radius", number / GMR_SHARE);
      case "gmrunits" -> numbers.putIfAbsent("radunits", number);
      case "radunits" -> numbers.putIfAbsent("gmrunits", number);
      case "emergamps" -> numbers.putIfAbsent("normamps", number / EMERGENCY_OVER_NORMAL);
      case "diastrand" -> numbers.putIfAbsent("gmrstrand", GMR_SHARE * number / 2);
      case "radius", "diam" -> {
        double radius = property.equals("diam") ? number / 2 : number;
        numbers.put("radius", radius);
        numbers.putIfAbsent("gmrac", GMR_SHARE * radius);
        numbers.putIfAbsent("capradius", radius);
      }
      default -> {}
    }
    numbers.put(property, number);
  }

  @Override
  void copy(Definition other) {
    numbers.putAll(((Conductor) other).numbers);
  }

  double amps() {
    return number("normamps", 0);
  }

  /** Ohms in a metre, for rac, rdc or rstrand. */
  double ohms(String property) {
    return require(property) / unit("runits");
  }

  double gmr() {
    return require("gmrac") * unit("gmrunits");
  }

  /** The radius that gives its capacitance. */
  double chargeRadius() {
    return size(numbers.containsKey("capradius") ? "capradius" : "radius");
  }

  Screen screen() {
    if (kind == Kind.TSDATA) {
      double radius = (size("diashield") - size("tapelayer")) / 2;
      double lap = Math.sqrt(50 / (100 - number("tapelap", 0)));
      return new Screen(TAPE / (size("diashield") * size("tapelayer") * lap), radius, radius, 0);
    }
    int k = (int) Math.max(1, Math.rint(require("k")));
    double radius = (size("diacable") - size("diastrand")) / 2;
    double gmr = radius * Math.pow(require("gmrstrand") * unit("gmrunits") * k / radius, 1.0 / k);
    return new Screen(ohms("rstrand") / k, gmr, radius, k);
  }

  /** A cable's capacitance over 2π times the permittivity of free space. */
  double insulation() {
    return require("epsr") / Math.log(size("diains") / (size("diains") - 2 * size("inslayer")));
  }

  private double size(String property) {
    return require(property) * unit("radunits");
  }

  private double unit(String property) {
    return number(property, 0) == 0 ? 1 : number(property, 0);
  }

  private double require(String property) {
    double value = number(property, 0);
    if (!(value > 0)) {
      throw new Refusal(this + " needs a positive " + property);
    }
    return value;
  }
}
