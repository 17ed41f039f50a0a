package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.json.Element;
import dev.headroom.io.internal.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A Python object in a table, such as a controller: the name of its class, and its attributes. */
record SavedObject(Element row, String kind, Map<?, ?> attributes) {
  static SavedObject in(Element row) {
    Map<?, ?> wrapper = map(row, row.raw(row.hasColumn("object") ? "object" : "controller"));
    return new SavedObject(
        row, String.valueOf(wrapper.get("_class")), map(row, wrapper.get(Net.WRAPPED)));
  }

  private static Map<?, ?> map(Element row, @Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map;
    } else if (value instanceof String text) {
      return Json.object("its object", text);
    }
    throw row.wrong("object", "a saved object");
  }

  /** How many values an attribute has. */
  int count(String attribute) {
    return Net.unwrapped(attributes.get(attribute)) instanceof List<?> list ? list.size() : 1;
  }

  /** The attributes as a row, with one item of each that is a list. */
  Element part(int k) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (Object attribute : attributes.values()) {
      Object value = Net.unwrapped(attribute);
      cells.add(
          value instanceof List<?> list && k < list.size() ? Net.unwrapped(list.get(k)) : value);
    }
    return new Element(
        row.table(), row.index(), Element.positions(row.id(), attributes.keySet()), cells);
  }

  double[] numbers(String attribute) {
    return IntStream.range(0, count(attribute))
        .mapToDouble(k -> part(k).number(attribute))
        .toArray();
  }
}
