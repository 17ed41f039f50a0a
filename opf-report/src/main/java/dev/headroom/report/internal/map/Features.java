package dev.headroom.report.internal.map;

import dev.headroom.io.internal.JsonOutput;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Line;
import dev.headroom.network.Location;
import dev.headroom.network.Network;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the buses and lines of a network as a GeoJSON feature collection, a feature a row.
 *
 * @param ofBus the properties of the bus at a position, besides those that the network gives
 */
public record Features(
    Network network,
    IntFunction<Map<String, @Nullable Object>> ofBus,
    IntFunction<Map<String, @Nullable Object>> ofLine) {
  public void writeTo(Writer writer) {
    Coordinates coordinates = new Coordinates(network);
    try (JsonOutput json = new JsonOutput(writer)) {
      // GeoJSON has no member that says "not on the earth", and readers pass over one of our own.
      json.put("type", "FeatureCollection")
          .put("geographic", coordinates.geographic())
          .array("features");
      for (int k = 0; k < network.buses().size(); k++) {
        Bus bus = network.buses().get(k);
        Map<String, @Nullable Object> properties = properties(ElementKind.BUS, bus.id());
        properties.put("baseKv", bus.baseKv());
        properties.putAll(ofBus.apply(k));
        write(json, Stream.of(bus.id()).map(coordinates::of).toList(), properties);
      }
      for (int k = 0; k < network.lines().size(); k++) {
        Line line = network.lines().get(k);
        Map<String, @Nullable Object> properties = properties(ElementKind.LINE, line.id());
        properties.put("from", line.from());
        properties.put("to", line.to());
        properties.putAll(ofLine.apply(k));
        write(json, Stream.of(line.from(), line.to()).map(coordinates::of).toList(), properties);
      }
      json.end();
    }
  }

  private Map<String, @Nullable Object> properties(ElementKind kind, String id) {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    properties.put("kind", kind);
    properties.put("id", id);
    properties.put("name", network.nameOf(kind, id).orElse(null));
    return properties;
  }

  private static void write(
      JsonOutput json, List<Optional<Location>> places, Map<String, @Nullable Object> properties) {
    List<List<Double>> known =
        places.stream().flatMap(Optional::stream).map(at -> List.of(at.x(), at.y())).toList();
    json.item().put("type", "Feature");
    if (known.size() < places.size()) {
      json.put("geometry", null);
    } else {
      json.object("geometry").put("type", known.size() > 1 ? "LineString" : "Point");
      json.put("coordinates", known.size() > 1 ? known : known.get(0)).end();
    }
    json.put("properties", properties).end().newLine();
  }
}
