package dev.headroom.report.internal.chart;

import dev.headroom.report.internal.html.Markup;

/**
 * The shape that marks a point. All but the dot and the block are open, so that one shows through
 * another.
 */
public enum Symbol {
  DOT("m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0"),
  RING("m-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0"),
  DIAMOND("m0-9l9 9l-9 9l-9-9z"),
  BLOCK("m-4-4h8v8h-8z"),
  TRIANGLE("m0-7l7 12h-14z"),
  CROSS("m-5-5l10 10m0-10l-10 10");

  private final String outline;

  Symbol(String outline) {
    this.outline = outline;
  }

  public void draw(Markup out, double x, double y, String colour) {
    out.shape("path", "d", "M" + Markup.at(x, y) + outline)
        .with("fill", this == DOT || this == BLOCK ? colour : "none")
        .with("stroke", colour, "stroke-width", 2);
  }
}
