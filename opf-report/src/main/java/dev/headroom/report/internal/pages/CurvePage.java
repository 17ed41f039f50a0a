package dev.headroom.report.internal.pages;

import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.report.internal.chart.Symbol;
import dev.headroom.report.internal.html.Page;
import dev.headroom.stability.Comparison;
import dev.headroom.stability.Comparison.Criterion;
import dev.headroom.stability.Curve;
import dev.headroom.stability.Curve.Point;
import dev.headroom.stability.Indices;
import dev.headroom.tables.internal.CurveTables;
import dev.headroom.tables.internal.CurveTables.CurvePoint;
import dev.headroom.text.internal.CurveText;
import dev.headroom.text.internal.Lead;
import dev.headroom.text.internal.Words;
import java.util.List;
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
    Lead lead = new CurveText(comparison).lead(curve.message());
    Page page = new Page(lead, " at the given load", comparison.warnings());
    if (curve.status().isAnswer()) {
      new CurvePage(comparison).fill(page);
    } else {
      StudyPage.addWithoutAnswer(page, curve.network());
    }
    return page.addBroken();
  }

  private void fill(Page page) {
    Point nose = curve.points().get(rows.size() - 1);
    if (curve.noseScale() < 1.01) {
      page.alert();
    }
    page.fact("Load scale at the nose", Words.number(curve.noseScale()))
        .fact("Total load there", Words.mw(nose.loadMw()))
        .fact("Lowest voltage there", Words.pu(nose.minVoltagePu()))
        .fact("VSIA there", Words.fixed(nose.vsia(), 4));
    addVoltages(page);
    figures.addIndices(page, chart -> {});
    figures.addEvents(page);
    if (comparison.complete()) {
      addError(page);
      addAlarms(page);
    }
    StudyPage.addNose(page, curve);
    page.table(
        "points", "Points", "Click a heading to sort.", new CurveText(comparison).points(rows));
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

    for (int k = 1; k < Math.min(buses.size(), 1 + MOST_OTHER_BUSES); k++) {
      int bus = k;
      chart.line(
          label(buses.get(k)), Pen.nth(k, k), figures.series(point -> point.voltagesPu().get(bus)));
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
    int drawn = 0;

    for (Criterion criterion : Criterion.values()) {
      Pen pen = Pen.nth(drawn, drawn);
      drawn++;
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
    String note = "An index with no alarm is still content when the voltage collapses.";
    page.table("alarms", "Alarms", note, new CurveText(comparison).alarms());
  }

  private List<Xy> series(ToDoubleFunction<Indices> value) {
    return Xy.of(rows, row -> row.point().loadScale(), row -> value.applyAsDouble(row.indices()));
  }
}
