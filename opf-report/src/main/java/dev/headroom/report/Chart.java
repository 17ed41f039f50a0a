package dev.headroom.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Lines, areas and marks against two axes, drawn in the order in which they are added. */
final class Chart implements Figure {
  private static final double LEFT = 66;
  private static final double RIGHT = 14;
  private static final double TOP = 8;
  private static final double BOTTOM = 44;

  /** A point. One that an axis cannot show, such as NaN, breaks a line. */
  record Xy(double x, double y) {
    static final Xy GAP = new Xy(Double.NaN, Double.NaN);

    static <T> List<Xy> of(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
      return items.stream()
          .map(item -> new Xy(x.applyAsDouble(item), y.applyAsDouble(item)))
          .toList();
    }
  }

  private final Scale xs;
  private final Scale ys;
  private final Legend legend = new Legend();
  private final List<Consumer<Markup>> layers = new ArrayList<>();
  private final List<Consumer<Markup>> overlay = new ArrayList<>();
  private boolean wide;
  private double width = 560;
  private double height = 340;

  Chart(Scale xs, Scale ys) {
    this.xs = xs;
    this.ys = ys;
  }

  /** Across the page, at this height in pixels. */
  Chart across(double height) {
    wide = true;
    width = 1124;
    this.height = height;
    return this;
  }

  Chart line(String name, Pen pen, List<Xy> points) {
    include(points);
    legend.line(name, pen);
    layers.add(out -> pen.draw(out, path(points)));
    return this;
  }

  Chart area(String name, String colour, List<Xy> outline) {
    include(outline);
    legend.area(name, colour);
    layers.add(out -> out.shape("path", "d", path(outline) + "z", "fill", colour));
    return this;
  }

  /** Many small dots of this diameter. */
  Chart dots(String name, String colour, double size, List<Xy> points) {
    if (points.isEmpty()) {
      return this;
    }
    include(points);
    legend.symbol(name, Symbol.DOT, colour);
    overlay.add(
        out -> {
          StringBuilder path = new StringBuilder();
          points.stream()
              .filter(this::shows)
              .forEach(point -> path.append('M').append(at(point)).append("h0"));
          out.shape(
              "path", "d", path, "stroke", colour, "stroke-width", size, "stroke-linecap", "round");
        });
    return this;
  }

  Chart mark(String name, Symbol symbol, String colour, Xy point) {
    if (shows(point)) {
      include(List.of(point));
      legend.symbol(name, symbol, colour);
      overlay.add(out -> symbol.draw(out, x(point.x()), y(point.y()), colour));
    }
    return this;
  }

  /** Writes on the chart, centred on a point. */
  Chart label(String text, Xy point) {
    overlay.add(
        out ->
            out.element(
                "text",
                text,
                "x",
                x(point.x()),
                "y",
                y(point.y()) + 4,
                "text-anchor",
                "middle",
                "class",
                "label"));
    return this;
  }

  Chart horizontal(String name, Pen pen, double value) {
    ys.include(value);
    legend.line(ys.reaches(value) ? name : name + " (off the chart)", pen);
    layers.add(out -> pen.draw(out, "M" + Markup.at(LEFT, y(value)) + "H" + width));
    return this;
  }

  Chart vertical(String name, Pen pen, double value) {
    xs.include(value);
    legend.line(name, pen);
    layers.add(out -> pen.draw(out, "M" + Markup.at(x(value), 0) + "V" + height));
    return this;
  }

  @Override
  public boolean wide() {
    return wide;
  }

  @Override
  public void drawOn(Markup out) {
    out.svg(width, height, ys.title + " against " + xs.title);
    drawAxes(out);
    // An inner picture cuts off what leaves the axes.
    double across = width - LEFT - RIGHT;
    double down = height - BOTTOM - TOP;
    String box = Markup.at(LEFT, TOP) + " " + Markup.at(across, down);
    out.open("svg", "x", LEFT, "y", TOP, "width", across, "height", down, "viewBox", box);
    layers.forEach(layer -> layer.accept(out));
    out.close("svg");
    overlay.forEach(layer -> layer.accept(out));
    legend.drawOn(out.close("svg"));
  }

  private void drawAxes(Markup out) {
    double base = height - BOTTOM;
    StringBuilder grid = new StringBuilder();
    for (Scale.Tick tick : xs.ticks()) {
      grid.append('M').append(Markup.at(x(tick.value()), TOP)).append('V').append(base);
      out.element(
          "text", tick.text(), "x", x(tick.value()), "y", base + 18, "text-anchor", "middle");
    }
    for (Scale.Tick tick : ys.ticks()) {
      grid.append('M').append(Markup.at(LEFT, y(tick.value()))).append('H').append(width - RIGHT);
      out.element(
          "text", tick.text(), "x", LEFT - 7, "y", y(tick.value()) + 4, "text-anchor", "end");
    }
    new Pen("#e8ebef", 1, "none").draw(out, grid.toString());
    new Pen(Pen.GREY, 1, "none")
        .draw(out, "M" + Markup.at(LEFT, TOP) + "V" + base + "H" + (width - RIGHT));
    out.element(
        "text",
        xs.title,
        "x",
        (LEFT + width - RIGHT) / 2,
        "y",
        height - 6,
        "text-anchor",
        "middle");
    out.element(
        "text",
        ys.title,
        "transform",
        "translate(" + Markup.at(12, (TOP + base) / 2) + ") rotate(-90)",
        "text-anchor",
        "middle");
  }

  private void include(List<Xy> points) {
    for (Xy point : points) {
      if (shows(point)) {
        xs.include(point.x());
        ys.include(point.y());
      }
    }
  }

  private boolean shows(Xy point) {
    return xs.shows(point.x()) && ys.shows(point.y());
  }

  private String path(List<Xy> points) {
    StringBuilder path = new StringBuilder();
    boolean joined = false;
    for (Xy point : points) {
      if (shows(point)) {
        path.append(joined ? 'L' : 'M').append(at(point));
      }
      joined = shows(point);
    }
    return path.toString();
  }

  private String at(Xy point) {
    return Markup.at(x(point.x()), y(point.y()));
  }

  private double x(double value) {
    return LEFT + xs.share(value) * (width - LEFT - RIGHT);
  }

  private double y(double value) {
    return height - BOTTOM - ys.share(value) * (height - BOTTOM - TOP);
  }
}
