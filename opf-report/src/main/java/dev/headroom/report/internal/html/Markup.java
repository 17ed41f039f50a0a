package dev.headroom.report.internal.html;

/** Builds HTML and SVG. Every text and attribute value is escaped. */
public final class Markup {
  private final StringBuilder out = new StringBuilder();

  /** Where the attributes of the last element end. */
  private int attributesEnd;

  /** Opens an element. The attributes are names and values in turn. */
  public Markup open(String tag, Object... attributes) {
    return start(tag, attributes).raw(">");
  }

  public Markup close(String tag) {
    return raw("</").raw(tag).raw(">");
  }

  /** An SVG element with no content. */
  public Markup shape(String tag, Object... attributes) {
    return start(tag, attributes).raw("/>");
  }

  /** An element that holds only text. */
  public Markup element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close(tag);
  }

  public Markup text(String text) {
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> out.append(c < ' ' ? ' ' : c);
      }
    }
    return this;
  }

  /** Markup that holds nothing from a user. */
  public Markup raw(String markup) {
    out.append(markup);
    return this;
  }

  /** A place in an SVG path. */
  public static String at(double x, double y) {
    return pixels(x) + " " + pixels(y);
  }

  /** A share of the width or height of a picture, as a length. */
  public static String percent(double share) {
    return Math.round(1e4 * share) / 100.0 + "%";
  }

  private static String pixels(double value) {
    long tenths = Math.round(10 * value);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }

  /** Gives more attributes to the last element. */
  public Markup with(Object... attributes) {
    String after = out.substring(attributesEnd);
    out.setLength(attributesEnd);
    for (int k = 0; k < attributes.length; k += 2) {
      Object value = attributes[k + 1];
      raw(" " + attributes[k] + "=\"");
      text(value instanceof Double number ? pixels(number) : value.toString()).raw("\"");
    }
    attributesEnd = out.length();
    return raw(after);
  }

  private Markup start(String tag, Object... attributes) {
    attributesEnd = raw("<").raw(tag).out.length();
    return with(attributes);
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
