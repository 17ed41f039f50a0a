package dev.headroom.report.internal.pages;

import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.report.internal.chart.Symbol;
import dev.headroom.report.internal.html.Page;
import dev.headroom.stability.Region;
import dev.headroom.stability.Region.Axis;
import dev.headroom.stability.Region.Contour;
import dev.headroom.stability.Region.Point;
import dev.headroom.tables.internal.CurveTables;
import dev.headroom.text.internal.Lead;
import dev.headroom.text.internal.Listing;
import dev.headroom.text.internal.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The page of a feasibility region. */
public final class RegionPage {
  private static final String STABLE = "#fdf0d5";

  private static final String WITHIN = "#d5eaf7";

  /** Limits that end before this share of the way to collapse get a chart of their own. */
  private static final double CLOSE_UP = 0.4;

  /** A close-up goes this far beyond the limits. */
  private static final double SURROUND = 1.3;

  private RegionPage() {}

  public static Page of(Region region) {
    Page page = new Page(Lead.of(region), " at the present loads", region.warnings());
    if (!region.status().isAnswer()) {
      StudyPage.addWithoutAnswer(page, region.network());
      return page;
    }
    for (Axis axis : region.axes()) {
      String reactive = Words.fixed(axis.mvarPerMw(), 3) + " Mvar for each MW";
      page.fact("Load at " + label(region, axis) + " now", Words.mw(axis.presentMw()), reactive);
    }
    Chart whole = chart(region, new Scale(title(region, 0)), new Scale(title(region, 1)));
    addContours(whole, region);
    String note = "All other loads and the generators' set-points stay as they are.";
    page.add("The loads that can be carried", note, whole);
    addCloseUp(page, region);
    page.addBroken();
    // Where collapse comes first, another boundary has no point of its own.
    List<CurveTables.BoundaryPoint> rows =
        CurveTables.pointsOf(region).stream()
            .filter(row -> row.boundary().key().equals("collapse") || !row.point().atCollapse())
            .toList();
    return page.table(
        "boundaries",
        "Boundaries",
        "Click a heading to sort.",
        new Listing<>(rows)
            .text("Boundary", row -> row.boundary().title())
            .number(title(region, 0), row -> row.point().firstMw())
            .number(title(region, 1), row -> row.point().secondMw()));
  }

  private static void addCloseUp(Page page, Region region) {
    double first = reach(region, 0, Point::firstMw);
    double second = reach(region, 1, Point::secondMw);
    if (first > 0
        && second > 0
        && (first < CLOSE_UP * most(region.collapse(), Point::firstMw)
            || second < CLOSE_UP * most(region.collapse(), Point::secondMw))) {
      Scale xs = new Scale(title(region, 0)).within(0, SURROUND * first);
      Scale ys = new Scale(title(region, 1)).within(0, SURROUND * second);
      page.add("The same, near the limits", "", chart(region, xs, ys));
    }
  }

  /** How far along an axis the nearer limit goes, or the present load if that is more. */
  private static double reach(Region region, int axis, ToDoubleFunction<Point> load) {
    return Math.max(
        region.axes().get(axis).presentMw(),
        Math.min(most(region.voltageLimit(), load), most(region.ratingLimit(), load)));
  }

  private static double most(List<Point> boundary, ToDoubleFunction<Point> load) {
    return boundary.stream().mapToDouble(load).max().orElse(Double.POSITIVE_INFINITY);
  }

  /** What the voltage limit leaves is painted first, and then all that another limit takes away. */
  private static Chart chart(Region region, Scale xs, Scale ys) {
    Chart chart = new Chart(xs, ys).across(480);
    chart.area("Stable, but a limit is broken", STABLE, inside(region.collapse()));
    chart.area("Stable, and within all limits", WITHIN, inside(region.voltageLimit()));
    if (!region.ratingLimit().isEmpty()) {
      List<Xy> overloaded = new ArrayList<>(places(region.ratingLimit()));
      Collections.reverse(overloaded);
      overloaded.addAll(places(region.collapse()));
      chart.area("", STABLE, overloaded);
    }
    chart
        .area("", STABLE, inside(region.overvoltage()))
        .area("", STABLE, inside(region.overload()));
    addBoundary(chart, "Voltage limit", Pen.solid(Pen.BLUE), region.voltageLimit());
    addBoundary(chart, "End of overvoltage", Pen.dashed(Pen.GREEN), region.overvoltage());
    addBoundary(chart, "Rating", new Pen(Pen.PURPLE, 2.2, "10 3 2 3"), region.ratingLimit());
    addBoundary(chart, "End of overload", Pen.dotted(Pen.PURPLE), region.overload());
    chart.line("Voltage collapse", new Pen(Pen.RED, 3, "none"), places(region.collapse()));
    Xy present = new Xy(region.axes().get(0).presentMw(), region.axes().get(1).presentMw());
    return chart.mark("The loads now", Symbol.DOT, Pen.INK, present);
  }

  private static void addContours(Chart chart, Region region) {
    for (int k = 0; k < region.contours().size(); k++) {
      Contour contour = region.contours().get(k);
      addBoundary(chart, "VSIA contours", new Pen(Pen.GREY, 1.3, "2 3"), contour.points());
      List<Point> own = contour.points().stream().filter(point -> !point.atCollapse()).toList();
      if (!own.isEmpty()) {
        // Contours crowd toward collapse, so each is labelled at another place.
        Point middle = own.get(own.size() * (k + 2) / (region.contours().size() + 3));
        chart.label(
            "VSIA " + Text.digits(contour.vsia(), 6), new Xy(middle.firstMw(), middle.secondMw()));
      }
    }
  }

  /** Draws a boundary unless collapse comes first all along. */
  private static void addBoundary(Chart chart, String name, Pen pen, List<Point> points) {
    if (!points.stream().allMatch(Point::atCollapse)) {
      chart.line(name, pen, places(points));
    }
  }

  private static List<Xy> places(List<Point> points) {
    return Xy.of(points, Point::firstMw, Point::secondMw);
  }

  private static List<Xy> inside(List<Point> boundary) {
    List<Xy> outline = new ArrayList<>(places(boundary));
    if (!outline.isEmpty()) {
      outline.add(new Xy(0, 0));
    }
    return outline;
  }

  private static String title(Region region, int axis) {
    return "Load at " + Words.shortened(label(region, region.axes().get(axis)), 30) + " (MW)";
  }

  private static String label(Region region, Axis axis) {
    return Labels.of(region.network(), ElementKind.BUS, axis.bus());
  }
}
