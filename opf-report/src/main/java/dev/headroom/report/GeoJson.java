package dev.headroom.report;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.LineFlow;
import dev.headroom.io.internal.OutputFiles;
import dev.headroom.network.Network;
import dev.headroom.report.internal.map.Features;
import dev.headroom.report.internal.map.Features.Property;
import dev.headroom.report.internal.pages.PointValues;
import dev.headroom.stability.Hosting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Results as GeoJSON: a point for each bus and a straight line for each line, at the file's own
 * coordinates. A feature that has none has a null geometry. Immutable.
 *
 * <pre>{@code
 * GeoJson.of(point).write(Path.of("network.geojson"));
 * }</pre>
 */
public final class GeoJson {
  private final Features features;

  private GeoJson(Features features) {
    this.features = features;
  }

  /** Whether any bus of a network has coordinates. */
  public static boolean hasCoordinates(Network network) {
    return network.buses().stream().anyMatch(bus -> network.location(bus.id()).isPresent());
  }

  /** The voltages, flows and loadings of a point, and which of them break a limit. */
  public static GeoJson of(OperatingPoint point) {
    return of(point, bus -> Double.NaN);
  }

  /** The same with a price at each bus, by its position in the network; NaN is none. */
  public static GeoJson of(OperatingPoint point, IntToDoubleFunction pricePerMwh) {
    PointValues values = new PointValues(point);
    List<LineFlow> lines = values.lines;
    List<Property> ofBuses = new ArrayList<>();
    ofBuses.add(new Property("vmPu", k -> point.buses().get(k).vmPu()));
    ofBuses.add(new Property("vaDeg", k -> point.buses().get(k).vaDeg()));
    for (int number : values.phases.numbers()) {
      ofBuses.add(new Property("vmPu" + number, k -> values.phases.vmPu(number, k)));
    }
    ofBuses.add(new Property("unbalancePercent", point::unbalancePercent));
    ofBuses.add(new Property("pricePerMwh", pricePerMwh::applyAsDouble));
    ofBuses.add(new Property("violated", values::outsideLimits));
    return new GeoJson(
        new Features(
            values.network,
            ofBuses,
            List.of(
                new Property("pMw", k -> lines.get(k).pMw()),
                new Property("qMvar", k -> lines.get(k).qMvar()),
                new Property("loadingPercent", values::loadingPercent),
                new Property("phi", values.stability::phi),
                new Property("violated", values::overloaded))));
  }

  /** The capacity of each bus. The properties are null at a bus that was not studied. */
  public static GeoJson hosting(Network network, List<Hosting.Capacity> capacities) {
    Map<Integer, Hosting.Capacity> byBus = new HashMap<>();
    capacities.forEach(each -> byBus.put(network.busIndex(each.bus()), each));
    return new GeoJson(
        new Features(
            network,
            List.of(
                Property.of("status", byBus, Hosting.Capacity::status),
                Property.of("capacityMw", byBus, Hosting.Capacity::capacityMw),
                Property.of("limitedBy", byBus, each -> each.bottleneck().cause()),
                Property.of("limit", byBus, each -> each.bottleneck().description())),
            List.of()));
  }

  /**
   * Writes the file whole or not at all.
   *
   * @throws dev.headroom.network.InputException if it cannot be written
   */
  public void write(Path file) {
    OutputFiles.write(file, features::writeTo);
  }
}
