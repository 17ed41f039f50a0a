package dev.headroom.report.internal.pages;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.LineFlow;
import dev.headroom.io.internal.ResultTables;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.plugin.LimitType;
import dev.headroom.stability.Stability;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** What the figures of one operating point have in common, by position in the network. */
public final class PointValues {
  /** A load margin that a few years of growth can use up. */
  private static final double NEAR_PERCENT = 25;

  final OperatingPoint point;
  public final Network network;
  public final Stability stability;
  public final List<LineFlow> lines;
  public final Phases phases;

  /** Worst first. */
  final List<Limit> broken;

  private final Set<String> brokenBuses;
  private final Set<String> overloadedLines;

  public PointValues(OperatingPoint point) {
    this.point = point;
    network = point.feeder().network();
    stability = Stability.of(point);
    lines = point.lines();
    phases = new Phases(point);
    broken = Limit.brokenAt(point);
    brokenBuses = ids(LimitType.VOLTAGE);
    overloadedLines = ids(LimitType.RATING);
  }

  public boolean outsideLimits(int bus) {
    return brokenBuses.contains(network.buses().get(bus).id());
  }

  int busesOutsideLimits() {
    return brokenBuses.size();
  }

  public boolean overloaded(int line) {
    return overloadedLines.contains(lines.get(line).id());
  }

  public double loadingPercent(int line) {
    return lines.get(line).loadingPercent();
  }

  /** The declared tables of the point, with a price by the position of the bus; NaN is none. */
  public ResultTables tables(IntToDoubleFunction price) {
    return new ResultTables(point, stability::phi, price, 1);
  }

  /** Whether collapse is near enough to matter more than the limits that are kept. */
  boolean nearCollapse() {
    return !(point.loadMarginPercent() > NEAR_PERCENT);
  }

  /** The ids of the elements that violate a limit of these types. */
  Set<String> ids(LimitType... types) {
    return broken.stream()
        .filter(limit -> List.of(types).contains(limit.type()))
        .map(Limit::id)
        .collect(Collectors.toSet());
  }
}
