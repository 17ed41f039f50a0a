package dev.headroom.report.internal.pages;

import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.Schema;
import dev.headroom.network.ElementKind;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.report.internal.chart.Symbol;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.html.Table;
import dev.headroom.report.internal.html.Words;
import dev.headroom.stability.Comparison;
import dev.headroom.stability.Comparison.Alarm;
import dev.headroom.stability.Comparison.Criterion;
import dev.headroom.stability.Curve;
import dev.headroom.stability.Curve.Point;
import dev.headroom.stability.Indices;
import dev.headroom.tables.internal.CurveTables;
import dev.headroom.tables.internal.CurveTables.CurvePoint;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The page of a curve, with the error bounds and the rival indices along it. */
public final class CurvePage {
  private static final int MOST_OTHER_BUSES = 4;

  private final Comparison comparison;
  private final Curve curve;
  private final CurveFigures figures;
  private final List<CurvePoint> rows;

  private CurvePage(Comparison comparison) {
    this.comparison = comparison;
    curve = comparison.curve();
    figures = new CurveFigures(curve, false);
    rows = CurveTables.pointsOf(comparison).subList(0, curve.points().size());
  }

  public static Page of(Comparison comparison) {
    Curve curve = comparison.curve();
    Page page =
        new Page("Path to collapse", curve.network(), curve.status(), comparison.warnings());
    LimitFigures.lead(page, curve.network(), curve.brokenLimits(), " at the given load");
    if (curve.status().isAnswer()) {
      new CurvePage(comparison).fill(page);
    } else {
      StudyPage.addWithoutAnswer(page, curve.network());
    }
    LimitFigures.addBroken(page, curve.network(), curve.brokenLimits());
    return page;
  }

  private void fill(Page page) {
    Point nose = curve.points().get(rows.size() - 1);
    if (curve.noseScale() < 1.01) {
      page.alert();
    }
    page.fact("Load scale at the nose", Words.number(curve.noseScale()))
        .fact("Total load there", Words.mw(nose.loadMw()))
        .fact("Lowest voltage there", Words.fixed(nose.minVoltagePu(), 4) + " p.u.")
        .fact("VSIA there", Words.fixed(nose.vsia(), 4));
    addVoltages(page);
    figures.addIndices(page, chart -> {});
    figures.addEvents(page);
    if (comparison.complete()) {
      addError(page);
      addAlarms(page);
    }
    StudyPage.addNose(page, curve);
    addPoints(page);
  }

  private void addError(Page page) {
    page.add(
        "The error of VSIA",
        "The bounds are for networks with no reverse flow and no shunts.",
        new Chart(figures.loadAxis(), new Scale("Error").logarithmic().within(1e-8, 99))
            .line("Proved bound", Pen.dashed(Pen.RED), series(Indices::provedBound))
            .line("Conjectured bound", Pen.dotted(Pen.GREEN), series(Indices::conjecturedBound))
            .line("VSIA − VSI", Pen.solid(Pen.BLUE), series(Indices::error)));
  }

  private void addVoltages(Page page) {
    List<String> buses = curve.buses();
    Chart chart = figures.voltage(label(buses.get(0)), "Voltage (p.u.)");
    figures.addLowerBranch(chart, 0);
    List<Pen> pens =
        List.of(
            Pen.dashed(Pen.ORANGE),
            Pen.dotted(Pen.GREEN),
            new Pen(Pen.PURPLE, 2.2, "10 3 2 3"),
            new Pen(Pen.GREY, 1.4, "none"));
    for (int k = 1; k < Math.min(buses.size(), 1 + MOST_OTHER_BUSES); k++) {
      int bus = k;
      chart.line(
          label(buses.get(k)),
          pens.get(k - 1),
          figures.series(point -> point.voltagesPu().get(bus)));
    }
    curve
        .at(1)
        .ifPresent(
            given -> chart.mark("As given", Symbol.DOT, Pen.BLUE, new Xy(1, figures.vmPu(given))));
    int leftOut = buses.size() - 1 - MOST_OTHER_BUSES;
    page.add(
        "PV curve",
        figures.note() + (leftOut > 0 ? " Of the named buses, " + leftOut + " are left out." : ""),
        chart);
  }

  private String label(String bus) {
    return Words.capital(Labels.of(curve.network(), ElementKind.BUS, bus));
  }

  private void addAlarms(Page page) {
    Chart chart = new Chart(figures.loadAxis(), new Scale("Index").within(-2, 3));
    List<Pen> pens =
        List.of(
            Pen.solid(Pen.BLUE),
            Pen.dashed(Pen.ORANGE),
            Pen.dotted(Pen.GREEN),
            new Pen(Pen.PURPLE, 2.2, "10 3 2 3"));
    List<Criterion> criteria = List.of(Criterion.values());
    for (int k = 0; k < criteria.size(); k++) {
      Criterion criterion = criteria.get(k);
      Pen pen = pens.get(k);
      chart.line(criterion.title(), pen, series(criterion::valueIn));
      comparison
          .alarm(criterion)
          .map(alarm -> new Xy(alarm.loadScale(), criterion.threshold()))
          .ifPresent(at -> chart.mark("", Symbol.RING, pen.colour(), at));
    }
    page.add(
        "Four indices compared",
        "A ring marks where an index raises its alarm.",
        chart.vertical("Nose", Pen.LIMIT, curve.noseScale()));
    Optional<Indices> given = curve.at(1).map(Indices::of);
    Optional<Indices> limit = comparison.alarm(Criterion.VSIA).map(Alarm::indices);
    page.add(
        "Alarms",
        "An index with no alarm is still content when the voltage collapses.",
        new Table<>("alarms", criteria)
            .text("Index", Criterion::title)
            .text(
                "Safe while",
                each -> (each.safeAbove() ? "> " : "< ") + Text.digits(each.threshold(), 3))
            .number("As given", 3, each -> given.map(each::valueIn).orElse(Double.NaN))
            .number("At VSIA −0.8", 3, each -> limit.map(each::valueIn).orElse(Double.NaN))
            .text("Alarm", each -> comparison.alarm(each).isPresent() ? "raised" : "none")
            .number("At load scale", 4, this::alarmScale)
            .number(
                "Share of the nose (%)", 2, each -> 100 * alarmScale(each) / curve.noseScale()));
  }

  private double alarmScale(Criterion criterion) {
    return comparison.alarm(criterion).map(Alarm::loadScale).orElse(Double.NaN);
  }

  private void addPoints(Page page) {
    Schema<Comparison, CurvePoint> table = CurveTables.points();
    page.add(
        "Points",
        "Click a heading to sort.",
        new Table<>("points", rows)
            .declared(table, comparison, "loadScale", "loadMw", "minVoltagePu", "vsia", "vsi")
            .declared(table, comparison, "error", "provedBound", "conjecturedBound")
            .declared(table, comparison, "bolognani", "simpsonPorco", "wang"));
  }

  private List<Xy> series(ToDoubleFunction<Indices> value) {
    return Xy.of(rows, row -> row.point().loadScale(), row -> value.applyAsDouble(row.indices()));
  }
}
