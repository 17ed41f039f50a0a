package dev.headroom.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.headroom.io.internal.InputFiles;
import dev.headroom.io.internal.TextReader;
import dev.headroom.network.InputException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses JSON into maps, lists, strings, doubles, booleans and nulls. */
public final class Json {
  private static final int MAX_DEPTH = 200;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(InputFiles.MAX_BYTES).build())
          .build();

  private Json() {}

  /** Parses a file, in the encoding given or the one detected. */
  public static Map<?, ?> object(String file, byte[] content, @Nullable Charset encoding) {
    return object(file, TextReader.of(content, encoding));
  }

  /** Parses JSON that was stored in a string. */
  public static Map<?, ?> object(String place, String text) {
    return object(place, new StringReader(text));
  }

  /** Parses one object. Messages begin with the place. */
  private static Map<?, ?> object(String place, Reader text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      try {
        if (!(value(parser, parser.nextToken(), 1) instanceof Map<?, ?> object)) {
          throw new InputException(place + ": a JSON object is expected, not a list or a value");
        } else if (parser.nextToken() != null) {
          throw new JsonParseException(parser, "there is more after the end of the object");
        }
        return object;
      } catch (JsonProcessingException e) {
        JsonLocation at = e.getLocation() != null ? e.getLocation() : parser.currentLocation();
        String where = place + ", line " + at.getLineNr() + ", column " + at.getColumnNr();
        boolean guessed = text instanceof TextReader decoded && decoded.guessedCodePage();
        String advice = guessed ? "; the file is not Unicode, so save it as UTF-8" : "";
        throw new InputException(
            where + ": not valid JSON: " + plain(e.getOriginalMessage()) + advice, e);
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(place, e);
    }
  }

  /** A parser's message without its advice to programmers. */
  private static String plain(String message) {
    return message.contains("end-of-input")
        ? "the text ends too early"
        : message.replaceFirst("(?s)( \\(for | \\(start marker|, from `|: enable `).*", "");
  }

  private static @Nullable Object value(JsonParser parser, @Nullable JsonToken token, int depth)
      throws IOException {
    if (token == null) {
      throw new JsonParseException(parser, "end-of-input");
    } else if (depth > MAX_DEPTH) {
      throw new JsonParseException(
          parser, "nested deeper than the limit of " + MAX_DEPTH + " levels");
    }
    return switch (token) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          members.put(key, value(parser, parser.nextToken(), depth + 1));
        }
        yield members;
      }
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        for (JsonToken t = parser.nextToken(); t != JsonToken.END_ARRAY; t = parser.nextToken()) {
          items.add(value(parser, t, depth + 1));
        }
        yield items;
      }
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }
}
