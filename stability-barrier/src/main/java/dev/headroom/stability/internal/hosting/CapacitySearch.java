package dev.headroom.stability.internal.hosting;

import dev.headroom.internal.Text;
import dev.headroom.stability.Bottleneck;
import dev.headroom.stability.Hosting.Capacity;

/**
 * The capacities of the buses of one part. The ray comes first, and an OPF follows only where it
 * can say more. It belongs to one thread.
 */
record CapacitySearch(BaseCase part, DispatchSearch opf) {
  CapacitySearch(BaseCase part) {
    this(part, new DispatchSearch(part));
  }

  /** True only if the capacity of a bus is at least this. */
  boolean surelyTakes(String bus, double mw) {
    return mw == 0 || (part.criteria.plain() && new RaySearch(part, bus).takes(mw));
  }

  /** With the generators at their set-points. */
  Capacity held(String bus) {
    RaySearch ray = new RaySearch(part, bus);
    Capacity onRay = ray.capacity();
    double mw = onRay.capacityMw();
    boolean settled = !(mw > 0) || (part.criteria.plain() && ray.keepsGenerationMargin());
    if (settled) {
      return onRay;
    }
    Capacity optimum = opf.held(bus);
    return atLeast(optimum, onRay) ? onRay : optimum;
  }

  /** With the generators free, which is never less than with them held. */
  Capacity dispatched(Capacity held) {
    if (!part.dispatches || Double.isInfinite(held.capacityMw())) {
      return held;
    }
    Capacity free = opf.dispatched(held);
    if (!held.status().isAnswer() || free.capacityMw() >= held.capacityMw()) {
      return free;
    }
    if (free.status().isAnswer()
        && !part.limits.broken.isEmpty()
        && part.mendable()
        && !new RaySearch(part, held.bus()).meetsEveryLimit(held.capacityMw())) {
      Bottleneck limit = held.bottleneck();
      String caveat =
          ", with the generators held and a broken limit left so; to meet every limit, "
              + (Text.digits(free.capacityMw(), 4) + " MW");
      return Capacities.local(
          Capacities.limitedBy(held, new Bottleneck(limit.cause(), limit.description() + caveat)));
    }
    return free.provenGlobal() && atLeast(free, held) ? held : Capacities.local(held);
  }

  private static boolean atLeast(Capacity optimum, Capacity other) {
    return optimum.capacityMw() >= (1 - DispatchSearch.TOLERANCE) * other.capacityMw();
  }
}
