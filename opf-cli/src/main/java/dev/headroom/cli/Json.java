package dev.headroom.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.headroom.options.internal.Flags;
import dev.headroom.options.internal.Options;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Streams one JSON object. A number that is not finite is null. */
final class Json implements AutoCloseable {
  private interface Step {
    void run(JsonGenerator generator) throws IOException;
  }

  /** The keys whose text may hold the library's advice. */
  private static final Set<String> PROSE = Set.of("message", "warnings");

  private final PrintWriter out;
  private final JsonGenerator generator;

  /** Opens the object. */
  Json(PrintWriter out) {
    this.out = out;
    try {
      generator =
          JsonFactory.builder()
              .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
              .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
              .build()
              .createGenerator(out);
      generator.writeStartObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Options.Value<String> option(Options options) {
    return options.flag("--json", "Print one JSON object instead of text.");
  }

  Json put(String key, @Nullable String value) {
    return write(g -> g.writeStringField(key, value == null ? null : shown(key, value)));
  }

  Json put(String key, double value) {
    return Double.isFinite(value) ? write(g -> g.writeNumberField(key, value + 0.0)) : putNull(key);
  }

  Json put(String key, long value) {
    return write(g -> g.writeNumberField(key, value));
  }

  Json put(String key, boolean value) {
    return write(g -> g.writeBooleanField(key, value));
  }

  Json put(String key, List<String> values) {
    array(key);
    values.forEach(value -> write(g -> g.writeString(shown(key, value))));
    return end();
  }

  Json putNull(String key) {
    return write(g -> g.writeNullField(key));
  }

  Json object(String key) {
    return write(g -> g.writeObjectFieldStart(key));
  }

  Json array(String key) {
    return write(g -> g.writeArrayFieldStart(key));
  }

  /** Opens an object in an array. */
  Json item() {
    return write(JsonGenerator::writeStartObject);
  }

  /** Closes the innermost object or array. */
  Json end() {
    return write(
        generator.getOutputContext().inArray()
            ? JsonGenerator::writeEndArray
            : JsonGenerator::writeEndObject);
  }

  @Override
  public void close() {
    write(JsonGenerator::close);
    out.println();
  }

  private static String shown(String key, String text) {
    return PROSE.contains(key) ? Flags.added(text) : text;
  }

  private Json write(Step step) {
    try {
      step.run(generator);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }
}
