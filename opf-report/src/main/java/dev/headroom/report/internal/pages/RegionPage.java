package dev.headroom.report.internal.pages;

import dev.headroom.internal.Text;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.report.internal.chart.Symbol;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.html.Table;
import dev.headroom.report.internal.html.Words;
import dev.headroom.stability.Region;
import dev.headroom.stability.Region.Axis;
import dev.headroom.stability.Region.Contour;
import dev.headroom.stability.Region.Point;
import java.util.ArrayList;
import java.util.List;

/** The page of a feasibility region. */
public final class RegionPage {
  private static final String STABLE = "#fdf0d5";

  private record Row(String boundary, Point point) {}

  private RegionPage() {}

  public static Page of(Region region) {
    Page page =
        new Page("Feasibility region", region.network(), region.status(), region.warnings());
    if (!region.status().isAnswer()) {
      StudyPage.addWithoutAnswer(page, region.network());
      return page;
    }
    for (Axis axis : region.axes()) {
      page.fact("Load at bus " + axis.bus() + " now", Words.mw(axis.presentMw()));
      page.fact("Its Mvar for each MW", Words.fixed(axis.mvarPerMw(), 3));
    }
    page.add(
        "The loads that can be carried",
        "All other loads and the generators' set-points stay as they are. Line ratings are not considered.",
        chart(region));
    List<Row> rows = new ArrayList<>();
    region.collapse().forEach(point -> rows.add(new Row("Collapse", point)));
    addRows(rows, "Voltage limit", region.voltageLimit());
    addRows(rows, "End of overvoltage", region.overvoltage());
    region.contours().forEach(contour -> addRows(rows, name(contour), contour.points()));
    return page.add(
        "Boundaries",
        "Click a heading to sort.",
        new Table<>("boundaries", rows)
            .text("Boundary", Row::boundary)
            .number(title(region, 0), row -> row.point().firstMw())
            .number(title(region, 1), row -> row.point().secondMw()));
  }

  private static Chart chart(Region region) {
    Chart chart = new Chart(new Scale(title(region, 0)), new Scale(title(region, 1))).across(560);
    chart.area("Stable, but a voltage is outside its limits", STABLE, inside(region.collapse()));
    if (!region.voltageLimit().isEmpty()) {
      chart.area(
          "Stable, with all voltages within their limits",
          "#d5eaf7",
          inside(region.voltageLimit()));
    }
    if (!region.overvoltage().isEmpty()) {
      chart.area("", STABLE, inside(region.overvoltage()));
    }
    for (int k = 0; k < region.contours().size(); k++) {
      Contour contour = region.contours().get(k);
      addBoundary(chart, "VSIA contours", new Pen(Pen.GREY, 1.3, "2 3"), contour.points());
      List<Point> own = contour.points().stream().filter(point -> !point.atCollapse()).toList();
      if (!own.isEmpty()) {
        // Contours crowd toward collapse, so each is labelled at another place.
        Point middle = own.get(own.size() * (k + 2) / (region.contours().size() + 3));
        chart.label(name(contour), new Xy(middle.firstMw(), middle.secondMw()));
      }
    }
    addBoundary(chart, "Voltage limit", Pen.solid(Pen.BLUE), region.voltageLimit());
    addBoundary(chart, "End of overvoltage", Pen.dashed(Pen.GREEN), region.overvoltage());
    chart.line("Voltage collapse", new Pen(Pen.RED, 3, "none"), places(region.collapse()));
    Xy present = new Xy(region.axes().get(0).presentMw(), region.axes().get(1).presentMw());
    return chart.mark("The loads now", Symbol.DOT, Pen.INK, present);
  }

  /** Draws a boundary unless collapse comes first all along. */
  private static void addBoundary(Chart chart, String name, Pen pen, List<Point> points) {
    if (!points.stream().allMatch(Point::atCollapse)) {
      chart.line(name, pen, places(points));
    }
  }

  private static void addRows(List<Row> rows, String name, List<Point> points) {
    points.stream()
        .filter(point -> !point.atCollapse())
        .forEach(point -> rows.add(new Row(name, point)));
  }

  private static List<Xy> places(List<Point> points) {
    return Xy.of(points, Point::firstMw, Point::secondMw);
  }

  private static List<Xy> inside(List<Point> boundary) {
    List<Xy> outline = new ArrayList<>(places(boundary));
    outline.add(new Xy(0, 0));
    return outline;
  }

  private static String name(Contour contour) {
    return "VSIA " + Text.digits(contour.vsia(), 6);
  }

  private static String title(Region region, int axis) {
    return "Load at bus " + Words.shortened(region.axes().get(axis).bus(), 40) + " (MW)";
  }
}
