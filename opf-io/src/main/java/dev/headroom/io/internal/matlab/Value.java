package dev.headroom.io.internal.matlab;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The value of a variable. */
public sealed interface Value permits Matrix, Value.Text, Value.Struct, Value.Opaque {
  /** A string, or a row of characters. */
  record Text(String text) implements Value {}

  /** A single structure. */
  record Struct(Map<String, Value> fields) implements Value {
    Struct with(String name, Value value) {
      Map<String, Value> changed = new LinkedHashMap<>(fields);
      changed.put(name, value);
      return new Struct(changed);
    }
  }

  /**
   * A cell array, structure array or character matrix. These hold names and notes, and computing
   * with one is an error.
   *
   * @param texts its items if it was written as a list of texts, and otherwise none
   */
  record Opaque(boolean empty, List<String> texts) implements Value {
    public Opaque(boolean empty) {
      this(empty, List.of());
    }
  }
}
