package dev.headroom.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.network.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds the limits on voltages and lines that an operating point breaks. */
final class BrokenLimits {
  private record Ranked(Limit limit, double excess) {}

  private BrokenLimits() {}

  static List<Limit> at(OperatingPoint point) {
    Feeder feeder = point.feeder();
    List<Ranked> found = new ArrayList<>();
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      Bus bus = feeder.bus(j);
      double vm = point.vmPu(j);
      boolean upper = vm > bus.maxVmPu();
      double bound = upper ? bus.maxVmPu() : bus.minVmPu();
      found.add(
          new Ranked(
              new Limit("voltage", "bus", bus.id(), upper, bound, vm, "p.u.", Double.NaN),
              10 * (upper ? vm - bound : bound - vm)));
    }
    for (int k = 0; k < point.lines().size(); k++) {
      Line line = feeder.network().lines().get(k);
      double share = point.lines().get(k).loadingPercent() / 100;
      double most = line.limits().ratingMva();
      found.add(
          new Ranked(
              new Limit("rating", "line", line.id(), true, most, share * most, "MVA", Double.NaN),
              share - 1));
    }
    return found.stream()
        .filter(each -> each.excess() > 1e-6)
        .sorted(Comparator.comparingDouble(each -> -each.excess()))
        .map(Ranked::limit)
        .toList();
  }
}
