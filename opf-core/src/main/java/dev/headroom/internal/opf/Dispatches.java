package dev.headroom.internal.opf;

import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.limits.Range;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Capability;
import dev.headroom.network.Generator.Control;
import dev.headroom.network.InputException;
import java.util.ArrayList;
import java.util.List;

/** Set-points for a study's generators, from which a solve may start. */
final class Dispatches {
  /** A free voltage starts this far inside its limits, in per unit, if they leave room. */
  private static final double INSET_PU = 0.01;

  /** Reactive power within this share of itself from a bound is at that bound. */
  private static final double AT_BOUND = 1e-5;

  private final Study study;
  private final double[] reach;
  private final double loadMw;

  Dispatches(Study study) {
    this.study = study;
    Demand loads = study.growth().all().atNodes(study.feeder());
    reach = Sizes.reach(study.feeder(), loads);
    loadMw = loads.totalMw();
  }

  /** Each generator at constant power, a share of the way through its usable ranges. */
  List<Generator> atShares(double active, double reactive) {
    return at(active, reactive, false);
  }

  /**
   * The generators at the one share at which they about meet the load, with those that control a
   * voltage holding it. A transmission grid has a power flow only near such a dispatch.
   */
  List<Generator> balanced() {
    double least = 0;
    double most = 0;
    for (Unit unit : study.units()) {
      least += within(unit.bounds(true), activeReach(unit, true), 0);
      most += within(unit.bounds(true), activeReach(unit, true), 1);
    }
    double share = most > least ? (loadMw - least) / (most - least) : 0;
    return at(Math.max(0, Math.min(1, share)), 0.5, true);
  }

  private List<Generator> at(double active, double reactive, boolean holding) {
    Feeder feeder = study.feeder();
    List<Generator> generators = new ArrayList<>(feeder.network().generators());
    for (Unit unit : study.units()) {
      Generator generator = unit.generator();
      double p = within(unit.bounds(true), activeReach(unit, holding), active);
      double q =
          unit.can().constantPowerFactor()
              ? p * reactiveRatio(feeder, generator)
              : within(unit.bounds(false), reach[unit.node()], reactive);
      Control control = holding || unit.source() ? generator.control() : Control.POWER;
      double vm = generator.vmPu();
      if (control != Control.POWER && !study.holdsVoltage(unit.index())) {
        Range range = study.allowed().voltagePu(unit.node());
        double inset = Math.min(INSET_PU, (range.most() - range.least()) / 4);
        vm = Math.max(range.least() + inset, Math.min(vm, range.most() - inset));
      }
      generators.set(unit.index(), generator.withSetPoints(control, p, q, vm));
    }
    return generators;
  }

  /** Where voltages are held, one path's impedance says little, and a unit may serve any load. */
  private double activeReach(Unit unit, boolean holding) {
    boolean holds = holding && unit.generator().control() != Control.POWER;
    return holds ? Math.abs(loadMw) : reach[unit.node()];
  }

  /** A share of the way through the part of a range that lies within reach of zero. */
  private static double within(Range range, double reach, double share) {
    double nearest = Math.max(range.least(), Math.min(0, range.most()));
    double from = Math.max(range.least(), nearest - reach);
    double to = Math.min(range.most(), nearest + reach);
    return from + share * (to - from);
  }

  /** A generator at these set-points, as far as its bounds allow. A source's are not bounded. */
  static Generator set(Generator generator, double pMw, double qMvar, double vmPu) {
    Capability can = generator.capability();
    boolean source = generator.control() == Control.SOURCE;
    return generator.withSetPoints(
        generator.control(),
        source ? pMw : Math.max(can.minPMw(), Math.min(pMw, can.maxPMw())),
        source ? qMvar : Math.max(can.minQMvar(), Math.min(qMvar, can.maxQMvar())),
        vmPu);
  }

  /** This generator, at constant power if it controls a voltage and is at a reactive bound. */
  static Generator released(Generator generator) {
    Capability can = generator.capability();
    double q = generator.qMvar();
    double room = Math.min(q - can.minQMvar(), can.maxQMvar() - q);
    return generator.control() == Control.VOLTAGE && room <= AT_BOUND * Math.abs(q)
        ? generator.withSetPoints(Control.POWER, generator.pMw(), q, generator.vmPu())
        : generator;
  }

  /** The Mvar for each MW of a dispatchable load. */
  static double reactiveRatio(Feeder feeder, Generator load) {
    Capability can = load.capability();
    double ratio = (can.minQMvar() + can.maxQMvar()) / can.minPMw();
    if ((can.minQMvar() != 0 && can.maxQMvar() != 0) || !Double.isFinite(ratio)) {
      throw new InputException(
          feeder.network().name()
              + ": generator "
              + load.id()
              + " is a dispatchable load with no power factor: one reactive bound must be zero, the"
              + " other finite, and its least active power negative");
    }
    return ratio;
  }
}
