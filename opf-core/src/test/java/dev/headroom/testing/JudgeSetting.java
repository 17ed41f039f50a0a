package dev.headroom.testing;

import dev.headroom.network.VoltageDependence;

/**
 * What the {@link Judge}'s power flow is given at one node. It draws p + currentP |V| + impedanceP
 * |V|², and likewise reactive power.
 *
 * @param vm the voltage that its generators hold while their reactive power is within the bounds;
 *     NaN if they hold none
 */
record JudgeSetting(
    double p,
    double q,
    double currentP,
    double currentQ,
    double impedanceP,
    double impedanceQ,
    double vm,
    double minQ,
    double maxQ) {
  static final JudgeSetting NOTHING = new JudgeSetting(0, 0, 0, 0, 0, 0, Double.NaN, 0, 0);

  JudgeSetting plus(double mw, double mvar, VoltageDependence law) {
    return new JudgeSetting(
        p + mw * (1 - law.currentP() - law.impedanceP()),
        q + mvar * (1 - law.currentQ() - law.impedanceQ()),
        currentP + mw * law.currentP(),
        currentQ + mvar * law.currentQ(),
        impedanceP + mw * law.impedanceP(),
        impedanceQ + mvar * law.impedanceQ(),
        vm,
        minQ,
        maxQ);
  }

  JudgeSetting holding(double vmPu, double least, double most) {
    return new JudgeSetting(p, q, currentP, currentQ, impedanceP, impedanceQ, vmPu, least, most);
  }

  boolean holds() {
    return !Double.isNaN(vm);
  }

  /** The setting that is this one at t = 0 and the other at t = 1. */
  JudgeSetting toward(JudgeSetting other, double t) {
    return new JudgeSetting(
        mix(p, other.p, t),
        mix(q, other.q, t),
        mix(currentP, other.currentP, t),
        mix(currentQ, other.currentQ, t),
        mix(impedanceP, other.impedanceP, t),
        mix(impedanceQ, other.impedanceQ, t),
        mix(vm, other.vm, t),
        mix(minQ, other.minQ, t),
        mix(maxQ, other.maxQ, t));
  }

  private static double mix(double from, double to, double t) {
    return from == to ? from : from + t * (to - from);
  }
}
