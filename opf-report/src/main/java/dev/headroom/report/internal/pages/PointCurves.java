package dev.headroom.report.internal.pages;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Network;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Symbol;
import dev.headroom.report.internal.html.Page;
import dev.headroom.stability.Curve;
import dev.headroom.text.internal.Finding;
import dev.headroom.text.internal.Words;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The PV curve and the indices through an operating point, or up to where there is none. */
final class PointCurves {
  /** The shares of an unstable point's load at which its stable branch is looked for. */
  private static final double[] BACK_OFF = {0.999, 0.9, 0.5};

  /** Each step of a curve is a power flow, so a network of more buses than this gets few. */
  private static final int LARGE = 5000;

  private static final int FEW_STEPS = 10;

  /** Two curves whose noses are this near, relatively, would lie on one another. */
  private static final double SAME_NOSE = 1e-3;

  /** A dot that is this far from the curve is seen to be off it. */
  private static final double VISIBLE_PU = 2e-3;

  private static final String HELD = "Load varied, set-points held";

  private PointCurves() {}

  /**
   * Adds the charts through a point.
   *
   * @param free the same study's answer without the barrier, if that is another
   */
  static void add(Page page, PointValues values, String name, @Nullable OperatingPoint free) {
    OperatingPoint point = values.point;
    Curve curve = through(point);
    if (!curve.status().isAnswer()) {
      page.remark("There is no PV curve. " + curve.message());
      return;
    }
    CurveFigures figures = new CurveFigures(curve.withLowerBranch(), true);
    Xy here = new Xy(figures.loadAt(1), figures.vmPu(point));
    Chart voltage = figures.voltage(HELD);
    figures.addNearLowerBranch(voltage, here.y());
    voltage.mark(name + ": " + describe(figures, here, point), Symbol.DOT, Pen.BLUE, here);
    String note = figures.note();
    if (point.loadMarginPercent() < 0) {
      note += " The margin is negative, so the dot lies beyond the nose.";
    } else if (point.stable()
        && curve
            .at(1)
            .filter(twin -> Math.abs(figures.vmPu(twin) - here.y()) > VISIBLE_PU)
            .isPresent()) {
      note +=
          " The dot is off the curve, on which loads are constant power and reactive bounds hold.";
    }
    if (free != null && figures.inMw()) {
      addFree(voltage, figures, curve, free);
      note +=
          free.stable()
              ? ""
              : " The unconstrained point is round its nose, on the unstable branch.";
    }
    page.add("PV curve", note, voltage);
    figures.addIndices(
        page,
        chart -> chart.mark(name, Symbol.DOT, Pen.BLUE, new Xy(here.x(), values.stability.vsia())));
    figures.addEvents(page);
  }

  /** Adds the charts of a network that has no power flow, and its state at the nose. */
  static void addCollapse(Page page, Network network) {
    Curve curve = Curve.of(network, List.of(), steps(network));
    if (curve.status().isAnswer()) {
      CurveFigures figures = new CurveFigures(curve, true);
      double asked = figures.loadAt(1);
      page.add(
          "PV curve",
          "With the set-points as given, the voltage collapses before the whole load is reached.",
          figures
              .voltage(HELD)
              .vertical("Asked for: " + figures.amount(asked), Pen.dashed(Pen.RED), asked));
      figures.addIndices(page, chart -> {});
      figures.addEvents(page);
      StudyPage.addNose(page, curve);
    }
  }

  private static void addFree(
      Chart voltage, CurveFigures figures, Curve curve, OperatingPoint free) {
    Curve own = through(free);
    double loadMw = own.status().isAnswer() ? new CurveFigures(own, true).loadAt(1) : free.loadMw();
    Xy there = new Xy(loadMw, figures.vmPu(free));
    voltage.mark(
        "Unconstrained: " + describe(figures, there, free), Symbol.DIAMOND, Pen.RED, there);
    if (own.status().isAnswer() && Math.abs(noseMw(own) / noseMw(curve) - 1) >= SAME_NOSE) {
      ToDoubleFunction<Curve.Point> vmPu =
          each -> own.at(each.loadScale()).map(figures::vmPu).orElse(Double.NaN);
      List<Xy> points = Xy.of(own.points(), Curve.Point::loadMw, vmPu);
      voltage.line("The curve of its own set-points", new Pen(Pen.RED, 1.4, "2 3"), points);
    }
  }

  private static String describe(CurveFigures figures, Xy place, OperatingPoint point) {
    double margin = point.loadMarginPercent();
    return figures.amount(place.x())
        + (!point.stable()
            ? ", unstable"
            : Math.abs(margin) < Finding.EDGE_PERCENT
                ? ", at its nose"
                : ", margin " + Words.percent(margin));
  }

  private static double noseMw(Curve curve) {
    return curve.points().get(curve.points().size() - 1).loadMw();
  }

  /** The curve through a point, or if it is unstable, the stable branch of its set-points. */
  private static Curve through(OperatingPoint point) {
    int steps = steps(point.feeder().network());
    for (int k = 0; k < BACK_OFF.length && !point.stable(); k++) {
      OperatingPoint stable = point.scaled(BACK_OFF[k]).orElse(null);
      if (stable != null) {
        return Curve.through(stable, BACK_OFF[k], steps);
      }
    }
    return Curve.through(point, 1, steps);
  }

  private static int steps(Network network) {
    return network.buses().size() > LARGE ? FEW_STEPS : Curve.STEPS;
  }
}
