package dev.headroom.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Streams one JSON object. A number that is not finite is null. */
public final class JsonOutput implements AutoCloseable {
  private interface Step {
    void run() throws IOException;
  }

  private final JsonGenerator json;

  /** Opens the object. */
  public JsonOutput(Writer out) {
    try {
      json =
          JsonFactory.builder()
              .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
              .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
              .build()
              .createGenerator(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    item();
  }

  /**
   * The value is a text, a number, a flag, a constant, rows of a table, or a list or map of such.
   */
  public JsonOutput put(String key, @Nullable Object value) {
    try {
      json.writeFieldName(key);
      add(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    return this;
  }

  private void add(@Nullable Object value) throws IOException {
    if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof Double number && Double.isFinite(number)) {
      json.writeNumber(number + 0.0);
    } else if (value == null || value instanceof Double) {
      json.writeNull();
    } else if (value instanceof Schema.Rows<?, ?> rows) {
      addRows(rows);
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object each : list) {
        add(each);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      map.forEach(
          (key, each) ->
              put(key instanceof Enum<?> constant ? Field.word(constant) : key.toString(), each));
      json.writeEndObject();
    } else {
      json.writeObject(value instanceof Enum<?> constant ? Field.word(constant) : value);
    }
  }

  private <C, T> void addRows(Schema.Rows<C, T> rows) throws IOException {
    json.writeStartArray();
    for (T row : rows.items()) {
      json.writeStartObject();
      putAll(rows.schema(), rows.context(), row);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Puts the columns of a row into the open object. */
  public <C, T> JsonOutput putAll(Schema<C, T> schema, C context, T row) {
    schema.forEachKey(context, row, this::put);
    return this;
  }

  public JsonOutput object(String key) {
    return write(() -> json.writeObjectFieldStart(key));
  }

  public JsonOutput array(String key) {
    return write(() -> json.writeArrayFieldStart(key));
  }

  /** Opens an object in an array. */
  public JsonOutput item() {
    return write(json::writeStartObject);
  }

  /** Closes the innermost object or array. */
  public JsonOutput end() {
    return write(json.getOutputContext().inArray() ? json::writeEndArray : json::writeEndObject);
  }

  public JsonOutput newLine() {
    return write(() -> json.writeRaw('\n'));
  }

  @Override
  public void close() {
    end().newLine().write(json::close);
  }

  private JsonOutput write(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    return this;
  }
}
