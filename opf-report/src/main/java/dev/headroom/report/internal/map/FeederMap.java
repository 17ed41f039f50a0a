package dev.headroom.report.internal.map;

import dev.headroom.network.Feeder;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Symbol;
import dev.headroom.report.internal.html.Figure;
import dev.headroom.report.internal.html.Markup;
import dev.headroom.report.internal.html.Words;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** A one-line diagram in which each bus, with the line that feeds it, is darker the worse it is. */
public final class FeederMap implements Figure {
  private static final double WIDTH = 1124;
  private static final double MOST_HEIGHT = 760;
  private static final double SIDE = 44;
  private static final double TOP = 28;
  private static final double KEY_HEIGHT = 62;
  private static final double LETTER = 6.8;
  private static final String NO_VALUE = "#d3d8de";

  /** From the worst to the best. Lightness rises throughout, so the order survives in grey. */
  private static final int[] RAMP = {0x4a0a2a, 0xb3261e, 0xe69f00, 0x8ecae6};

  /**
   * What the colours stand for.
   *
   * @param value of each node of the feeder: the smaller, the worse; NaN for none
   * @param format writes a value for the key
   * @param worst labels the node with the least value
   * @param details of a node, shown on pointing at it
   */
  public record Shading(
      String name,
      IntToDoubleFunction value,
      DoubleFunction<String> format,
      IntFunction<String> worst,
      IntFunction<String> details) {}

  private final Sketch sketch;
  private final TreeLayout layout;
  private final Shading shading;
  private final double[] values;
  private final double least;
  private final double most;
  private final double across;
  private final double down;
  private final double radius;

  public FeederMap(Feeder feeder, Shading shading) {
    this.shading = shading;
    sketch = new Sketch(feeder, shading.value());
    layout = new TreeLayout(sketch.parent);
    values = Arrays.stream(sketch.node).mapToDouble(shading.value()).toArray();
    least = Arrays.stream(values).filter(Double::isFinite).min().orElse(Double.NaN);
    most = Arrays.stream(values).filter(Double::isFinite).max().orElse(Double.NaN);
    across = Math.min(70, (WIDTH - 2 * SIDE) / Math.max(1, layout.columns - 1));
    down = Math.min(36, MOST_HEIGHT / layout.rows);
    radius = Math.max(1.3, Math.min(5.5, Math.min(0.6 * across, 0.36 * down)));
  }

  /** How to read it, to follow a sentence on the colours. */
  public String note() {
    return " Squares are sources. The layout is schematic; point at a bus for its figures."
        + sketch.omission();
  }

  @Override
  public boolean wide() {
    return true;
  }

  @Override
  public void drawOn(Markup out) {
    double bottom = TOP + (layout.rows - 1) * down;
    out.svg(WIDTH, bottom + KEY_HEIGHT, "The feeder, coloured by " + shading.name());
    out.open("g", "fill", "none", "stroke-width", Math.max(0.9, 0.6 * radius));
    int worst = -1;
    for (int k = 0; k < sketch.size(); k++) {
      int i = sketch.parent[k];
      if (i >= 0) {
        String path =
            "M" + Markup.at(x(i), y(i)) + "L" + Markup.at(x(i), y(k)) + " " + Markup.at(x(k), y(k));
        out.shape("path", "d", path, "stroke", colour(values[k]));
      }
      worst = worst < 0 && values[k] == least ? k : worst;
    }
    out.close("g");
    for (int k = 0; k < sketch.size(); k++) {
      drawBus(out, k);
    }
    for (int k = 0; k < sketch.size() && down >= 20; k++) {
      drawName(out, k);
    }
    if (worst >= 0) {
      Symbol.DIAMOND.draw(out, x(worst), y(worst), Pen.INK);
      drawKey(out, bottom + 34, shading.worst().apply(sketch.node[worst]));
    }
    out.close("svg");
  }

  private void drawBus(Markup out, int k) {
    String tag = sketch.parent[k] < 0 ? "rect" : "circle";
    if (sketch.parent[k] < 0) {
      double half = Math.max(3.5, 1.2 * radius);
      out.open(
          tag,
          "x",
          x(k) - half,
          "y",
          y(k) - half,
          "width",
          2 * half,
          "height",
          2 * half,
          "fill",
          Pen.INK);
    } else {
      out.open(tag, "cx", x(k), "cy", y(k), "r", radius, "fill", colour(values[k]));
    }
    out.element("title", shading.details().apply(sketch.node[k])).close(tag);
  }

  /** Names a bus if there is room for at least a short name. */
  private void drawName(Markup out, int k) {
    int letters = (int) Math.min(12, (2 * across - 4) / LETTER);
    String id = sketch.feeder.bus(sketch.node[k]).id();
    if (id.length() <= letters || letters >= 6) {
      out.element(
          "text",
          Words.shortened(id, letters),
          "x",
          x(k),
          "y",
          y(k) - 12,
          "text-anchor",
          "middle",
          "class",
          "label");
    }
  }

  private void drawKey(Markup out, double y, String worst) {
    int steps = 40;
    double left = SIDE + 50;
    double end = left + 5 * steps;
    for (int step = 0; step < steps; step++) {
      String colour = colour(least + (most - least) * step / (steps - 1));
      out.shape("rect", "x", left + 5 * step, "y", y, "width", 5.5, "height", 12, "fill", colour);
    }
    out.element(
        "text", shading.format().apply(least), "x", left - 6, "y", y + 11, "text-anchor", "end");
    out.element(
        "text",
        shading.format().apply(most) + "\u2003" + shading.name(),
        "x",
        end + 6,
        "y",
        y + 11);
    Symbol.DIAMOND.draw(out, WIDTH / 2 + 20, y + 6, Pen.INK);
    out.element(
        "text", Words.shortened(worst, 62), "x", WIDTH / 2 + 36, "y", y + 11, "class", "strong");
  }

  private String colour(double value) {
    if (Double.isNaN(value)) {
      return NO_VALUE;
    }
    double share = most > least ? Math.max(0, Math.min(1, (value - least) / (most - least))) : 1;
    double place = share * (RAMP.length - 1);
    int stop = Math.min((int) place, RAMP.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (RAMP[stop] >> shift) & 0xff;
      int to = (RAMP[stop + 1] >> shift) & 0xff;
      rgb |= (int) Math.round(from + (place - stop) * (to - from)) << shift;
    }
    return String.format(Locale.ROOT, "#%06x", rgb);
  }

  private double x(int k) {
    return SIDE + layout.column[k] * across;
  }

  private double y(int k) {
    return TOP + layout.row[k] * down;
  }
}
