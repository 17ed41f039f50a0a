package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.VoltageResponse;
import org.jspecify.annotations.Nullable;

/** What solar systems and batteries share: an inverter that fits their power into its kVA. */
abstract class InverterData extends Injection {
  final Numeric kva;
  private final Numeric cutInPercent;
  private final Numeric cutOutPercent;
  @Nullable Curve efficiency;

  /** Whether the power has passed the cut-in level, and not fallen below the cut-out since. */
  transient boolean on = true;

  /** NaN while the power factor decides. */
  private final Numeric wantedKvar = numeric("kvar", Double.NaN);

  private final Numeric maxKvar = numeric("kvarmax", Double.NaN);
  private final Numeric maxAbsorbed = numeric("kvarmaxabs", Double.NaN);
  private final Numeric noVarsPercent = numeric("%pminnovars", 0);
  private final Numeric allVarsPercent = numeric("%pminkvarmax", 0);
  private boolean varsFollow;
  private transient boolean wattsFirst;
  private transient boolean factorFirst;
  private boolean limitCurrent;

  InverterData(Origin origin, double kva, double cutPercent) {
    super(origin, 1);
    this.kva = numeric("kva", kva);
    cutInPercent = numeric("%cutin", cutPercent);
    cutOutPercent = numeric("%cutout", cutPercent);
  }

  /** The kW that it would give without the limit of its kVA. */
  abstract double kw();

  /** The kW that the thresholds of its reactive power are shares of. */
  abstract double ratedKw();

  @Override
  void set(String property, Value value) {
    switch (property) {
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
        wantedKvar.value = property.equals("pf") ? Double.NaN : wantedKvar.value;
      }
    }
  }

  /** Turns on or off at a power. */
  final void cut(double kw) {
    on = kw >= (on ? cutOutPercent : cutInPercent).value * kva.value / 100;
  }

  final double efficiencyAt(double kw) {
    return efficiency == null ? 1 : efficiency.at(kw / kva.value);
  }

  @Override
  final Device device() {
    if (model > 2) {
      throw Refusal.notModelled("inverter model " + model);
    }
    double kw = kw();
    double share = varShare(Math.abs(kw));
    double rated = kva.value;
    double most = share * (Double.isNaN(maxKvar.value) ? rated : Math.abs(maxKvar.value));
    double least = Double.isNaN(maxAbsorbed.value) ? -most : -share * Math.abs(maxAbsorbed.value);
    double wanted = Double.isNaN(wantedKvar.value) ? kvarAt(kw) : wantedKvar.value;
    double kvar = Math.max(least, Math.min(most, wanted));
    if (factorFirst && kvar != wanted && share == 1) {
      kw *= kvar / wanted;
    }
    double excess = Math.hypot(kw, kvar) / rated;
    if (excess > 1 && factorFirst) {
      kw /= excess;
      kvar /= excess;
    } else if (excess > 1 && wattsFirst) {
      kw = Math.max(-rated, Math.min(rated, kw));
      kvar = Math.copySign(Math.sqrt(rated * rated - kw * kw), kvar);
    }
    // Otherwise the model's own rule holds: the active power gives way.
    VoltageResponse.Kind law =
        limitCurrent ? VoltageResponse.Kind.CURRENT_LIMITED : VoltageResponse.Kind.GENERATION;
    law = model == 2 ? VoltageResponse.Kind.IMPEDANCE : law;
    return producer(kw, kvar, law, new PhaseGenerator.Inverter(rated, least, most));
  }

  /** How much of its reactive range it has at an active power. */
  private double varShare(double kw) {
    double percent = 100 * kw / ratedKw();
    if (percent < noVarsPercent.value || (varsFollow && !on)) {
      return 0;
    }
    return percent < allVarsPercent.value ? percent / allVarsPercent.value : 1;
  }
}
