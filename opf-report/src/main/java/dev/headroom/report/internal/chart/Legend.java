package dev.headroom.report.internal.chart;

import dev.headroom.report.internal.html.Markup;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The key to a picture. An empty name gets no entry, and a repeated name one. */
public final class Legend {
  /** The height of an entry in a picture that stands alone, in pixels. */
  private static final double PITCH = 22;

  private final Map<String, Consumer<Markup>> entries = new LinkedHashMap<>();

  public void line(String name, Pen pen) {
    add(name, out -> pen.draw(out, "M0 7h24"));
  }

  public void symbol(String name, Symbol symbol, String colour) {
    add(name, out -> symbol.draw(out, 12, 7, colour));
  }

  public void area(String name, String colour) {
    add(name, out -> out.shape("path", "d", "M2 1h20v12h-20z", "fill", colour));
  }

  private void add(String name, Consumer<Markup> swatch) {
    if (!name.isEmpty()) {
      entries.putIfAbsent(name, swatch);
    }
  }

  /** As a list in a page, which wraps. */
  public void drawOn(Markup out) {
    out.open("ul", "class", "legend");
    entries.forEach(
        (name, swatch) -> {
          swatch.accept(
              out.open("li").open("svg", "width", 24, "height", 14, "overflow", "visible"));
          out.close("svg").text(name).close("li");
        });
    out.close("ul");
  }

  /** As a column inside a picture, from this corner down. */
  void drawAt(Markup out, double x, double top) {
    double y = top;
    for (Map.Entry<String, Consumer<Markup>> entry : entries.entrySet()) {
      entry.getValue().accept(out.open("g", "transform", "translate(" + Markup.at(x, y) + ")"));
      out.element("text", entry.getKey(), "x", 30, "y", 12).close("g");
      y += PITCH;
    }
  }
}
