package dev.headroom.report.internal.chart;

import dev.headroom.report.internal.html.Figure;
import dev.headroom.report.internal.html.Markup;
import dev.headroom.text.internal.Words;
import java.util.ArrayList;
import java.util.List;

/** Named horizontal bars from zero, each with its value in words. */
public final class Bars implements Figure {
  private record Bar(String name, double value, String text, String colour) {}

  private final List<Bar> bars = new ArrayList<>();
  private final Legend legend = new Legend();

  /** Adds a bar, whose colour stands for its group. An infinite one is as long as the longest. */
  public void add(String name, double value, String text, String group, String colour) {
    bars.add(new Bar(Words.shortened(name, 48), value, Words.shortened(text, 120), colour));
    legend.area(group, colour);
  }

  @Override
  public void drawOn(Markup out) {
    double most = bars.stream().mapToDouble(Bar::value).filter(Double::isFinite).max().orElse(1);
    out.open("div", "class", "bars");
    for (Bar bar : bars) {
      String length = Markup.percent(bar.value() > 0 ? Math.min(1, bar.value() / most) : 0);
      out.element("span", bar.name()).open("span");
      out.element("i", "", "style", "width:" + length + ";background:" + bar.colour());
      out.close("span").element("span", bar.text());
    }
    legend.drawOn(out.close("div"));
  }
}
