package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.json.Draft;
import dev.headroom.io.internal.json.Element;
import dev.headroom.io.internal.json.Json;
import dev.headroom.network.InputException;
import dev.headroom.network.Location;
import dev.headroom.network.Notice;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads where the buses are: from their GeoJSON in version 3, from a table of its own before. */
record Coordinates(Draft draft) {
  private static final String DAMAGED = "damaged coordinates are left out";

  void read(Net net) {
    try {
      net.each("bus_geodata", row -> locate(row, Coordinates::fromColumns));
    } catch (InputException e) {
      draft.network.warn(Notice.of("damaged-data", DAMAGED + ": the table bus_geodata"));
    }
    net.each("bus", row -> locate(row, Coordinates::fromGeoJson));
  }

  private void locate(Element row, Function<Element, Optional<Location>> reader) {
    try {
      if (draft.buses.containsKey(row.index())) {
        reader.apply(row).ifPresent(location -> draft.network.locate(row.index(), location));
      }
    } catch (InputException e) {
      draft.warn(row, "damaged-data", DAMAGED);
    }
  }

  private static Optional<Location> fromColumns(Element row) {
    return row.has("x") && row.has("y")
        ? Optional.of(new Location(row.number("x"), row.number("y")))
        : Optional.empty();
  }

  private static Optional<Location> fromGeoJson(Element row) {
    if (List.of("", "null", "None", "nan").contains(row.text("geo"))) {
      return Optional.empty();
    }
    Object shape =
        row.raw("geo") instanceof String text ? Json.object("geo", text) : row.raw("geo");
    Object point = shape instanceof Map<?, ?> map ? map.get("coordinates") : null;
    // A busbar may be drawn as a line, of which the first point serves.
    while (point instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof List) {
      point = list.get(0);
    }
    if (point instanceof List<?> pair
        && pair.size() >= 2
        && pair.get(0) instanceof Double x
        && pair.get(1) instanceof Double y) {
      return Optional.of(new Location(x + 0.0, y + 0.0));
    }
    throw row.wrong("geo", "a GeoJSON point");
  }
}
