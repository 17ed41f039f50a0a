package dev.headroom.cli;

import dev.headroom.internal.names.Ids;
import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.JsonOutput;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.report.Report;
import dev.headroom.stability.Region;
import dev.headroom.stability.Region.Axis;
import dev.headroom.stability.Region.Point;
import dev.headroom.tables.internal.CurveTables;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** {@code headroom region}. */
final class RegionCommand implements Command {
  private final Value<Ids> buses;
  private final Value<Double> powerFactor;
  private final CaseOptions input;
  private final TableOption csv;
  private final StudyOutput output;

  RegionCommand(Options options) {
    buses = options.ids("--buses", "The two buses whose loads vary. Required.");
    powerFactor =
        options.number(
            "--power-factor",
            "PF",
            -1,
            "Of both loads; negative if they produce reactive power. Default: each bus's own, or 1 if it has no load.");
    input = new CaseOptions(options, false);
    csv = new TableOption(options, input, "each point of each boundary", "region.csv");
    output = new StudyOutput(options, input);
    options.footer("Example:  headroom region valley --buses Market,Resort");
  }

  @Override
  public boolean run(Console console) {
    Network network = input.read();
    List<String> ids = buses.or(Ids.NONE).buses(network);
    if (ids.size() != 2) {
      throw new InputException("region needs two different buses, as in --buses 18,33");
    }
    output.check(csv.file());
    Region region =
        powerFactor.given()
            ? Region.of(network, ids.get(0), ids.get(1), powerFactor.value())
            : Region.of(network, ids.get(0), ids.get(1));
    List<Notice> notices = new ArrayList<>(region.notices());
    csv.write(
        region.status(),
        () -> CurveTables.boundaries().of(region, CurveTables.pointsOf(region)),
        notices);
    output.report(() -> Report.region(region));
    Lead lead =
        new Lead(
            "Feasibility region",
            network,
            region.status(),
            region.message(),
            region.brokenLimits());
    return output.show(
        console, lead, notices, json -> write(region, json), out -> print(region, out));
  }

  private static void print(Region region, PrintWriter out) {
    if (!region.status().isAnswer()) {
      return;
    }
    Axis first = region.axes().get(0);
    Axis second = region.axes().get(1);
    TextTable table =
        new TextTable("lrrr")
            .row(
                "MW",
                "Only at " + label(region, first),
                "Only at " + label(region, second),
                "Most at both");
    CurveTables.boundariesOf(region).forEach(each -> addRow(table, each.title(), each.points()));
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

  private static void write(Region region, JsonOutput json) {
    json.put("buses", CurveTables.axes().of(region, region.axes()));
    for (CurveTables.Boundary each : CurveTables.boundariesOf(region)) {
      if (!each.key().isEmpty()) {
        json.put(each.key(), CurveTables.boundary().of(region, each.points()));
      }
    }
    json.put("contours", CurveTables.contours().of(region, region.contours()));
  }
}
