package dev.headroom.report;

import java.util.ArrayList;
import java.util.List;

/** Named horizontal bars from zero, each with its value written beside it. */
final class Bars implements Figure {
  private static final double WIDTH = 1124;
  private static final double PITCH = 20;
  private static final double LONGEST = 520;

  private record Bar(String name, double value, String text, String colour) {}

  private final String description;
  private final List<Bar> bars = new ArrayList<>();
  private final Legend legend = new Legend();

  Bars(String description) {
    this.description = description;
  }

  /** Adds a bar, whose colour stands for its group. An infinite one is as long as the longest. */
  void add(String name, double value, String text, String group, String colour) {
    bars.add(new Bar(Words.shortened(name, 24), value, Words.shortened(text, 64), colour));
    legend.area(group, colour);
  }

  @Override
  public boolean wide() {
    return true;
  }

  @Override
  public void drawOn(Markup out) {
    double most = bars.stream().mapToDouble(Bar::value).filter(Double::isFinite).max().orElse(1);
    double left = 16 + 7.5 * bars.stream().mapToInt(bar -> bar.name().length()).max().orElse(0);
    out.svg(WIDTH, PITCH * bars.size() + 4, description);
    double y = 2;
    for (Bar bar : bars) {
      double length = bar.value() > 0 ? Math.max(1, LONGEST * Math.min(1, bar.value() / most)) : 1;
      out.element("text", bar.name(), "x", left - 8, "y", y + 13, "text-anchor", "end");
      out.shape(
          "rect",
          "x",
          left,
          "y",
          y + 1,
          "width",
          length,
          "height",
          PITCH - 5,
          "fill",
          bar.colour());
      out.element("text", bar.text(), "x", left + length + 6, "y", y + 13);
      y += PITCH;
    }
    legend.drawOn(out.close("svg"));
  }
}
