package dev.headroom.report.internal.chart;

import dev.headroom.report.internal.html.Figure;
import dev.headroom.report.internal.html.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Lines, areas and marks against two axes, drawn in the order in which they are added. The plot
 * stretches to the room that it is given, while letters, strokes and marks keep their size.
 */
public final class Chart implements Figure {
  /** The side of the square in which paths are written, before it is stretched. */
  private static final double SIDE = 1000;

  /** The letters that fit side by side under the plot on a phone. */
  private static final int NARROW_LETTERS = 36;

  private static final Pen GRID = new Pen("#e8ebef", 1, "none");
  private static final Pen AXES = new Pen(Pen.GREY, 1.5, "none");

  /** A point. One that an axis cannot show, such as NaN, breaks a line. */
  public record Xy(double x, double y) {
    public static final Xy GAP = new Xy(Double.NaN, Double.NaN);

    public static <T> List<Xy> of(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
      return items.stream()
          .map(item -> new Xy(x.applyAsDouble(item), y.applyAsDouble(item)))
          .toList();
    }
  }

  private final Scale xs;
  private final Scale ys;
  private final Legend legend = new Legend();
  private final List<Consumer<Markup>> paths = new ArrayList<>();
  private final List<Consumer<Markup>> dots = new ArrayList<>();
  private final List<Consumer<Markup>> marks = new ArrayList<>();
  private boolean wide;
  private double height = 290;

  public Chart(Scale xs, Scale ys) {
    this.xs = xs;
    this.ys = ys;
  }

  /** Across the page, with a plot of this height in pixels. */
  public Chart across(double height) {
    wide = true;
    this.height = height;
    return this;
  }

  public Chart line(String name, Pen pen, List<Xy> points) {
    if (include(points)) {
      legend.line(name, pen);
      paths.add(out -> pen.draw(out, path(points)));
    }
    return this;
  }

  public Chart area(String name, String colour, List<Xy> outline) {
    if (include(outline)) {
      legend.area(name, colour);
      paths.add(out -> out.shape("path", "d", path(outline) + "z", "fill", colour));
    }
    return this;
  }

  /** Many small dots of this diameter. */
  public Chart dots(String name, String colour, double size, List<Xy> points) {
    if (include(points)) {
      legend.symbol(name, Symbol.DOT, colour);
      dots.add(out -> new Pen(colour, size, "none").draw(out, spots(points)));
    }
    return this;
  }

  public Chart mark(String name, Symbol symbol, String colour, Xy point) {
    if (include(List.of(point))) {
      legend.symbol(name, symbol, colour);
      marks.add(
          out -> {
            out.open("svg", "x", along(point.x()), "y", down(point.y()), "overflow", "visible");
            symbol.draw(out, 0, 0, colour);
            out.close("svg");
          });
    }
    return this;
  }

  /** Writes on the chart, centred on a point. */
  public Chart label(String text, Xy point) {
    marks.add(out -> write(out, text, along(point.x()), down(point.y()), 4, "label"));
    return this;
  }

  public Chart horizontal(String name, Pen pen, double value) {
    ys.include(value);
    legend.line(ys.reaches(value) ? name : name + " (off the chart)", pen);
    paths.add(out -> pen.draw(out, level(value)));
    return this;
  }

  public Chart vertical(String name, Pen pen, double value) {
    xs.include(value);
    legend.line(name, pen);
    paths.add(out -> pen.draw(out, upright(value)));
    return this;
  }

  @Override
  public boolean wide() {
    return wide;
  }

  @Override
  public void drawOn(Markup out) {
    out.open("div", "class", "chart");
    out.open("svg", "width", "100%", "height", height, "overflow", "visible")
        .with("role", "img", "aria-label", ys.title + " against " + xs.title);
    drawPlot(out);
    legend.drawOn(out.close("svg").close("div"));
  }

  /** The chart as an SVG file of its own, with the legend on its right. */
  public String svg(String title) {
    Markup out = new Markup();
    out.open("svg", "xmlns", "http://www.w3.org/2000/svg", "viewBox", "0 0 900 400")
        .with("width", 900, "font-family", "sans-serif", "font-size", 13);
    out.shape("rect", "width", "100%", "height", "100%", "fill", "white");
    out.element("text", title, "x", 70, "y", 26, "font-size", 16, "font-weight", "bold");
    drawPlot(out.open("svg", "x", 70, "y", 45, "width", 550, "height", 300, "overflow", "visible"));
    legend.drawAt(out.close("svg"), 636, 48);
    return out.close("svg").raw("\n").toString();
  }

  private void drawPlot(Markup out) {
    StringBuilder grid = new StringBuilder();
    xs.ticks().forEach(tick -> grid.append(upright(tick.value())));
    ys.ticks().forEach(tick -> grid.append(level(tick.value())));
    // The first picture cuts off what leaves the axes; the second lets a dot on an axis be whole.
    GRID.draw(stretched(out, "hidden"), grid.toString());
    AXES.draw(out, "M0 0V" + SIDE + "H" + SIDE);
    paths.forEach(layer -> layer.accept(out));
    stretched(out.close("svg"), "visible").open("g", "stroke-linecap", "round");
    dots.forEach(layer -> layer.accept(out));
    out.close("g").close("svg");
    marks.forEach(layer -> layer.accept(out));
    labelAxes(out);
  }

  private static Markup stretched(Markup out, String overflow) {
    String box = "0 0 " + Markup.at(SIDE, SIDE);
    return out.open("svg", "viewBox", box, "preserveAspectRatio", "none", "overflow", overflow);
  }

  private void labelAxes(Markup out) {
    List<Scale.Tick> ticks = xs.ticks();
    int letters = ticks.stream().mapToInt(tick -> tick.text().length() + 1).sum();
    int stride = 1 + letters / NARROW_LETTERS;
    for (int k = 0; k < ticks.size(); k++) {
      String kind = k % stride == (stride - 1) / 2 ? "tick" : "spare";
      write(out, ticks.get(k).text(), along(ticks.get(k).value()), "100%", 18, kind);
    }
    for (Scale.Tick tick : ys.ticks()) {
      out.element(
          "text", tick.text(), "x", -7, "y", down(tick.value()), "dy", 4, "text-anchor", "end");
    }
    write(out, xs.title, "50%", "100%", 38, "title");
    out.open("svg", "y", "50%", "overflow", "visible");
    out.element(
        "text", ys.title, "transform", "translate(-52 0) rotate(-90)", "text-anchor", "middle");
    out.close("svg");
  }

  private static void write(Markup out, String text, String x, String y, int below, String kind) {
    out.element("text", text, "x", x, "y", y, "dy", below, "text-anchor", "middle", "class", kind);
  }

  /** Makes room for the points, and tells whether any can be shown. */
  private boolean include(List<Xy> points) {
    List<Xy> shown = points.stream().filter(this::shows).toList();
    for (Xy point : shown) {
      xs.include(point.x());
      ys.include(point.y());
    }
    return !shown.isEmpty();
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

  private String spots(List<Xy> points) {
    return points.stream()
        .filter(point -> shows(point) && xs.reaches(point.x()) && ys.reaches(point.y()))
        .map(point -> "M" + at(point) + "h.01")
        .collect(Collectors.joining());
  }

  private String level(double y) {
    return "M" + Markup.at(0, SIDE * (1 - ys.share(y))) + "H" + SIDE;
  }

  private String upright(double x) {
    return "M" + Markup.at(SIDE * xs.share(x), 0) + "V" + SIDE;
  }

  private String at(Xy point) {
    return Markup.at(SIDE * xs.share(point.x()), SIDE * (1 - ys.share(point.y())));
  }

  private String along(double x) {
    return Markup.percent(xs.share(x));
  }

  private String down(double y) {
    return Markup.percent(1 - ys.share(y));
  }
}
