package dev.headroom.io.internal.matlab;

import dev.headroom.io.internal.Decimals;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Reads words, numbers and symbols on demand, as MATLAB's tokens depend on their context. It works
 * on bytes: outside comments and strings the language is ASCII.
 */
final class Lexer {
  static final int END = -1;

  private final byte[] text;
  private int at;
  private int line = 1;

  Lexer(byte[] text) {
    this.text = text;
    if (peek() == 0xEF && peek(1) == 0xBB && peek(2) == 0xBF) {
      at = 3;
    }
  }

  int line() {
    return line;
  }

  int position() {
    return at;
  }

  void rewind(int position, int itsLine) {
    at = position;
    line = itsLine;
  }

  int peek() {
    return peek(0);
  }

  int peek(int ahead) {
    int index = at + ahead;
    return index < text.length ? text[index] & 0xFF : END;
  }

  void advance() {
    at++;
  }

  boolean take(char symbol) {
    if (peek() != symbol) {
      return false;
    }
    at++;
    return true;
  }

  boolean take(String symbol) {
    for (int k = 0; k < symbol.length(); k++) {
      if (peek(k) != symbol.charAt(k)) {
        return false;
      }
    }
    at += symbol.length();
    return true;
  }

  /** Takes a symbol if it comes after any space, which is skipped in either case. */
  boolean takeNext(char symbol) {
    skipSpace();
    return take(symbol);
  }

  boolean takeNewline() {
    if (!isNewline(peek())) {
      return false;
    }
    at += peek() == '\r' && peek(1) == '\n' ? 2 : 1;
    line++;
    return true;
  }

  /** Skips blanks, comments and continuations up to the end of the line; true if there were any. */
  boolean skipSpace() {
    int start = at;
    while (true) {
      int c = peek();
      if (isBlank(c) || c == 0xA0 || c == '\f' || c == 0x1A) {
        at++;
      } else if (c == 0xC2 && peek(1) == 0xA0) {
        at += 2;
      } else if (c == '%' || c == '#') {
        skipComment();
      } else if (c == '.' && peek(1) == '.' && peek(2) == '.') {
        skipLine();
        takeNewline();
      } else {
        return at > start;
      }
    }
  }

  private void skipComment() {
    int first = line;
    int depth = isBlockMark('{') ? 1 : 0;
    skipLine();
    while (depth > 0) {
      if (!takeNewline()) {
        line = first;
        throw new ScriptError("this block comment is never closed with %}");
      }
      while (isBlank(peek())) {
        at++;
      }
      depth += isBlockMark('{') ? 1 : isBlockMark('}') ? -1 : 0;
      skipLine();
    }
  }

  /** Whether a comment sign and this brace come next, alone on their line. */
  private boolean isBlockMark(char brace) {
    if ((peek() != '%' && peek() != '#') || peek(1) != brace) {
      return false;
    }
    int after = 2;
    while (isBlank(peek(after))) {
      after++;
    }
    int before = at - 1;
    while (before >= 0 && isBlank(text[before])) {
      before--;
    }
    boolean afterMark = before == 2 && text[0] == (byte) 0xEF;
    return (isNewline(peek(after)) || peek(after) == END)
        && (before < 0 || afterMark || isNewline(text[before]));
  }

  private void skipLine() {
    while (at < text.length && !isNewline(text[at])) {
      at++;
    }
  }

  boolean atNumber(int ahead) {
    return isDigit(peek(ahead)) || (peek(ahead) == '.' && isDigit(peek(ahead + 1)));
  }

  /** Reads a number without a sign. */
  double number() {
    int start = at;
    long digits = 0;
    int point = -1;
    boolean exact = true;
    int end = start;
    for (; end < text.length; end++) {
      int c = text[end];
      if (isDigit(c)) {
        exact &= digits < Decimals.FULL;
        digits = digits * 10 + (c - '0');
      } else if (c == '.' && point < 0 && !dotStartsSymbol(end - start)) {
        point = end;
      } else {
        break;
      }
    }
    at = end;
    int exponent = point < 0 ? 0 : point + 1 - end;
    int letter = peek() | 0x20;
    int sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
    if ((letter == 'e' || letter == 'd') && isDigit(peek(1 + sign))) {
      boolean negative = peek(1) == '-';
      int power = 0;
      for (at += 1 + sign; isDigit(peek()); at++) {
        power = Math.min(power * 10 + (peek() - '0'), 100_000);
      }
      exponent += negative ? -power : power;
    }
    double value = exact ? Decimals.nearest(digits, exponent) : Double.NaN;
    return Double.isNaN(value)
        ? Double.parseDouble(since(start).replace('d', 'e').replace('D', 'e'))
        : value;
  }

  private boolean dotStartsSymbol(int ahead) {
    int c = peek(ahead + 1);
    return c == '*' || c == '/' || c == '^' || c == '\'' || (c == '.' && peek(ahead + 2) == '.');
  }

  /** Reads a name; empty if none comes next. */
  String word() {
    int start = at;
    if (isLetter(peek())) {
      while (isLetter(peek()) || isDigit(peek())) {
        at++;
      }
    }
    return since(start);
  }

  String peekWord() {
    int start = at;
    String word = word();
    at = start;
    return word;
  }

  /** Reads text in single or double quotes, in which a doubled quote stands for itself. */
  String quoted() {
    int quote = peek();
    int start = ++at;
    while (peek() != quote || peek(1) == quote) {
      if (peek() == END || isNewline(peek())) {
        throw new ScriptError("text in quotes is not closed on its line");
      }
      at += peek() == quote ? 2 : 1;
    }
    String content = since(start);
    if (content.indexOf('\uFFFD') >= 0) {
      content = new String(text, start, at - start, Charset.forName("windows-1252"));
    }
    at++;
    return quote == '"' ? content.replace("\"\"", "\"") : content.replace("''", "'");
  }

  /** Reads the words of a command such as {@code clear all}. */
  String restOfStatement() {
    int start = at;
    while (!atStatementEnd() && peek() != '%' && peek() != '#') {
      at++;
    }
    return since(start).trim();
  }

  boolean atStatementEnd() {
    return peek() == END || peek() == ';' || peek() == ',' || isNewline(peek());
  }

  ScriptError unexpected(String expected) {
    int c = peek();
    String found = "'" + (isLetter(c) ? peekWord() : String.valueOf((char) c)) + "'";
    if (c == END || isNewline(c)) {
      found = c == END ? "the end of the file" : "the end of the line";
    } else if (c < ' ' || c > '~') {
      found = "a character that is not ASCII text (byte 0x" + Integer.toHexString(c) + ")";
    }
    return new ScriptError("expected " + expected + " but found " + found);
  }

  private String since(int start) {
    return new String(text, start, at - start, StandardCharsets.UTF_8);
  }

  static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  static boolean isBlank(int c) {
    return c == ' ' || c == '\t';
  }

  static boolean isNewline(int c) {
    return c == '\n' || c == '\r';
  }
}
