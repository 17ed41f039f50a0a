package dev.headroom.tables.internal;

import static dev.headroom.io.internal.Field.choice;
import static dev.headroom.io.internal.Field.flag;
import static dev.headroom.io.internal.Field.number;
import static dev.headroom.io.internal.Field.text;

import dev.headroom.internal.Text;
import dev.headroom.io.internal.Field;
import dev.headroom.io.internal.Schema;
import dev.headroom.network.ElementKind;
import dev.headroom.stability.Comparison;
import dev.headroom.stability.Comparison.Alarm;
import dev.headroom.stability.Comparison.Criterion;
import dev.headroom.stability.Curve;
import dev.headroom.stability.Indices;
import dev.headroom.stability.Region;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The tables of a curve and of a region. */
public final class CurveTables {
  private static final Field<Double> SCALE = number("loadScale", "", "Load scale", 4);

  /** A point of either branch of a curve. */
  public record CurvePoint(Curve.Point point, Indices indices, boolean stable) {}

  /**
   * A boundary of a region, with its name in JSON, in files and for people. Only a contour has a
   * VSIA.
   */
  public record Boundary(
      String key, String word, String title, double vsia, List<Region.Point> points) {}

  /** A point of a boundary. */
  public record BoundaryPoint(Boundary boundary, Region.Point point) {}

  private CurveTables() {}

  static List<Schema<?, ?>> all() {
    return List.of(points(), events(), alarms(), axes(), boundaries(), contours());
  }

  /** The stable points, and then those of the lower branch, which have only VSIA. */
  public static List<CurvePoint> pointsOf(Comparison comparison) {
    List<CurvePoint> rows = new ArrayList<>();
    for (Curve.Point point : comparison.curve().points()) {
      rows.add(new CurvePoint(point, comparison.indices().get(rows.size()), true));
    }
    double none = Double.NaN;
    for (Curve.Point point : comparison.curve().lowerBranch()) {
      Indices only = new Indices(point.vsia(), none, none, none, none, false, none, none, none);
      rows.add(new CurvePoint(point, only, false));
    }
    return rows;
  }

  public static Schema<Comparison, CurvePoint> points() {
    return new Schema<Comparison, CurvePoint>("curve")
        .add(SCALE, row -> row.point.loadScale())
        .add(StudyTables.LOAD, row -> row.point.loadMw())
        .add(StudyTables.MIN_VOLTAGE, row -> row.point.minVoltagePu())
        .addAll(indices(), CurvePoint::indices)
        .add(Field.numbersById("vmPu", "p.u."), (in, row) -> voltages(in.curve(), row.point))
        .add(flag("stable"), CurvePoint::stable)
        .add(text("event").notInJson(), (in, row) -> eventsAt(in.curve(), row));
  }

  /** The points as a file has them, with a column for each voltage. */
  public static Schema.Rows<Comparison, CurvePoint> file(Comparison comparison) {
    Schema<Comparison, CurvePoint> table = points();
    List<String> buses = comparison.curve().buses();
    for (int k = 0; k < buses.size(); k++) {
      int bus = k;
      table = table.before("vmPu", "vm_pu_" + buses.get(k), row -> row.point.voltagesPu().get(bus));
    }
    return table.of(comparison, pointsOf(comparison));
  }

  private static Schema<Comparison, Indices> indices() {
    return new Schema<Comparison, Indices>("indices")
        .add(StudyTables.VSIA, Indices::vsia)
        .add(StudyTables.VSI, Indices::vsi)
        .add(number("error", "", "VSIA − VSI", 6), Indices::error)
        .add(number("spectralRadius", ""), Indices::spectralRadius)
        .add(number("provedBound", "", "Proved bound", 5), Indices::provedBound)
        .add(number("conjecturedBound", "", "Conjectured bound", 6), Indices::conjecturedBound)
        .add(number("bolognani", "", "Bolognani", 3), Indices::bolognani)
        .add(number("simpsonPorco", "", "Simpson-Porco", 3), Indices::simpsonPorco)
        .add(number("wang", "", "Wang", 3), Indices::wang)
        .add(flag("reverseFlow"), Indices::reverseFlow);
  }

  public static Schema<Curve, Curve.Event> events() {
    return new Schema<Curve, Curve.Event>("events")
        .add(text("generator"), Curve.Event::generator)
        .add(text("bus"), Curve.Event::bus)
        .add(choice("kind"), Curve.Event::kind)
        .add(SCALE, Curve.Event::loadScale)
        .add(StudyTables.LOAD, Curve.Event::loadMw);
  }

  public static Schema<Comparison, Criterion> alarms() {
    return new Schema<Comparison, Criterion>("alarms")
        .add(choice("index"), row -> row)
        .add(number("threshold", ""), Criterion::threshold)
        .add(SCALE, (in, row) -> in.alarm(row).map(Alarm::loadScale).orElse(Double.NaN))
        .add(StudyTables.LOAD, (in, row) -> in.alarm(row).map(Alarm::loadMw).orElse(Double.NaN))
        .addObject("indices", indices(), (in, row) -> in.alarm(row).map(Alarm::indices));
  }

  /** Collapse, the limits, and then the contours, which have no key. */
  public static List<Boundary> boundariesOf(Region region) {
    List<Boundary> all = new ArrayList<>();
    all.add(limit("collapse", "collapse", "Collapse", region.collapse()));
    all.add(limit("voltageLimit", "voltage-limit", "Voltage limit", region.voltageLimit()));
    all.add(limit("overvoltage", "overvoltage", "End of overvoltage", region.overvoltage()));
    all.add(limit("ratingLimit", "rating-limit", "Rating", region.ratingLimit()));
    all.add(limit("overload", "overload", "End of overload", region.overload()));
    for (Region.Contour contour : region.contours()) {
      String title = "VSIA " + Text.digits(contour.vsia(), 6);
      all.add(new Boundary("", "vsia", title, contour.vsia(), contour.points()));
    }
    return all;
  }

  private static Boundary limit(String key, String word, String title, List<Region.Point> points) {
    return new Boundary(key, word, title, Double.NaN, points);
  }

  /** The points of all those boundaries. */
  public static List<BoundaryPoint> pointsOf(Region region) {
    return boundariesOf(region).stream()
        .flatMap(each -> each.points.stream().map(point -> new BoundaryPoint(each, point)))
        .toList();
  }

  public static Schema<Region, BoundaryPoint> boundaries() {
    return new Schema<Region, BoundaryPoint>("region")
        .add(text("boundary"), row -> row.boundary.word)
        .add(StudyTables.VSIA, row -> row.boundary.vsia)
        .addAll(boundary(), BoundaryPoint::point);
  }

  public static Schema<Region, Region.Point> boundary() {
    return new Schema<Region, Region.Point>("points")
        .add(number("firstMw", "MW"), Region.Point::firstMw)
        .add(number("secondMw", "MW"), Region.Point::secondMw)
        .add(flag("atCollapse"), Region.Point::atCollapse);
  }

  public static Schema<Region, Region.Contour> contours() {
    return new Schema<Region, Region.Contour>("contours")
        .add(StudyTables.VSIA, Region.Contour::vsia)
        .addRows("points", boundary(), (in, row) -> row.points());
  }

  public static Schema<Region, Region.Axis> axes() {
    return new Schema<Region, Region.Axis>("axes")
        .add(text("id"), Region.Axis::bus)
        .add(
            text("name"), (in, row) -> in.network().nameOf(ElementKind.BUS, row.bus()).orElse(null))
        .add(number("presentMw", "MW"), Region.Axis::presentMw)
        .add(number("mvarPerMw", "Mvar/MW"), Region.Axis::mvarPerMw);
  }

  private static Map<String, Double> voltages(Curve curve, Curve.Point point) {
    Map<String, Double> byBus = new LinkedHashMap<>();
    for (int k = 0; k < curve.buses().size(); k++) {
      byBus.put(curve.buses().get(k), point.voltagesPu().get(k));
    }
    return byBus;
  }

  private static String eventsAt(Curve curve, CurvePoint row) {
    return curve.events().stream()
        .filter(event -> row.stable && event.loadScale() == row.point.loadScale())
        .map(Curve.Event::description)
        .collect(Collectors.joining("; "));
  }
}
