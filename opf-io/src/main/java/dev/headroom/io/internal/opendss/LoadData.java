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
    KVA
  }

  private Given given = Given.KW;
  private double kw = 10;
  private double kvar;
  private double kva;
  private transient boolean pfGiven;
  private boolean variable = true;
  private final Numeric transformerKva = numeric("xfkva", 0);
  private final Numeric allocation = numeric("allocationfactor", 0.5);
  private final transient Numeric kwh = numeric("kwh", 0);
  private final transient Numeric days = numeric("kwhdays", 30);
  private final transient Numeric peakOverMean = numeric("cfactor", 4);
  private final Numeric lowPu = numeric("vlowpu", 0.5);
  private final Numeric wattExponent = numeric("cvrwatts", 1);
  private final Numeric varExponent = numeric("cvrvars", 2);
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
      // These find the kW at once, so that a later power factor changes only the kvar.
      case "xfkva", "allocationfactor" -> {
        super.set(property, value);
        given = Given.KW;
        kw = transformerKva.value > 0 ? transformerKva.value * allocation.value * Math.abs(pf) : kw;
      }
      case "kwh", "kwhdays", "cfactor" -> {
        super.set(property, value);
        given = Given.KW;
        kw = kwh.value / (24 * days.value) * peakOverMean.value;
      }
      case "status" -> variable = value.among("variable", "fixed", "exempt").equals("variable");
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
  Device device() {
    double scale = variable ? catalogue.options.loadMult : 1;
    double reactive = model == 6 || model == 7 ? kvar : kvar * scale;
    return new PhaseLoad(
        id(), terminal(), phases, connection, kv, kw * scale, reactive, response());
  }

  private VoltageResponse response() {
    if (catalogue.options.constantPower) {
      note("voltage-dependent-loads", "Loads are read as constant power at every voltage");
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
    List<Double> parameters =
        model == 4 ? List.of(wattExponent.value, varExponent.value) : List.of();
    if (law == VoltageResponse.Kind.ZIP) {
      if (zip.length == 0) {
        throw new Refusal("model 8 needs zipv");
      }
      parameters = Arrays.stream(zip).boxed().toList();
    }
    return new VoltageResponse(law, parameters, minPu, maxPu, lowPu.value);
  }
}
