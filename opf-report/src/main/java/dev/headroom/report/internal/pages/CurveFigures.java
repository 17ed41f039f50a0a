package dev.headroom.report.internal.pages;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Labels;
import dev.headroom.internal.Text;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.report.internal.chart.Symbol;
import dev.headroom.report.internal.html.Words;
import dev.headroom.stability.Curve;
import dev.headroom.stability.Curve.Point;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The charts of a curve that has points: voltage against load, and the indices against load. */
final class CurveFigures {
  private final Curve curve;
  private final Point nose;
  private final boolean inMw;
  private final String bus;
  private final int busPosition;

  /** The load is in MW if that is preferred and it rises along the curve; else it is the scale. */
  CurveFigures(Curve curve, boolean preferMw) {
    this.curve = curve;
    nose = curve.points().get(curve.points().size() - 1);
    inMw = preferMw && nose.loadMw() > curve.points().get(0).loadMw();
    busPosition = curve.network().busIndex(curve.buses().get(0));
    bus = Labels.of(curve.network(), ElementKind.BUS, curve.buses().get(0));
  }

  boolean inMw() {
    return inMw;
  }

  Scale loadAxis() {
    return new Scale(inMw ? "Total load (MW)" : "Load scale");
  }

  List<Xy> series(ToDoubleFunction<Point> value) {
    return Xy.of(curve.points(), this::load, value);
  }

  /** The voltage of the bus that collapses fastest, with its lower limit and the nose. */
  Chart voltage(String name) {
    return voltage(name, "Voltage at " + Words.shortened(bus, 24) + " (p.u.)");
  }

  Chart voltage(String name, String axis) {
    Chart chart = new Chart(loadAxis(), new Scale(axis));
    chart.line(name, Pen.solid(Pen.BLUE), series(point -> point.voltagesPu().get(0)));
    Bus limits = curve.network().buses().get(busPosition);
    if (VoltageProfile.isLimit(limits.minVmPu())) {
      chart.horizontal(
          "Lower limit: " + Text.digits(limits.minVmPu(), 4) + " p.u.",
          Pen.LIMIT,
          limits.minVmPu());
    }
    return chart.mark(
        "Nose: " + amount(load(nose)),
        Symbol.CROSS,
        Pen.INK,
        new Xy(load(nose), nose.voltagesPu().get(0)));
  }

  /** How to read the chart of the voltage. */
  String note() {
    boolean high =
        curve.points().get(0).voltagesPu().get(0)
            > curve.network().buses().get(busPosition).maxVmPu();
    return Words.capital(bus)
        + " collapses fastest."
        + (high ? " The set-points are held, hence the high voltage at light load." : "");
  }

  Chart indices() {
    return new Chart(loadAxis(), new Scale("Index"))
        .line("VSIA", Pen.solid(Pen.BLUE), series(Point::vsia))
        .line("VSI (exact)", Pen.dashed(Pen.ORANGE), series(Point::vsi))
        .vertical("Nose", Pen.LIMIT, load(nose));
  }

  /** Where a point of the same network stands in the chart of the voltage. */
  Xy place(OperatingPoint point, double loadScale) {
    return new Xy(
        inMw ? point.loadMw() : loadScale, point.vmPu(point.feeder().nodeOfBus(busPosition)));
  }

  String amount(double load) {
    return inMw ? Words.mw(load) : "scale " + Words.number(load);
  }

  private double load(Point point) {
    return inMw ? point.loadMw() : point.loadScale();
  }
}
