package dev.headroom.cli;

import dev.headroom.internal.Text;
import dev.headroom.internal.names.Ids;
import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.TableFiles;
import dev.headroom.io.internal.TableOutput;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.report.Report;
import dev.headroom.stability.Region;
import dev.headroom.stability.Region.Axis;
import dev.headroom.stability.Region.Contour;
import dev.headroom.stability.Region.Point;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** {@code headroom region}. */
final class RegionCommand implements Command {
  private final Value<Ids> buses;
  private final Value<Double> powerFactor;
  private final CaseOptions input;
  private final Value<String> json;
  private final TableOption csv;
  private final ReportOption report;

  RegionCommand(Options options) {
    buses = options.ids("--buses", "The two buses whose loads vary. Required.");
    powerFactor =
        options.number(
            "--power-factor",
            "PF",
            -1,
            "Of both loads; negative if they produce reactive power. Default: each bus's own, or 1 if it has no load.");
    input = new CaseOptions(options, false);
    json = Json.option(options);
    csv = new TableOption(options, input, "each point of each boundary", "region.csv");
    report = new ReportOption(options, input);
    options.footer("Example:  headroom region valley --buses Market,Resort");
  }

  @Override
  public boolean run(Console console) {
    Network network = input.read();
    List<String> ids = buses.or(Ids.NONE).buses(network);
    if (ids.size() != 2) {
      throw new InputException("region needs two different buses, as in --buses 18,33");
    }
    Path file = csv.file();
    report.check(file);
    Region region =
        powerFactor.given()
            ? Region.of(network, ids.get(0), ids.get(1), powerFactor.value())
            : Region.of(network, ids.get(0), ids.get(1));
    boolean answer = region.status().isAnswer();
    List<String> warnings = new ArrayList<>(region.warnings());
    if (file != null && answer) {
      TableFiles.write(file, "region", out -> write(region, out));
    } else if (file != null) {
      warnings.add("There is no answer, so no table was written.");
    }
    if (report.given()) {
      report.write(Report.region(region));
    }
    String verdict = LimitsText.before(network, region.brokenLimits(), region.message());
    if (json.given()) {
      try (Json out = new Json(console.out())) {
        out.put("status", Options.word(region.status())).put("message", verdict);
        FindingJson.writeLimits(out, "violatedLimits", network, region.brokenLimits());
        write(region, out.put("warnings", warnings));
      }
    } else {
      FindingText.lead(
          console.out(), Format.title("Feasibility region", network), region.status(), verdict);
      LimitsText.print(console.out(), network, region.brokenLimits());
      if (answer) {
        print(region, console.out());
      }
      console.warn(warnings);
    }
    return answer;
  }

  private static void print(Region region, PrintWriter out) {
    Axis first = region.axes().get(0);
    Axis second = region.axes().get(1);
    TextTable table =
        new TextTable("lrrr")
            .row(
                "MW",
                "Only at " + label(region, first),
                "Only at " + label(region, second),
                "Most at both");
    addRow(table, "Collapse", region.collapse());
    addRow(table, "Voltage limit", region.voltageLimit());
    addRow(table, "End of overvoltage", region.overvoltage());
    addRow(table, "Rating", region.ratingLimit());
    addRow(table, "End of overload", region.overload());
    for (Contour contour : region.contours()) {
      addRow(table, "VSIA " + Text.digits(contour.vsia(), 6), contour.points());
    }
    table.print(out);
    out.println(
        "  * marks collapse, where it comes first. --out or --json lists the whole boundaries.");
    out.println();
    for (Axis axis : region.axes()) {
      out.println(
          ("The load at "
                  + Labels.of(region.network(), ElementKind.BUS, axis.bus())
                  + " is "
                  + Format.mw(axis.presentMw())
                  + " now, and draws ")
              + (Format.fixed(axis.mvarPerMw(), 3) + " Mvar with each MW."));
    }
  }

  private static String label(Region region, Axis axis) {
    return Labels.bare(region.network(), ElementKind.BUS, axis.bus());
  }

  /** The ends of a boundary, and the corner of the largest rectangle under it. */
  private static void addRow(TextTable table, String name, List<Point> points) {
    if (points.isEmpty()) {
      return;
    }
    Point first = points.get(0);
    Point last = points.get(points.size() - 1);
    Point both =
        points.stream()
            .max(Comparator.comparingDouble(point -> point.firstMw() * point.secondMw()))
            .orElseThrow();
    table.row(
        name,
        Format.number(first.firstMw()) + mark(first),
        Format.number(last.secondMw()) + mark(last),
        Format.number(both.firstMw()) + " and " + Format.number(both.secondMw()) + mark(both));
  }

  private static String mark(Point point) {
    return point.atCollapse() ? "*" : " ";
  }

  private static void write(Region region, Json json) {
    json.array("buses");
    for (Axis axis : region.axes()) {
      json.item().put("id", axis.bus());
      json.put("name", region.network().nameOf(ElementKind.BUS, axis.bus()).orElse(null));
      json.put("presentMw", axis.presentMw());
      json.put("mvarPerMw", axis.mvarPerMw()).end();
    }
    json.end();
    write("collapse", region.collapse(), json);
    write("voltageLimit", region.voltageLimit(), json);
    write("overvoltage", region.overvoltage(), json);
    write("ratingLimit", region.ratingLimit(), json);
    write("overload", region.overload(), json);
    json.array("contours");
    for (Contour contour : region.contours()) {
      write("points", contour.points(), json.item().put("vsia", contour.vsia()));
      json.end();
    }
    json.end();
  }

  private static void write(String key, List<Point> points, Json json) {
    json.array(key);
    for (Point point : points) {
      json.item().put("firstMw", point.firstMw()).put("secondMw", point.secondMw());
      json.put("atCollapse", point.atCollapse()).end();
    }
    json.end();
  }

  private static void write(Region region, TableOutput out) {
    out.row(List.of("boundary", "vsia", "first_mw", "second_mw", "at_collapse"));
    write("collapse", Double.NaN, region.collapse(), out);
    write("voltage-limit", Double.NaN, region.voltageLimit(), out);
    write("overvoltage", Double.NaN, region.overvoltage(), out);
    write("rating-limit", Double.NaN, region.ratingLimit(), out);
    write("overload", Double.NaN, region.overload(), out);
    region.contours().forEach(contour -> write("vsia", contour.vsia(), contour.points(), out));
  }

  private static void write(String name, double vsia, List<Point> points, TableOutput out) {
    for (Point point : points) {
      out.text(name).number(vsia).number(point.firstMw()).number(point.secondMw());
      out.flag(point.atCollapse()).endRow();
    }
  }
}
