package dev.headroom.stability.internal.hosting;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.plugin.LimitType;
import dev.headroom.stability.Bottleneck.Cause;
import dev.headroom.stability.Hosting.Capacity;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One state of the loads and generators, with its power flow. Safe to share between threads. */
final class Scenario {

  private final Criteria criteria;
  private final FlowResult flow;
  final Feeder feeder;

  /** Null if there is no power flow. */
  private final @Nullable BaseCase whole;

  /** Null if the network is studied as a whole. */
  private final @Nullable FeederSplit split;

  private final Map<Integer, BaseCase> parts = new ConcurrentHashMap<>();

  Scenario(Network given, Criteria criteria) {
    this.criteria = criteria;
    Network network = PowerFlow.settleWithinBounds(given);
    flow = PowerFlow.solve(network);
    OperatingPoint base = flow.point().orElse(null);
    feeder = base == null ? Feeder.of(network) : base.feeder();
    whole = base == null ? null : new BaseCase(base, criteria);

    // A plugin or a floor on VSIA may tie feeders together, and so does a source to be relieved.
    boolean tied =
        !criteria.plain()
            || (whole != null
                && whole.dispatches
                && whole.limits.broken.stream().anyMatch(Scenario::ofSource));
    split = base == null || tied || network.byPhase() ? null : new FeederSplit(base);
  }

  static boolean ofSource(Limit limit) {
    return limit.type() == LimitType.SOURCE_ACTIVE_POWER
        || limit.type() == LimitType.SOURCE_REACTIVE_POWER;
  }

  /** The limits that hold, and are broken with nothing added. */
  List<Limit> brokenLimits() {
    return whole == null || !criteria.limits() ? List.of() : Limit.brokenAt(whole.base);
  }

  /** The feeder of a node as a network of its own, if it can be studied so. */
  private BaseCase partOf(int node, BaseCase all) {
    return split == null
        ? all
        : parts.computeIfAbsent(
            split.feederOf(node), head -> alone(split.network(head)).orElse(all));
  }

  private Optional<BaseCase> alone(Network network) {
    return PowerFlow.solve(network).point().map(base -> new BaseCase(base, criteria));
  }

  /** Studies some buses, on one thread. */
  final class Visit {
    private final Map<BaseCase, CapacitySearch> searches = new HashMap<>();

    /** True only if the capacity of a bus is at least this. */
    boolean surelyTakes(String bus, double mw) {
      int node = node(bus);
      return node >= 0 && whole != null && search(partOf(node, whole)).surelyTakes(bus, mw);
    }

    Capacity at(String bus) {
      int node = node(bus);
      if (node < 0) {
        return Capacities.without(bus, Status.INFEASIBLE, "The bus has no path to a source.");
      } else if (whole == null) {
        return withoutPowerFlow(bus);
      }
      CapacitySearch search = search(partOf(node, whole));
      Capacity held = search.held(bus);
      if (split == null) {
        return search.dispatched(held);
      }
      double elsewhere = split.minVoltageOutside(split.feederOf(node));
      Capacity found = shared(held, whole) ? held : search.dispatched(held);
      found = Capacities.beside(found, elsewhere);
      return shared(found, whole) ? search(whole).dispatched(found) : found;
    }

    /** Whether generators in other feeders could relieve the limit. */
    private boolean shared(Capacity found, BaseCase all) {
      return all.dispatches && found.bottleneck().cause() == Cause.SOURCE;
    }

    /** Only a dispatch can give a power flow, and then no voltage has a value to change from. */
    private Capacity withoutPowerFlow(String bus) {
      HostingRequest request = criteria.request();
      boolean dispatches = !request.held() && BaseCase.hasFreeGenerator(feeder);
      return dispatches && Double.isInfinite(request.maxChangePercent())
          ? Capacities.of(bus, request.barrier().solve(request.study(feeder.network(), bus)), false)
          : Capacities.without(bus, flow.status(), flow.message());
    }

    private int node(String bus) {
      return feeder.nodeOfBus(feeder.network().busIndex(bus));
    }

    private CapacitySearch search(BaseCase part) {
      return searches.computeIfAbsent(part, CapacitySearch::new);
    }
  }
}
