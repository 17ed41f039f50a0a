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
    return write(() -> json.writeFieldName(key)).add(value);
  }

  /** Adds such a value to an array. */
  public JsonOutput add(@Nullable Object value) {
    if (value instanceof Schema.Rows<?, ?> rows) {
      return rows(rows);
    } else if (value instanceof List<?> list) {
      write(json::writeStartArray);
      list.forEach(this::add);
      return end();
    } else if (value instanceof Map<?, ?> map) {
      item();
      map.forEach(
          (key, each) ->
              put(key instanceof Enum<?> constant ? Field.word(constant) : key.toString(), each));
      return end();
    } else if (value instanceof Double number) {
      return write(
          Double.isFinite(number) ? () -> json.writeNumber(number + 0.0) : json::writeNull);
    }
    return write(
        () -> json.writeObject(value instanceof Enum<?> constant ? Field.word(constant) : value));
  }

  private <C, T> JsonOutput rows(Schema.Rows<C, T> rows) {
    write(json::writeStartArray);
    rows.items().forEach(row -> item().putAll(rows.schema(), rows.context(), row).end());
    return end();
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
