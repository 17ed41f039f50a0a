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
import dev.headroom.tables.internal.CurveTables.Boundary;
import dev.headroom.text.internal.Lead;
import dev.headroom.text.internal.Listing;
import dev.headroom.text.internal.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** {@code headroom region}. */
final class RegionCommand extends Command {
  private final Value<Ids> buses =
      options.ids("--buses", "The two buses whose loads vary. Required.");
  private final Value<Double> powerFactor =
      options.number(
          "--power-factor",
          "PF",
          -1,
          "Of both loads; negative if they produce reactive power. Default: each bus's own, or 1 if it has no load.");
  private final CaseOptions input = new CaseOptions(options, false);
  private final TableOption csv =
      new TableOption(options, input, "each point of each boundary", "region.csv");
  private final StudyOutput output = new StudyOutput(options, input);

  RegionCommand(Options options) {
    super(options, "Example:  headroom region valley --buses Market,Resort");
  }

  @Override
  boolean run(Console console) {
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

    return output.show(
        console, Lead.of(region), notices, json -> write(region, json), out -> print(region, out));
  }

  private static void print(Region region, PrintWriter out) {
    if (!region.status().isAnswer()) {
      return;
    }
    List<Boundary> drawn =
        CurveTables.boundariesOf(region).stream().filter(each -> !each.points().isEmpty()).toList();
    new Listing<>(drawn)
        .text("MW", Boundary::title)
        .figure(only(region, 0), each -> end(each.points().get(0), Point::firstMw))
        .figure(
            only(region, 1),
            each -> end(each.points().get(each.points().size() - 1), Point::secondMw))
        .figure("Most at both", each -> corner(each.points()))
        .printAll(out);
    out.println(
        "  * marks collapse, where it comes first. --out or --json lists the whole boundaries.");
    out.println();
    for (Axis axis : region.axes()) {
      String load = "The load at " + Labels.of(region.network(), ElementKind.BUS, axis.bus());
      String draws = "draws " + Words.fixed(axis.mvarPerMw(), 3) + " Mvar with each MW.";
      out.println(load + " is " + Words.mw(axis.presentMw()) + " now, and " + draws);
    }
  }

  private static String only(Region region, int axis) {
    return "Only at "
        + Labels.bare(region.network(), ElementKind.BUS, region.axes().get(axis).bus());
  }

  private static String end(Point point, ToDoubleFunction<Point> load) {
    return Words.number(load.applyAsDouble(point)) + (point.atCollapse() ? "*" : " ");
  }

  /** The corner of the largest rectangle under a boundary. */
  private static String corner(List<Point> points) {
    Point both =
        Collections.max(points, Comparator.comparingDouble(at -> at.firstMw() * at.secondMw()));
    return Words.number(both.firstMw()) + " and " + end(both, Point::secondMw);
  }

  private static void write(Region region, JsonOutput json) {
    json.put("buses", CurveTables.axes().of(region, region.axes()));
    for (Boundary each : CurveTables.boundariesOf(region)) {
      if (!each.key().isEmpty()) {
        json.put(each.key(), CurveTables.boundary().of(region, each.points()));
      }
    }
    json.put("contours", CurveTables.contours().of(region, region.contours()));
  }
}
