package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseLoad;
import dev.headroom.unbalanced.VoltageResponse;
import java.util.Arrays;
import java.util.List;

/** A Load. The last of kw, kvar, kva, xfkva and kwh to be assigned decides its power. */
final class LoadData extends Injection {
  private static final int ZIP_PARAMETERS = 7;

  private enum Given {
    KW,
    KVAR,
    KVA,
    TRANSFORMER,
    ENERGY
  }

  private Given given = Given.KW;
  private double kw = 10;
  private double kvar;
  private double kva;
  private boolean pfGiven;
  private double transformerKva;
  private double allocation = 0.5;
  private double kwh;
  private double days = 30;
  private double peakOverMean = 4;
  private boolean variable = true;
  private double lowPu = 0.5;
  private double wattExponent = 1;
  private double varExponent = 2;
  private double[] zip = {};

  LoadData(Origin origin) {
    super(origin, 0.88);
    minPu = 0.95;
    maxPu = 1.05;
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "kw" -> {
        kw = value.number();
        given = Given.KW;
      }
      case "kvar" -> {
        kvar = value.number();
        given = Given.KVAR;
        pfGiven = false;
      }
      case "kva" -> {
        kva = value.number();
        given = Given.KVA;
      }
      case "xfkva", "allocationfactor", "kwh", "kwhdays", "cfactor" ->
          allocate(property, value.number());
      case "status" -> variable = value.among("variable", "fixed", "exempt").equals("variable");
      case "vlowpu" -> lowPu = value.number();
      case "cvrwatts" -> wattExponent = value.number();
      case "cvrvars" -> varExponent = value.number();
      case "zipv" -> zip = Arrays.copyOf(value.numbers(), ZIP_PARAMETERS);
      case "yearly", "daily", "duty" -> {
        Shape shape = actual(value);
        if (shape != null) {
          kw = shape.peak().real();
          kvar = shape.peak().imag();
          given = pfGiven ? Given.KW : Given.KVAR;
        }
      }
      default -> {
        super.set(property, value);
        pfGiven |= property.equals("pf");
      }
    }
  }

  /** Finds the kW at once, so that a later power factor changes only the kvar. */
  private void allocate(String property, double number) {
    switch (property) {
      case "xfkva" -> transformerKva = number;
      case "allocationfactor" -> allocation = number;
      case "kwh" -> kwh = number;
      case "kwhdays" -> days = number;
      default -> peakOverMean = number;
    }
    given =
        property.equals("xfkva") || property.equals("allocationfactor")
            ? Given.TRANSFORMER
            : Given.ENERGY;
    if (given == Given.ENERGY) {
      kw = kwh / (24 * days) * peakOverMean;
    } else if (transformerKva > 0) {
      kw = transformerKva * allocation * Math.abs(pf);
    }
  }

  /** What Set AllocationFactors and Set CFactors do to every load. */
  void setFactor(boolean ofTransformer, Value factor) {
    set(ofTransformer ? "allocationfactor" : "cfactor", factor);
    finish();
  }

  @Override
  void finish() {
    if (given == Given.KVAR) {
      pf = kw == 0 && kvar == 0 ? pf : powerFactor(kw, kvar);
    } else {
      kw = given == Given.KVA ? kva * Math.abs(pf) : kw;
      kvar = kvarAt(kw);
    }
  }

  @Override
  void copy(Definition other) {
    super.copy(other);
    LoadData from = (LoadData) other;
    given = from.given;
    kw = from.kw;
    kvar = from.kvar;
    kva = from.kva;
    transformerKva = from.transformerKva;
    allocation = from.allocation;
    variable = from.variable;
    lowPu = from.lowPu;
    wattExponent = from.wattExponent;
    varExponent = from.varExponent;
    zip = from.zip;
  }

  @Override
  Device device() {
    double scale = variable ? catalogue.options.loadMult : 1;
    boolean fixedKvar = model == 6 || model == 7;
    return new PhaseLoad(
        id(),
        terminal(),
        phases,
        connection,
        kv,
        kw * scale,
        fixedKvar ? kvar : kvar * scale,
        response());
  }

  private VoltageResponse response() {
    if (catalogue.options.constantPower) {
      catalogue.note("Loads are read as constant power at every voltage", toString());
      return VoltageResponse.CONSTANT;
    }
    VoltageResponse.Kind law =
        switch (model) {
          case 1 -> VoltageResponse.Kind.POWER;
          case 2 -> VoltageResponse.Kind.IMPEDANCE;
          case 3 -> VoltageResponse.Kind.MOTOR;
          case 4 -> VoltageResponse.Kind.EXPONENTIAL;
          case 5 -> VoltageResponse.Kind.CURRENT;
          case 6 -> VoltageResponse.Kind.FIXED_REACTIVE;
          case 7 -> VoltageResponse.Kind.FIXED_REACTANCE;
          default -> VoltageResponse.Kind.ZIP;
        };
    List<Double> parameters = model == 4 ? List.of(wattExponent, varExponent) : List.of();
    if (law == VoltageResponse.Kind.ZIP) {
      if (zip.length == 0) {
        throw new Refusal("model 8 needs zipv");
      }
      parameters = Arrays.stream(zip).boxed().toList();
    }
    return new VoltageResponse(law, parameters, minPu, maxPu, lowPu);
  }
}
