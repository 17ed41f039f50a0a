package dev.headroom.io.internal.opendss;

import java.util.HashMap;
import java.util.Map;

/** A bare wire, or a cable with concentric neutrals or a tape shield. */
final class Conductor extends Definition {
  /** The geometric mean radius of a solid round wire, over its radius. */
  private static final double GMR_SHARE = 0.7788;

  private static final double AC_OVER_DC = 1.02;
  private static final double EMERGENCY_OVER_NORMAL = 1.5;

  /** The resistivity of copper tape in ohm metres, over π as OpenDSS rounds it. */
  private static final double TAPE = 0.3183 * 2.3718e-8;

  /** A cable's neutral strands or tape as one conductor, in metres. A tape has no strands. */
  record Screen(double ohms, double gmr, double radius, int strands) {}

  private final Map<String, Double> values =
      new HashMap<>(Map.of("epsr", 2.3, "tapelap", 20.0, "k", 2.0));

  Conductor(Origin origin) {
    super(origin);
  }

  @Override
  void set(String property, Value value) {
    double number = property.endsWith("units") ? value.metres() : value.number();
    switch (property) {
      case "rdc" -> values.putIfAbsent("rac", AC_OVER_DC * number);
      case "rac" -> values.putIfAbsent("rdc", number / AC_OVER_DC);
      case "gmrac" -> values.putIfAbsent("radius", number / GMR_SHARE);
      case "gmrunits" -> values.putIfAbsent("radunits", number);
      case "radunits" -> values.putIfAbsent("gmrunits", number);
      case "emergamps" -> values.putIfAbsent("normamps", number / EMERGENCY_OVER_NORMAL);
      case "diastrand" -> values.putIfAbsent("gmrstrand", GMR_SHARE * number / 2);
      case "radius", "diam" -> {
        double radius = property.equals("diam") ? number / 2 : number;
        values.put("radius", radius);
        values.putIfAbsent("gmrac", GMR_SHARE * radius);
        values.putIfAbsent("capradius", radius);
      }
      default -> {}
    }
    values.put(property, number);
  }

  @Override
  void copy(Definition other) {
    values.putAll(((Conductor) other).values);
  }

  double amps() {
    return values.getOrDefault("normamps", 0.0);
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
    return size(values.containsKey("capradius") ? "capradius" : "radius");
  }

  Screen screen() {
    if (kind == Kind.TSDATA) {
      double radius = (size("diashield") - size("tapelayer")) / 2;
      double lap = Math.sqrt(50 / (100 - values.getOrDefault("tapelap", 0.0)));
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
    double metres = values.getOrDefault(property, 0.0);
    return metres == 0 ? 1 : metres;
  }

  private double require(String property) {
    double value = values.getOrDefault(property, 0.0);
    if (!(value > 0)) {
      throw new Refusal(this + " needs a positive " + property);
    }
    return value;
  }
}
