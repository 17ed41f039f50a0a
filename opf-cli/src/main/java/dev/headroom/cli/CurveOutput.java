package dev.headroom.cli;

import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.JsonOutput;
import dev.headroom.network.ElementKind;
import dev.headroom.stability.Comparison;
import dev.headroom.stability.Comparison.Alarm;
import dev.headroom.stability.Comparison.Criterion;
import dev.headroom.stability.Curve;
import dev.headroom.stability.Indices;
import dev.headroom.tables.internal.CurveTables;
import dev.headroom.tables.internal.CurveTables.CurvePoint;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A curve and its indices as text and as JSON. */
final class CurveOutput {
  /** The text shows one point in this many, unless the user has chosen the steps. */
  private static final int STRIDE = 3;

  private static final int MOST_NAMES = 8;

  private final Comparison comparison;
  private final Curve curve;
  private final Map<String, Double> rates;
  private final List<CurvePoint> rows;

  /** The rates go by the id of a bus. There are none if all loads grow. */
  CurveOutput(Comparison comparison, Map<String, Double> rates) {
    this.comparison = comparison;
    this.rates = rates;
    curve = comparison.curve();
    rows = CurveTables.pointsOf(comparison);
  }

  String verdict() {
    if (!curve.status().isAnswer()) {
      return curve.message();
    }
    Curve.Point nose = curve.points().get(curve.points().size() - 1);
    return ("The voltage collapses "
            + growth()
            + ", "
            + Format.mw(nose.loadMw())
            + " in all, with ")
        + Labels.of(curve.network(), ElementKind.BUS, curve.buses().get(0))
        + (" at " + Format.fixed(nose.voltagesPu().get(0), 3) + " p.u.");
  }

  private String growth() {
    List<String> each = new ArrayList<>();
    if (rates.values().stream().allMatch(rate -> rate == 1)) {
      rates.keySet().forEach(bus -> each.add(Labels.bare(curve.network(), ElementKind.BUS, bus)));
      return "at " + Format.fixed(curve.noseScale(), 3) + " times " + Format.load(each, "the load");
    }
    rates.forEach(
        (bus, rate) ->
            each.add(
                (Format.fixed(100 * rate * (curve.noseScale() - 1), 2) + "% at ")
                    + Labels.of(curve.network(), ElementKind.BUS, bus)));
    return "when the load has grown by " + Text.list(each, MOST_NAMES);
  }

  void print(PrintWriter out, boolean everyPoint) {
    if (!curve.status().isAnswer()) {
      return;
    }
    printPoints(out, everyPoint ? 1 : STRIDE);
    new Listing<>(curve.events())
        .fixed("From scale", 4, Curve.Event::loadScale)
        .number("MW", Curve.Event::loadMw)
        .left("Reactive power", Curve.Event::description)
        .print(out);
    if (comparison.complete()) {
      printAlarms(out);
    } else {
      out.println();
      out.println("The other indices, and the bounds on VSIA, need a balanced radial network.");
    }
  }

  private void printPoints(PrintWriter out, int stride) {
    List<CurvePoint> shown =
        IntStream.range(0, rows.size())
            .filter(
                k ->
                    k % stride == 0
                        || k == curve.points().size() - 1
                        || rows.get(k).point().loadScale() == 1)
            .mapToObj(rows::get)
            .toList();
    Listing<CurvePoint> table =
        new Listing<>(shown)
            .fixed("Load\nscale", 4, row -> row.point().loadScale())
            .number("Load\nMW", row -> row.point().loadMw())
            .fixed("Lowest\np.u.", 3, row -> row.point().minVoltagePu())
            .fixed("VSIA", 3, row -> row.indices().vsia());
    if (comparison.complete()) {
      table
          .fixed("VSI", 3, row -> row.indices().vsi())
          .fixed("VSIA\n- VSI", 5, row -> row.indices().error())
          .fixed("Proved\nbound", 4, row -> row.indices().provedBound())
          .fixed("Conj.\nbound", 5, row -> row.indices().conjecturedBound())
          .right("Bolog-\nnani", row -> index(row.indices().bolognani()))
          .right("Simpson-\nPorco", row -> index(row.indices().simpsonPorco()))
          .right("Wang", row -> index(row.indices().wang()));
    }
    table.left("", row -> row.stable() ? "" : "unstable").print(out, shown.size());
    if (shown.size() < rows.size()) {
      out.println(
          "  These are "
              + shown.size()
              + " of "
              + rows.size()
              + " points; --out or --json lists all.");
    }
  }

  private void printAlarms(PrintWriter out) {
    Optional<Indices> given = curve.at(1).map(Indices::of);
    Optional<Indices> limit = comparison.alarm(Criterion.VSIA).map(Alarm::indices);
    TextTable table =
        new TextTable("lrrrr")
            .row("Criterion", "At scale 1", "At VSIA -0.8", "Alarm at scale", "Share of the nose");
    for (Criterion criterion : Criterion.values()) {
      Optional<Double> scale = comparison.alarm(criterion).map(Alarm::loadScale);
      table.row(
          criterion.title()
              + (criterion.safeAbove() ? " > " : " < ")
              + Text.digits(criterion.threshold(), 3),
          given.map(indices -> index(criterion.valueIn(indices))).orElse("-"),
          limit.map(indices -> index(criterion.valueIn(indices))).orElse("-"),
          scale.map(at -> Format.fixed(at, 4)).orElse("no alarm"),
          scale.map(at -> Format.fixed(100 * at / curve.noseScale(), 2) + "%").orElse("-"));
    }
    table.print(out);
  }

  private static String index(double value) {
    return Double.isInfinite(value) ? "inf" : Format.fixed(value, Math.abs(value) < 100 ? 3 : 0);
  }

  void write(JsonOutput json) {
    json.put("growingBuses", List.copyOf(rates.keySet()))
        .put("rates", rates)
        .put("noseScale", curve.noseScale())
        .put("criticalBus", curve.buses().isEmpty() ? null : curve.buses().get(0))
        .put("alarms", CurveTables.alarms().of(comparison, List.of(Criterion.values())))
        .put("events", CurveTables.events().of(curve, curve.events()))
        .put("points", CurveTables.points().of(comparison, rows));
  }
}
