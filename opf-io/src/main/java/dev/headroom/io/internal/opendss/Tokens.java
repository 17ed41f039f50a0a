package dev.headroom.io.internal.opendss;

import java.util.Locale;
import java.util.Map;

/**
 * The parameters of one line: values, each with a name before an equals sign or without. Blanks and
 * commas part them, five pairs of marks quote them without nesting, and {@code !} or {@code //}
 * ends the line.
 */
final class Tokens {
  private static final String OPENING = "\"'([{";
  private static final String CLOSING = "\"')]}";

  private final char[] text;
  private final int end;
  private final Map<String, Value> variables;
  private int at;
  private char delimiter;
  private String name = "";
  private Value value = Value.EMPTY;

  Tokens(char[] text, int start, int end, Map<String, Value> variables) {
    this.text = text;
    this.at = start;
    this.end = end;
    this.variables = variables;
  }

  static Tokens of(String text) {
    return new Tokens(text.toCharArray(), 0, text.length(), Map.of());
  }

  /** The parameters that are left, to be read again without some characters of the first name. */
  Tokens rest(int length) {
    skipBlanks();
    return new Tokens(text, Math.min(at + length, end), end, variables);
  }

  int remaining() {
    return end - at;
  }

  /** Moves to the next parameter, and tells whether it has a value. */
  boolean next() {
    name = "";
    value = token();
    if (delimiter == '=') {
      name = value.lower();
      value = token();
    }
    value = !variables.isEmpty() && value.text().startsWith("@") ? expanded(value) : value;
    return !value.text().isEmpty();
  }

  /** The next value, which must be there. */
  Value require(String what) {
    if (!next()) {
      throw new Refusal(what + " is missing");
    }
    return value;
  }

  /** Whether any value follows the empty one that ended the assignments. */
  boolean hidesMore() {
    boolean found = false;
    while (at < end && !found) {
      found = next();
    }
    return found;
  }

  /** In lower case; empty if the value has none. */
  String name() {
    return name;
  }

  Value value() {
    return value;
  }

  /** A variable's name ends at a dot, so that nodes or a property can follow it. */
  private Value expanded(Value reference) {
    String whole = reference.text();
    int dot = whole.indexOf('.') < 0 ? whole.length() : whole.indexOf('.');
    Value known = variables.get(whole.substring(0, dot).toLowerCase(Locale.ROOT));
    return known == null
        ? reference
        : new Value(known.text() + whole.substring(dot), known.quoted());
  }

  private Value token() {
    delimiter = ' ';
    skipBlanks();
    int start = at;
    int quote = at < end ? OPENING.indexOf(text[at]) : -1;
    int stop;
    if (quote >= 0) {
      start = ++at;
      char closing = CLOSING.charAt(quote);
      while (at < end && text[at] != closing) {
        at++;
      }
      stop = at;
      at = Math.min(at + 1, end);
    } else {
      while (at < end && !endsWord(text[at])) {
        at++;
      }
      stop = at;
    }
    skipBlanks();
    if (at < end && (text[at] == ',' || text[at] == '=')) {
      delimiter = text[at++];
    } else if (at < end && startsComment()) {
      at = end;
    }
    return stop == start
        ? Value.EMPTY
        : new Value(new String(text, start, stop - start), quote >= 0);
  }

  private boolean endsWord(char c) {
    return c <= '=' && (c <= ' ' || c == ',' || c == '=' || startsComment());
  }

  private boolean startsComment() {
    return text[at] == '!' || (text[at] == '/' && at + 1 < end && text[at + 1] == '/');
  }

  private void skipBlanks() {
    while (at < end && text[at] <= ' ') {
      at++;
    }
  }
}
