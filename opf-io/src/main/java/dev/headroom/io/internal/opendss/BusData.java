package dev.headroom.io.internal.opendss;

import dev.headroom.network.Location;
import dev.headroom.unbalanced.internal.Check;
import java.util.List;
import java.util.Map;

/** The commands that give buses coordinates and voltage bases. */
final class BusData {
  private BusData() {}

  /** SetkVBase: a bus, and its kV between phases unless that is named kVLN. */
  static void setBase(Tokens tokens, Catalogue catalogue) {
    String bus = tokens.require("the bus").terminal().bus();
    double kv = tokens.require("the voltage").number();
    Check.positive(bus, "the base voltage", kv);
    catalogue.basesKv.put(bus, tokens.name().equals("kvln") ? kv * Math.sqrt(3) : kv);
  }

  /** SetBusXY. */
  static void setLocation(Tokens tokens, Catalogue catalogue) {
    List<String> order = List.of("bus", "x", "y");
    Value[] values = {Value.EMPTY, Value.EMPTY, Value.EMPTY};
    for (int k = 0; tokens.next(); k++) {
      k = tokens.name().isEmpty() ? k : order.indexOf(tokens.name());
      if (k < 0 || k >= values.length) {
        throw new Refusal("SetBusXY takes a bus, x and y");
      }
      values[k] = tokens.value();
    }
    Location location = new Location(values[1].number(), values[2].number());
    catalogue.locations.put(values[0].lower(), location);
  }

  /**
   * Rows of a bus and two numbers. They change no answer, so what is wrong with them only warns.
   */
  static void readLocations(String path, boolean latitudeFirst, Catalogue catalogue) {
    ScriptFiles.Lines lines;
    try {
      lines = catalogue.files.open(catalogue.files.folder, path);
    } catch (ScriptFiles.Missing e) {
      catalogue.note("ignored-data", "A file of bus coordinates is missing", path);
      return;
    }
    for (int row = 0; lines.next(); row++) {
      Tokens tokens = lines.tokens(Map.of());
      if (tokens.next()) {
        String bus = tokens.value().lower();
        double first = tokens.next() ? Value.plain(tokens.value().text()) : Double.NaN;
        double second = tokens.next() ? Value.plain(tokens.value().text()) : Double.NaN;
        if (Double.isFinite(first + second)) {
          catalogue.locations.put(
              bus, latitudeFirst ? new Location(second, first) : new Location(first, second));
        } else if (row > 0) {
          String words = "Rows that hold no bus coordinates are passed over";
          catalogue.note("damaged-data", words, lines.place().toString());
        }
      }
    }
  }
}
