package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.VoltageResponse;
import org.jspecify.annotations.Nullable;

/** What solar systems and batteries share: an inverter that fits their power into its kVA. */
abstract class InverterData extends Producer {
  double kva;
  double cutInPercent;
  double cutOutPercent;
  @Nullable Curve efficiency;

  /** Whether the power has passed the cut-in level, and not fallen below the cut-out since. */
  boolean on = true;

  /** NaN while the power factor decides. */
  private double wantedKvar = Double.NaN;

  private double maxKvar = Double.NaN;
  private double maxAbsorbed = Double.NaN;
  private boolean varsFollow;
  private boolean wattsFirst;
  private boolean factorFirst;
  private boolean limitCurrent;
  private double noVarsPercent;
  private double allVarsPercent;

  InverterData(Origin origin, double kva, double cutPercent) {
    super(origin, 1);
    this.kva = kva;
    cutInPercent = cutPercent;
    cutOutPercent = cutPercent;
  }

  /** The kW that it would give without the limit of its kVA. */
  abstract double kw();

  /** The kW that the thresholds of its reactive power are shares of. */
  abstract double ratedKw();

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "kva" -> kva = value.number();
      case "kvar" -> wantedKvar = value.number();
      case "kvarmax" -> maxKvar = Math.abs(value.number());
      case "kvarmaxabs" -> maxAbsorbed = Math.abs(value.number());
      case "%cutin" -> cutInPercent = value.number();
      case "%cutout" -> cutOutPercent = value.number();
      case "%pminnovars" -> noVarsPercent = value.number();
      case "%pminkvarmax" -> allVarsPercent = value.number();
      case "effcurve" -> efficiency = (Curve) catalogue.find(Kind.XYCURVE, value);
      case "varfollowinverter" -> varsFollow = value.yes();
      case "wattpriority" -> wattsFirst = value.yes();
      case "pfpriority" -> factorFirst = value.yes();
      case "limitcurrent" -> limitCurrent = value.yes();
      case "controlmode" -> {
        if (value.among("gfl", "gfm").equals("gfm")) {
          throw Refusal.notModelled("a grid-forming inverter");
        }
      }
      default -> {
        super.set(property, value);
        wantedKvar = property.equals("pf") ? Double.NaN : wantedKvar;
      }
    }
  }

  /** Turns on or off at a power. */
  final void cut(double kw) {
    on = kw >= (on ? cutOutPercent : cutInPercent) * kva / 100;
  }

  final double efficiencyAt(double kw) {
    return efficiency == null ? 1 : efficiency.at(kw / kva);
  }

  @Override
  void copy(Definition other) {
    super.copy(other);
    InverterData from = (InverterData) other;
    kva = from.kva;
    cutInPercent = from.cutInPercent;
    cutOutPercent = from.cutOutPercent;
    efficiency = from.efficiency;
    wantedKvar = from.wantedKvar;
    maxKvar = from.maxKvar;
    maxAbsorbed = from.maxAbsorbed;
    varsFollow = from.varsFollow;
    limitCurrent = from.limitCurrent;
    noVarsPercent = from.noVarsPercent;
    allVarsPercent = from.allVarsPercent;
  }

  @Override
  final Device device() {
    if (model > 2) {
      throw Refusal.notModelled("inverter model " + model);
    }
    double kw = kw();
    double share = varShare(Math.abs(kw));
    double most = share * (Double.isNaN(maxKvar) ? kva : maxKvar);
    double least = Double.isNaN(maxAbsorbed) ? -most : -share * maxAbsorbed;
    double wanted = Double.isNaN(wantedKvar) ? kvarAt(kw) : wantedKvar;
    double kvar = Math.max(least, Math.min(most, wanted));
    if (factorFirst && kvar != wanted && share == 1) {
      kw *= kvar / wanted;
    }
    double excess = Math.hypot(kw, kvar) / kva;
    if (excess > 1 && factorFirst) {
      kw /= excess;
      kvar /= excess;
    } else if (excess > 1 && wattsFirst) {
      kw = Math.max(-kva, Math.min(kva, kw));
      kvar = Math.copySign(Math.sqrt(kva * kva - kw * kw), kvar);
    }
    // Otherwise the model's own rule holds: the active power gives way.
    VoltageResponse.Kind law =
        model == 2
            ? VoltageResponse.Kind.IMPEDANCE
            : limitCurrent ? VoltageResponse.Kind.CURRENT_LIMITED : VoltageResponse.Kind.GENERATION;
    return device(kw, kvar, law, new PhaseGenerator.Inverter(kva, least, most));
  }

  /** How much of its reactive range it has at an active power. */
  private double varShare(double kw) {
    double percent = 100 * kw / ratedKw();
    if (percent < noVarsPercent || (varsFollow && !on)) {
      return 0;
    }
    return percent < allVarsPercent ? percent / allVarsPercent : 1;
  }
}
