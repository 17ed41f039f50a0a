package dev.headroom.report;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.io.internal.OutputFiles;
import dev.headroom.io.internal.ResultTables;
import dev.headroom.io.internal.Schema;
import dev.headroom.network.Network;
import dev.headroom.report.internal.map.Features;
import dev.headroom.report.internal.pages.PointValues;
import dev.headroom.stability.Hosting;
import dev.headroom.tables.internal.StudyTables;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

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
    ResultTables tables = values.tables(pricePerMwh);
    Schema<ResultTables, Integer> buses = ResultTables.buses();
    Schema<ResultTables, Integer> lines = ResultTables.lines();
    return new GeoJson(
        new Features(
            values.network,
            k -> {
              Map<String, @Nullable Object> bus = buses.object(tables, k);
              values.phases.numbers().forEach(n -> bus.put("vmPu" + n, values.phases.vmPu(n, k)));
              bus.put("violated", values.outsideLimits(k));
              return bus;
            },
            k -> {
              Map<String, @Nullable Object> line = lines.object(tables, k);
              line.put("violated", values.overloaded(k));
              return line;
            }));
  }

  /** The capacity of each bus. The properties are null at a bus that was not studied. */
  public static GeoJson hosting(Network network, List<Hosting.Capacity> capacities) {
    Map<Integer, Hosting.Capacity> byBus = new HashMap<>();
    capacities.forEach(each -> byBus.put(network.busIndex(each.bus()), each));
    Schema<StudyTables.Request, Hosting.Capacity> table = StudyTables.hosting();
    StudyTables.Request request = new StudyTables.Request(network, Double.NaN);
    IntFunction<Map<String, @Nullable Object>> ofBus =
        k -> {
          Hosting.Capacity each = byBus.get(k);
          Map<String, @Nullable Object> bus = new LinkedHashMap<>();
          // A map names the cause even where there is no answer, which the table does not.
          bus.put("limitedBy", each == null ? null : each.bottleneck().cause());
          for (String key : List.of("status", "capacityMw", "limit")) {
            bus.put(key, each == null ? null : table.column(key).value().apply(request, each));
          }
          return bus;
        };
    return new GeoJson(new Features(network, ofBus, k -> new HashMap<>()));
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
