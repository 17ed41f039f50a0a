package dev.headroom.report;

/**
 * How a line is drawn. The colours are those of Okabe and Ito, which colour-blind readers can tell
 * apart; dashes and shapes do the same on paper.
 */
record Pen(String colour, double width, String dashes) {
  static final String BLUE = "#0072b2";
  static final String SKY = "#56b4e9";
  static final String GREEN = "#009e73";
  static final String ORANGE = "#e69f00";
  static final String RED = "#d55e00";
  static final String PURPLE = "#cc79a7";
  static final String GREY = "#7b8592";
  static final String INK = "#1c2430";

  /** For limits and thresholds. */
  static final Pen LIMIT = new Pen(GREY, 1.3, "5 4");

  static Pen solid(String colour) {
    return new Pen(colour, 2.2, "none");
  }

  static Pen dashed(String colour) {
    return new Pen(colour, 2.2, "7 4");
  }

  static Pen dotted(String colour) {
    return new Pen(colour, 2.2, "2 3");
  }

  void draw(Markup out, String path) {
    out.shape(
        "path",
        "d",
        path,
        "fill",
        "none",
        "stroke",
        colour,
        "stroke-width",
        width,
        "stroke-dasharray",
        dashes,
        "stroke-linejoin",
        "round");
  }
}
