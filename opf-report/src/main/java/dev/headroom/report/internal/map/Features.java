package dev.headroom.report.internal.map;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Line;
import dev.headroom.network.Location;
import dev.headroom.network.Network;
import dev.headroom.report.internal.html.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the buses and lines of a network as a GeoJSON feature collection, a feature a row. */
public record Features(Network network, List<Property> ofBuses, List<Property> ofLines) {
  /**
   * A value for each bus or line, by its position in the network: a number, a truth value, an
   * enum's constant, a text or null.
   */
  public record Property(String name, IntFunction<@Nullable Object> value) {
    /** Taken from the results that some positions have. */
    public static <T> Property of(String name, Map<Integer, T> results, Function<T, Object> value) {
      return new Property(name, k -> Optional.ofNullable(results.get(k)).map(value).orElse(null));
    }
  }

  public void writeTo(Writer writer) throws IOException {
    Coordinates coordinates = new Coordinates(network);
    JsonGenerator json = new JsonFactory().createGenerator(writer);
    json.writeStartObject();
    json.writeStringField("type", "FeatureCollection");
    // GeoJSON has no member that says "not on the earth", and readers pass over one of our own.
    json.writeBooleanField("geographic", coordinates.geographic());
    json.writeArrayFieldStart("features");
    for (int k = 0; k < network.buses().size(); k++) {
      Bus bus = network.buses().get(k);
      begin(json, ElementKind.BUS, bus.id(), Stream.of(bus.id()).map(coordinates::of).toList());
      json.writeNumberField("baseKv", bus.baseKv());
      end(json, ofBuses, k);
    }
    for (int k = 0; k < network.lines().size(); k++) {
      Line line = network.lines().get(k);
      begin(
          json,
          ElementKind.LINE,
          line.id(),
          Stream.of(line.from(), line.to()).map(coordinates::of).toList());
      json.writeStringField("from", line.from());
      json.writeStringField("to", line.to());
      end(json, ofLines, k);
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  private void begin(
      JsonGenerator json, ElementKind kind, String id, List<Optional<Location>> places)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeFieldName("geometry");
    if (places.stream().allMatch(Optional::isPresent)) {
      geometry(json, places.stream().map(Optional::orElseThrow).toList());
    } else {
      json.writeNull();
    }
    json.writeObjectFieldStart("properties");
    field(json, "kind", kind);
    field(json, "id", id);
    field(json, "name", network.nameOf(kind, id).orElse(null));
  }

  private static void geometry(JsonGenerator json, List<Location> places) throws IOException {
    boolean line = places.size() > 1;
    json.writeStartObject();
    json.writeStringField("type", line ? "LineString" : "Point");
    json.writeFieldName("coordinates");
    if (line) {
      json.writeStartArray();
    }
    for (Location at : places) {
      json.writeArray(new double[] {at.x(), at.y()}, 0, 2);
    }
    if (line) {
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private static void end(JsonGenerator json, List<Property> properties, int position)
      throws IOException {
    for (Property property : properties) {
      field(json, property.name(), property.value().apply(position));
    }
    json.writeEndObject();
    json.writeEndObject();
    json.writeRaw('\n');
  }

  private static void field(JsonGenerator json, String name, @Nullable Object value)
      throws IOException {
    if (value instanceof Enum<?> constant) {
      json.writeStringField(name, Words.word(constant).replace(' ', '-'));
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.writeNullField(name);
    } else {
      json.writeObjectField(name, value);
    }
  }
}
