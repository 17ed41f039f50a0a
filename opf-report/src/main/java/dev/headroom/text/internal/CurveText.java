package dev.headroom.text.internal;

import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.Schema;
import dev.headroom.network.ElementKind;
import dev.headroom.opf.Limit;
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
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A curve and its indices in words. */
public record CurveText(Comparison comparison) {
  /** The text shows one point in this many, unless the user has chosen the steps. */
  private static final int STRIDE = 3;

  private static final int MOST_NAMES = 8;

  /** The rates go by the id of a bus. There are none if all loads grow. */
  public String verdict(Map<String, Double> rates) {
    Curve curve = comparison.curve();
    if (!curve.status().isAnswer()) {
      return curve.message();
    }
    Curve.Point nose = curve.points().get(curve.points().size() - 1);
    String load = growth(curve, rates) + ", " + Words.mw(nose.loadMw()) + " in all";
    String bus = Labels.of(curve.network(), ElementKind.BUS, curve.buses().get(0));
    String vmPu = Words.fixed(nose.voltagesPu().get(0), 3);
    return "The voltage collapses " + load + ", with " + bus + " at " + vmPu + " p.u.";
  }

  public Lead lead(String verdict) {
    Curve curve = comparison.curve();
    List<Limit> broken = curve.brokenLimits();
    return new Lead(
        "Path to collapse",
        curve.network(),
        curve.status(),
        curve.message(),
        verdict,
        broken,
        broken);
  }

  private static String growth(Curve curve, Map<String, Double> rates) {
    List<String> each = new ArrayList<>();
    if (rates.values().stream().allMatch(rate -> rate == 1)) {
      rates.keySet().forEach(bus -> each.add(Labels.bare(curve.network(), ElementKind.BUS, bus)));
      return "at " + Words.fixed(curve.noseScale(), 3) + " times " + Words.load(each, "the load");
    }
    rates.forEach(
        (bus, rate) ->
            each.add(
                (Words.fixed(100 * rate * (curve.noseScale() - 1), 2) + "% at ")
                    + Labels.of(curve.network(), ElementKind.BUS, bus)));
    return "when the load has grown by " + Text.list(each, MOST_NAMES);
  }

  public void print(PrintWriter out, boolean everyPoint) {
    Curve curve = comparison.curve();
    if (!curve.status().isAnswer()) {
      return;
    }
    List<CurvePoint> rows = CurveTables.pointsOf(comparison);
    int nose = curve.points().size() - 1;
    IntPredicate chosen =
        k -> everyPoint || k % STRIDE == 0 || k == nose || rows.get(k).point().loadScale() == 1;
    List<CurvePoint> shown =
        IntStream.range(0, rows.size()).filter(chosen).mapToObj(rows::get).toList();
    points(shown).printAll(out);
    if (shown.size() < rows.size()) {
      out.println(Listing.omission(shown.size() + " points", rows.size()));
    }
    events(curve).print(out);
    if (comparison.complete()) {
      alarms().print(out);
    } else {
      Words.paragraph(
          out, "The other indices, and the bounds on VSIA, need a balanced radial network.");
    }
  }

  public Listing<CurvePoint> points(List<CurvePoint> rows) {
    Schema<Comparison, CurvePoint> table = CurveTables.points();
    return new Listing<>(rows)
        .declared(table, comparison, "loadScale", "loadMw", "minVoltagePu", "vsia", "vsi")
        .declared(table, comparison, "error", "provedBound", "conjecturedBound")
        .declared(table, comparison, "bolognani", "simpsonPorco", "wang")
        .text("", row -> row.stable() ? "" : "unstable");
  }

  /** Where generators reach or leave a reactive bound. */
  public static Listing<Curve.Event> events(Curve curve) {
    return new Listing<>(curve.events())
        .declared(CurveTables.events(), curve, "loadScale", "loadMw")
        .text("From here on", Curve.Event::description);
  }

  public Listing<Criterion> alarms() {
    Curve curve = comparison.curve();
    Optional<Indices> given = curve.at(1).map(Indices::of);
    Optional<Indices> limit = comparison.alarm(Criterion.VSIA).map(Alarm::indices);
    Function<Criterion, Optional<Double>> scale =
        each -> comparison.alarm(each).map(Alarm::loadScale);
    return new Listing<>(List.of(Criterion.values()))
        .text("Safe while", CurveText::condition)
        .number("At scale 1", 3, each -> given.map(each::valueIn).orElse(Double.NaN))
        .number("At VSIA −0.8", 3, each -> limit.map(each::valueIn).orElse(Double.NaN))
        .figure(
            "Alarm at scale",
            scale.andThen(at -> at.map(x -> Words.fixed(x, 4)).orElse("no alarm")))
        .number(
            "Share of the nose (%)",
            2, each -> 100 * scale.apply(each).orElse(Double.NaN) / curve.noseScale());
  }

  private static String condition(Criterion index) {
    return index.title() + (index.safeAbove() ? " > " : " < ") + Text.digits(index.threshold(), 3);
  }
}
