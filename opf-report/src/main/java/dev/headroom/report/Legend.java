package dev.headroom.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The key under a picture. An empty name gets no entry, and a repeated name one. */
final class Legend {
  private final Map<String, Consumer<Markup>> entries = new LinkedHashMap<>();

  void line(String name, Pen pen) {
    entries.putIfAbsent(name, out -> pen.draw(out, "M0 7h24"));
  }

  void symbol(String name, Symbol symbol, String colour) {
    entries.putIfAbsent(name, out -> symbol.draw(out, 12, 7, colour));
  }

  void area(String name, String colour) {
    entries.putIfAbsent(name, out -> out.shape("path", "d", "M2 1h20v12h-20z", "fill", colour));
  }

  void drawOn(Markup out) {
    out.open("ul", "class", "legend");
    entries.forEach(
        (name, swatch) -> {
          if (!name.isEmpty()) {
            swatch.accept(
                out.open("li").open("svg", "width", 24, "height", 14, "overflow", "visible"));
            out.close("svg").text(name).close("li");
          }
        });
    out.close("ul");
  }
}
