package dev.headroom.network;

/**
 * A source, a generator or a dispatchable load. Positive values are produced.
 *
 * <p>A power flow follows the control and the set-points. An OPF moves the output within the
 * capability.
 */
public record Generator(
    String id,
    String bus,
    Control control,
    double pMw,
    double qMvar,
    double vmPu,
    double vaDeg,
    Capability capability,
    Cost cost,
    Cost reactiveCost,
    boolean inService) {

  /** Which set-points hold in a power flow. */
  public enum Control {
    /** Voltage and angle: the root of a tree. The first source at a bus balances active power. */
    SOURCE,
    /** Active power and voltage. {@link ReactiveLimits} says where its reactive bounds count. */
    VOLTAGE,
    /** Active and reactive power. */
    POWER
  }

  /**
   * What an OPF may do with a generator. Equal bounds fix the output.
   *
   * @param fixedVoltage whether a source or a voltage-controlled generator keeps its set voltage in
   *     every OPF, and not only in a power flow
   * @param constantPowerFactor whether it is a dispatchable load, whose reactive power stays in the
   *     ratio of its non-zero reactive bound to {@code minPMw}
   */
  public record Capability(
      double minPMw,
      double maxPMw,
      double minQMvar,
      double maxQMvar,
      boolean fixedVoltage,
      boolean constantPowerFactor) {

    /** Bounds alone, with the voltage and the power factor free. */
    public static Capability of(double minPMw, double maxPMw, double minQMvar, double maxQMvar) {
      return new Capability(minPMw, maxPMw, minQMvar, maxQMvar, false, false);
    }
  }

  /** Refuses set-points that are not finite, and bounds that allow no value. */
  public Generator {
    Require.finite("generator", id, "the active power", pMw);
    Require.finite("generator", id, "the reactive power", qMvar);
    Require.finite("generator", id, "the angle", vaDeg);
    if (control != Control.POWER) {
      Require.positive("generator", id, "the set voltage", vmPu);
    }
    if (control == Control.SOURCE && capability.constantPowerFactor()) {
      throw Require.fault("generator", id, "a source cannot be a dispatchable load");
    }
    Require.range("generator", id, "active power", capability.minPMw(), capability.maxPMw());
    Require.range("generator", id, "reactive power", capability.minQMvar(), capability.maxQMvar());
  }

  /** A source of unlimited power that holds its voltage in every study. */
  public static Generator source(String id, String bus, double vmPu) {
    double any = Double.POSITIVE_INFINITY;
    Capability capability = new Capability(-any, any, -any, any, true, false);
    return new Generator(
        id, bus, Control.SOURCE, 0, 0, vmPu, 0, capability, Cost.NONE, Cost.NONE, true);
  }

  /** A generator whose output is fixed until {@link #withBounds} frees it. */
  public static Generator of(String id, String bus, double pMw, double qMvar) {
    Capability capability = Capability.of(pMw, pMw, qMvar, qMvar);
    return new Generator(
        id, bus, Control.POWER, pMw, qMvar, 1, 0, capability, Cost.NONE, Cost.NONE, true);
  }

  /**
   * This generator with its active power and the bounds of that multiplied. Reactive power that no
   * OPF can choose follows.
   */
  public Generator scaled(double factor) {
    Capability can = capability;
    boolean follows = can.minQMvar() == can.maxQMvar() || can.constantPowerFactor();
    double reactive = follows ? factor : 1;
    return withSetPoints(control, factor * pMw, reactive * qMvar, vmPu)
        .withCapability(
            new Capability(
                times(factor, can.minPMw()),
                times(factor, can.maxPMw()),
                times(reactive, can.minQMvar()),
                times(reactive, can.maxQMvar()),
                can.fixedVoltage(),
                can.constantPowerFactor() && factor != 0));
  }

  /** Nothing is left even of an infinite bound. */
  private static double times(double factor, double bound) {
    return factor == 0 ? 0 : factor * bound;
  }

  /** This generator with other bounds on its output. */
  public Generator withBounds(double minPMw, double maxPMw, double minQMvar, double maxQMvar) {
    return withCapability(
        new Capability(
            minPMw,
            maxPMw,
            minQMvar,
            maxQMvar,
            capability.fixedVoltage(),
            capability.constantPowerFactor()));
  }

  /** This generator with another capability. */
  public Generator withCapability(Capability capability) {
    return new Generator(
        id, bus, control, pMw, qMvar, vmPu, vaDeg, capability, cost, reactiveCost, inService);
  }

  /** This generator with these costs of its active and its reactive power. */
  public Generator withCost(Cost cost, Cost reactiveCost) {
    return new Generator(
        id, bus, control, pMw, qMvar, vmPu, vaDeg, capability, cost, reactiveCost, inService);
  }

  /** This generator with another control and other set-points. Its bounds stay. */
  public Generator withSetPoints(Control control, double pMw, double qMvar, double vmPu) {
    return new Generator(
        id, bus, control, pMw, qMvar, vmPu, vaDeg, capability, cost, reactiveCost, inService);
  }

  /** This generator in or out of service. */
  public Generator withInService(boolean inService) {
    return new Generator(
        id, bus, control, pMw, qMvar, vmPu, vaDeg, capability, cost, reactiveCost, inService);
  }
}
