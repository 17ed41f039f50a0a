package dev.headroom.report.internal.pages;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.LineFlow;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.plugin.LimitType;
import dev.headroom.stability.Stability;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

  /** The position of the most loaded line, if any has a rating. */
  Optional<Integer> mostLoaded() {
    return highest(lines.size(), this::loadingPercent);
  }

  /** The position of the bus with the most unbalance, if any has three phases. */
  Optional<Integer> mostUnbalanced() {
    return highest(network.buses().size(), point::unbalancePercent);
  }

  private static Optional<Integer> highest(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count)
        .filter(k -> !Double.isNaN(value.applyAsDouble(k)))
        .boxed()
        .max(Comparator.comparingDouble(value::applyAsDouble));
  }

  /** Whether collapse is near enough to matter more than the limits that are kept. */
  boolean nearCollapse() {
    return !(point.loadMarginPercent() > NEAR_PERCENT);
  }

  private Set<String> ids(LimitType type) {
    return broken.stream()
        .filter(limit -> limit.type() == type)
        .map(Limit::id)
        .collect(Collectors.toSet());
  }
}
