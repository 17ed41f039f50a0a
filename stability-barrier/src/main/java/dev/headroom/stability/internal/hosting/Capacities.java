package dev.headroom.stability.internal.hosting;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Bottleneck;
import dev.headroom.stability.Hosting.Capacity;
import dev.headroom.stability.internal.search.Bottlenecks;

/** Makes and amends capacities. */
final class Capacities {
  private Capacities() {}

  /**
   * The capacity that an OPF found.
   *
   * @param voltagesLimited whether every voltage has an upper limit. If not, a problem may be
   *     unbounded in a voltage alone, which says nothing of the capacity
   */
  static Capacity of(String bus, Answer answer, boolean voltagesLimited) {
    OperatingPoint point = answer.point().orElse(null);
    if (point == null) {
      return answer.details().unbounded() && voltagesLimited
          ? unlimited(bus)
          : without(bus, answer.status(), answer.message());
    }
    return new Capacity(
        bus,
        answer.status(),
        answer.loadScale(),
        answer.bottleneck().orElseThrow(),
        answer.loadMarginPercent(),
        point.minVoltagePu(),
        point.stable(),
        answer.provenGlobal());
  }

  static Capacity unlimited(String bus) {
    double any = Double.POSITIVE_INFINITY;
    return new Capacity(
        bus, Status.OPTIMAL, any, Bottlenecks.NOTHING, any, Double.NaN, true, false);
  }

  static Capacity without(String bus, Status status, String reason) {
    Bottleneck why = new Bottleneck(Bottleneck.Cause.OTHER, reason);
    return new Capacity(bus, status, Double.NaN, why, Double.NaN, Double.NaN, false, false);
  }

  static Capacity limitedBy(Capacity found, Bottleneck bottleneck) {
    return amended(found, bottleneck, found.minVoltagePu(), found.provenGlobal(), found.step());
  }

  /** The same, with no claim that another dispatch could not allow more. */
  static Capacity local(Capacity found) {
    return amended(found, found.bottleneck(), found.minVoltagePu(), false, found.step());
  }

  /** The capacity of a part as that of a network, whose other parts have this lowest voltage. */
  static Capacity beside(Capacity found, double minVoltagePu) {
    double lowest = Math.min(found.minVoltagePu(), minVoltagePu);
    return amended(found, found.bottleneck(), lowest, found.provenGlobal(), found.step());
  }

  static Capacity atStep(Capacity found, String step) {
    return amended(found, found.bottleneck(), found.minVoltagePu(), found.provenGlobal(), step);
  }

  private static Capacity amended(
      Capacity of, Bottleneck why, double lowestPu, boolean global, String step) {
    double margin = of.loadMarginPercent();
    return new Capacity(
        of.bus(), of.status(), of.capacityMw(), why, margin, lowestPu, of.stable(), global, step);
  }
}
