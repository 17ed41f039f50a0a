package dev.headroom.report.internal.pages;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.ReactiveEvent;
import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.report.internal.chart.Symbol;
import dev.headroom.report.internal.html.Page;
import dev.headroom.stability.Curve;
import dev.headroom.stability.Curve.Point;
import dev.headroom.text.internal.CurveText;
import dev.headroom.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** The charts of a curve that has points: voltage against load, and the indices against load. */
final class CurveFigures {
  /** A glimpse of the lower branch is this share of the upper one's height. */
  private static final double GLIMPSE = 0.25;

  /** With more events than this the legend names their kinds, and only the table the generators. */
  private static final int MOST_NAMED_EVENTS = 4;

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
    return voltage(name, "Voltage at " + Words.shortened(bus, 22) + " (p.u.)");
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
    for (Curve.Event event : curve.events()) {
      boolean released = event.kind() == ReactiveEvent.Kind.RELEASED;
      double load = inMw ? event.loadMw() : event.loadScale();
      String words =
          curve.events().size() <= MOST_NAMED_EVENTS
              ? Words.capital(event.description()) + " from " + amount(load)
              : released
                  ? "A generator holds its voltage again"
                  : "A generator reaches a reactive bound";
      chart.mark(
          words,
          Symbol.TRIANGLE,
          released ? Pen.GREEN : Pen.PURPLE,
          new Xy(load, event.voltagePu()));
    }
    return chart.mark(
        "Nose: " + amount(load(nose)),
        Symbol.CROSS,
        Pen.INK,
        new Xy(load(nose), nose.voltagesPu().get(0)));
  }

  /** Adds the lower branch down to this voltage, if the curve has it. */
  void addLowerBranch(Chart chart, double leastPu) {
    List<Xy> branch = new ArrayList<>(List.of(new Xy(load(nose), nose.voltagesPu().get(0))));
    for (int k = 0; k < curve.lowerBranch().size() && branch.get(k).y() > leastPu; k++) {
      Point next = curve.lowerBranch().get(k);
      branch.add(new Xy(load(next), next.voltagesPu().get(0)));
    }
    if (branch.size() > 1) {
      chart.line("Lower branch, unstable", new Pen(Pen.SKY, 2, "5 3"), branch);
    }
  }

  /** Adds as much of it as shows the turn, and passes a point at this voltage. */
  void addNearLowerBranch(Chart chart, double vmPu) {
    double atNose = nose.voltagesPu().get(0);
    double height = Math.abs(curve.points().get(0).voltagesPu().get(0) - atNose);
    addLowerBranch(chart, Math.min(vmPu, atNose) - GLIMPSE * height);
  }

  /** Adds a table of the events, unless the legend names them. */
  void addEvents(Page page) {
    if (curve.events().size() > MOST_NAMED_EVENTS) {
      page.table(
          "events", "Generators that run out", "As the load grows.", CurveText.events(curve));
    }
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

  /** Adds the chart of those indices that exist, with what the caller draws on it. */
  void addIndices(Page page, Consumer<Chart> more) {
    long withVsia = curve.points().stream().filter(point -> !Double.isNaN(point.vsia())).count();
    boolean exact = curve.points().stream().anyMatch(point -> !Double.isNaN(point.vsi()));
    if (withVsia == 0 && !exact) {
      page.remark(
          "VSIA has no value on this curve, because some line's φ is not positive. The load margin does not rest on it.");
      return;
    }
    Chart chart =
        new Chart(loadAxis(), new Scale("Index"))
            .line("VSIA", Pen.solid(Pen.BLUE), series(Point::vsia))
            .line("VSI (exact)", Pen.dashed(Pen.ORANGE), series(Point::vsi))
            .vertical("Nose", Pen.LIMIT, load(nose));
    more.accept(chart);
    String note =
        exact
            ? "VSIA approximates the exact VSI. At the nose VSI falls without end, while VSIA stays finite."
            : "The exact VSI exists only for balanced radial networks.";
    page.add(
        "Stability indices",
        note
            + (withVsia < curve.points().size()
                ? " VSIA has no value where a line's φ is not positive."
                : ""),
        chart);
  }

  /** The voltage, at a point of the same network, of the bus that the chart shows. */
  double vmPu(OperatingPoint point) {
    return point.buses().get(busPosition).vmPu();
  }

  /** Where a load scale stands on the axis, even one beyond the nose. The loads are nominal. */
  double loadAt(double loadScale) {
    Point first = curve.points().get(0);
    double share = (loadScale - first.loadScale()) / (nose.loadScale() - first.loadScale());
    return inMw ? first.loadMw() + share * (nose.loadMw() - first.loadMw()) : loadScale;
  }

  String amount(double load) {
    return inMw ? Words.mw(load) : "scale " + Words.number(load);
  }

  private double load(Point point) {
    return inMw ? point.loadMw() : point.loadScale();
  }
}
