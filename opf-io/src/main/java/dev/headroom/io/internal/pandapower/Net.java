package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.LocatedException;
import dev.headroom.io.internal.json.Element;
import dev.headroom.io.internal.json.Json;
import dev.headroom.network.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The members of a pandapower net, taken out of their wrappers on demand. */
record Net(String file, Map<?, ?> members) {
  static final String WRAPPED = "_object";

  static Net of(String file, Map<?, ?> root) {
    Object inner = root.containsKey(WRAPPED) ? root.get(WRAPPED) : root;
    if (inner instanceof String text) {
      inner = Json.object(file + ", " + WRAPPED, text);
    }
    if (!(inner instanceof Map<?, ?> members) || !members.containsKey("bus")) {
      throw new InputException(file + ": this pandapower object is not a net: it has no bus table");
    }
    return new Net(file, members);
  }

  /** A member that is not a table. */
  @Nullable Object scalar(String name) {
    return unwrapped(members.get(name));
  }

  /** NumPy's scalars and arrays have wrappers of their own. */
  static @Nullable Object unwrapped(@Nullable Object value) {
    return value instanceof Map<?, ?> map && map.containsKey(WRAPPED) ? map.get(WRAPPED) : value;
  }

  /** Whether the powers are in kW with generation negative, as before version 2. */
  boolean isBeforeVersion2() {
    boolean wrapped = !(members.get("bus") instanceof Map<?, ?> bus && bus.containsKey("vn_kv"));
    Set<?> load = columns("load");
    return !wrapped
        || (members.containsKey("sn_kva") && !members.containsKey("sn_mva"))
        || (load.contains("p_kw") && !load.contains("p_mw"));
  }

  private Set<?> columns(String name) {
    Object types = members.get(name) instanceof Map<?, ?> table ? table.get("dtype") : null;
    return types instanceof Map<?, ?> byColumn ? byColumn.keySet() : Set.of();
  }

  /** Whether a member is a table of things that are connected to a bus. */
  boolean isElementTable(String name) {
    Set<?> columns = columns(name);
    return columns.contains("in_service")
        && (columns.contains("bus") || columns.contains("from_bus"));
  }

  void each(String table, Consumer<Element> reader) {
    Element.each(file, table(table), reader);
  }

  void eachInService(String table, Consumer<Element> reader) {
    each(table, row -> Optional.of(row).filter(Net::inService).ifPresent(reader));
  }

  List<Element> table(String name) {
    if (members.get(name) == null) {
      return List.of();
    }
    String place = file + ", table " + name;
    Object frame = scalar(name);
    if (frame instanceof String text) {
      frame = Json.object(place, text);
    }
    if (frame instanceof Map<?, ?> empty && empty.isEmpty()) {
      return List.of();
    }
    if (!(frame instanceof Map<?, ?> split
        && split.get("columns") instanceof List<?> columns
        && split.get("index") instanceof List<?> index
        && split.get("data") instanceof List<?> data
        && index.size() == data.size())) {
      throw new LocatedException(
          place, "expected columns, an index and a row of data for each index");
    }
    Map<?, Integer> positions = Element.positions(place, columns);
    List<Element> rows = new ArrayList<>();
    for (int k = 0; k < data.size(); k++) {
      String id = Element.idOf(index.get(k));
      if (id.isEmpty()
          || !(data.get(k) instanceof List<?> cells && cells.size() == columns.size())) {
        throw new LocatedException(
            place + ", row " + (k + 1), "expected an index and " + columns.size() + " values");
      }
      rows.add(new Element(name, id, positions, cells));
    }
    return rows;
  }

  static double scaled(Element row, String field) {
    return row.number(field) * row.number("scaling", 1) + 0.0;
  }

  static boolean inService(Element element) {
    return element.flag("in_service", true);
  }
}
