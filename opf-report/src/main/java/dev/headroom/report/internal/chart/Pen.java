package dev.headroom.report.internal.chart;

import dev.headroom.report.internal.html.Markup;
import java.util.List;

/**
 * How a line is drawn. The colours are those of Okabe and Ito, which colour-blind readers can tell
 * apart; dashes and shapes do the same on paper.
 */
public record Pen(String colour, double width, String dashes) {
  public static final String BLUE = "#0072b2";
  public static final String SKY = "#56b4e9";
  public static final String GREEN = "#009e73";
  public static final String ORANGE = "#e69f00";
  public static final String RED = "#d55e00";
  public static final String PURPLE = "#cc79a7";
  public static final String ALARM = "#d7191c";
  public static final String GREY = "#7b8592";
  public static final String INK = "#1c2430";

  /** For limits and thresholds. */
  public static final Pen LIMIT = new Pen(GREY, 1.3, "5 4");

  private static final List<String> COLOURS = List.of(BLUE, RED, GREEN, PURPLE, ORANGE, SKY);
  private static final List<String> DASHES = List.of("none", "7 4", "2 3", "10 3 2 3");

  /** For lines that are only counted. Colours and dashes come round again when they run out. */
  public static Pen nth(int colour, int dash) {
    return new Pen(COLOURS.get(colour % COLOURS.size()), 2.2, DASHES.get(dash % DASHES.size()));
  }

  public static Pen solid(String colour) {
    return new Pen(colour, 2.2, "none");
  }

  public static Pen dashed(String colour) {
    return new Pen(colour, 2.2, "7 4");
  }

  public static Pen dotted(String colour) {
    return new Pen(colour, 2.2, "2 3");
  }

  public void draw(Markup out, String path) {
    out.shape("path", "d", path, "fill", "none", "stroke", colour, "stroke-width", width)
        .with("stroke-dasharray", dashes, "stroke-linejoin", "round")
        .with("vector-effect", "non-scaling-stroke");
  }
}
