package dev.headroom.unbalanced.internal;

import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.PhaseLoad;
import dev.headroom.unbalanced.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A network whose devices are being changed. Its state and its limits carry over to the next.
 *
 * @param changed the ids of the devices that were replaced or added
 */
public record Revision(Network origin, Set<String> changed) {
  /** The devices of a network, with the powers, taps and steps that they have in it. */
  public static Plan plan(Network network) {
    if (!(network.devices() instanceof DeviceModel model)) {
      throw new InputException(network.name() + ": it is balanced, and has no devices by phase");
    }
    Map<String, Load> loads = byId(network.loads(), Load::id);
    Map<String, Generator> generators = byId(network.generators(), Generator::id);
    Plan plan = model.inventory.plan();
    List<Device> devices = new ArrayList<>(plan.devices());
    devices.replaceAll(each -> model.moved(each, network.positions()));
    devices.replaceAll(each -> powered(each, loads.get(each.id()), generators.get(each.id())));
    return plan.with(devices, plan.spare());
  }

  private static Device powered(Device device, @Nullable Load load, @Nullable Generator unit) {
    if (device instanceof PhaseLoad d && load != null) {
      double kw = 1000 * load.pMw();
      double kvar = 1000 * load.qMvar();
      return new PhaseLoad(
          d.id(), d.terminal(), d.phases(), d.connection(), d.kv(), kw, kvar, d.response());
    } else if (device instanceof PhaseGenerator d && unit != null) {
      double kw = 1000 * unit.pMw();
      double kvar = 1000 * unit.qMvar();
      return new PhaseGenerator(
          d.id(),
          d.terminal(),
          d.phases(),
          d.connection(),
          d.kv(),
          kw,
          kvar,
          d.response(),
          d.inverter());
    }
    return device instanceof Source d && unit != null
        ? new Source(d.id(), d.terminal(), d.kv(), unit.vmPu(), unit.vaDeg(), d.rOhm(), d.xOhm())
        : device;
  }

  /** A network that was made anew, with all of the origin that its changed devices do not say. */
  public Network carriedTo(Network made) {
    Map<String, Bus> buses = byId(origin.buses(), Bus::id);
    Map<String, Line> lines = byId(origin.lines(), Line::id);
    Network rated = made.withMaxLoading(permittedPercent());
    List<Bus> limited = new ArrayList<>();
    for (Bus bus : made.buses()) {
      Bus was = buses.getOrDefault(bus.id(), bus);
      limited.add(bus.withLimits(was.minVmPu(), was.maxVmPu()));
    }
    List<Line> switched = new ArrayList<>();
    for (Line line : rated.lines()) {
      Line was = changed.contains(line.id()) ? line : lines.getOrDefault(line.id(), line);
      switched.add(line.withRating(was.limits().ratingMva()).withInService(was.inService()));
    }
    Map<String, Generator> before = byId(origin.generators(), Generator::id);
    List<Generator> generators = merged(origin.generators(), made.generators(), Generator::id);
    generators.replaceAll(
        each -> {
          Generator was = before.getOrDefault(each.id(), each);
          return each.withCost(was.cost(), was.reactiveCost());
        });
    return rated
        .withBuses(limited)
        .withLines(switched)
        .withLoads(merged(origin.loads(), made.loads(), Load::id))
        .withGenerators(generators)
        .withControls(origin.controls())
        .withReactiveLimits(origin.reactiveLimits());
  }

  private double permittedPercent() {
    return IntStream.range(0, origin.lines().size())
        .filter(k -> Double.isFinite(origin.rating(k).leastMva()))
        .mapToDouble(k -> 100 * (origin.permittedMva(k, true) / origin.rating(k).fromMva()))
        .findFirst()
        .orElse(100);
  }

  /** The origin's elements in their order, with those of the changed devices in their place. */
  private <T> List<T> merged(List<T> before, List<T> made, Function<T, String> id) {
    Map<String, T> all = byId(before, id);
    Map<String, T> fresh = byId(made, id);
    all.keySet().removeIf(each -> changed.contains(each) && !fresh.containsKey(each));
    fresh.keySet().retainAll(changed);
    all.putAll(fresh);
    return new ArrayList<>(all.values());
  }

  private static <T> Map<String, T> byId(List<T> elements, Function<T, String> id) {
    Map<String, T> found = new LinkedHashMap<>();
    elements.forEach(each -> found.put(id.apply(each), each));
    return found;
  }
}
