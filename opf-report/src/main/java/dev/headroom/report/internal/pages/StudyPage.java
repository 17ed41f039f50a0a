package dev.headroom.report.internal.pages;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.Text;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Symbol;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.html.Words;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Curve;
import dev.headroom.stability.Stability;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page of a power flow, a loadability or a dispatch. */
public final class StudyPage {
  static final String INDICES_NOTE =
      "VSIA approximates the exact VSI. At the nose VSI falls without end, while VSIA stays finite.";

  /** The shares of an unstable point's load at which its stable branch is looked for. */
  private static final double[] BACK_OFF = {0.999, 0.9, 0.5};

  /** The least relative difference that four digits show. */
  private static final double VISIBLE = 1e-4;

  /** Each step of a curve is a power flow, so a network of more buses than this gets few. */
  private static final int LARGE = 5000;

  private static final int FEW_STEPS = 10;

  private StudyPage() {}

  public static Page of(Network network, FlowResult result) {
    OperatingPoint point = result.point().orElse(null);
    List<String> warnings = new ArrayList<>(result.warnings());
    if (point != null) {
      warnings.addAll(Stability.of(point).warnings());
    }
    Page page = new Page("Power flow", network, result.status(), warnings);
    if (point == null) {
      addWithoutAnswer(page, network);
    } else {
      new PointTables(addPoint(page, point, "This power flow", null))
          .addTables(page, bus -> Double.NaN);
    }
    return page;
  }

  public static Page of(
      String study,
      Network network,
      Answer answer,
      @Nullable Answer unconstrained,
      boolean priced) {
    Page page = new Page(study, network, answer.status(), answer.warnings());
    OperatingPoint point = answer.point().orElse(null);
    if (point == null) {
      LimitFigures.add(
          page,
          "Limits that cannot be met",
          "violated",
          network,
          answer.details().violatedLimits());
      LimitFigures.add(
          page,
          "Limits in the way of doing better",
          "binding",
          network,
          answer.details().bindingLimits());
      addWithoutAnswer(page, network);
      return page;
    }
    boolean barrier = answer.kind() != Barrier.Kind.NONE;
    OperatingPoint free =
        barrier && unconstrained != null
            ? unconstrained.point().filter(other -> differs(other, point)).orElse(null)
            : null;
    PointValues values =
        addPoint(page, point, free != null ? "With the barrier" : "The answer", free);
    page.fact(
        "Barrier",
        Words.word(answer.kind()),
        answer.weight() > 0 ? "weight " + Text.digits(answer.weight(), 3) : "");
    LimitFigures.add(
        page, "Limits that bind", "binding", network, answer.details().bindingLimits());
    new PointTables(values).addTables(page, priced ? answer.details()::price : bus -> Double.NaN);
    return page;
  }

  /** Whether a reader could tell two answers apart by the digits that a page shows. */
  private static boolean differs(OperatingPoint one, OperatingPoint other) {
    return one.stable() != other.stable()
        || Stream.<ToDoubleFunction<OperatingPoint>>of(
                OperatingPoint::loadMw, OperatingPoint::lossesMw, OperatingPoint::minVoltagePu)
            .anyMatch(
                figure ->
                    Math.abs(figure.applyAsDouble(one) / figure.applyAsDouble(other) - 1)
                        > VISIBLE);
  }

  /** How far a point is from collapse, as a sentence. */
  public static String safety(OperatingPoint point) {
    return point.stable()
        ? "Its load margin to voltage collapse is " + Words.percent(point.loadMarginPercent()) + "."
        : "This point is unstable: it lies beyond voltage collapse.";
  }

  /** The curves come first only if collapse is near and no limit is broken. */
  private static PointValues addPoint(
      Page page, OperatingPoint point, String name, @Nullable OperatingPoint free) {
    if (!(point.loadMarginPercent() >= 1)) {
      page.alert();
    }
    PointValues values = new PointValues(point);
    LimitFigures.lead(page, values.network, values.broken, "");
    new PointTables(values).addFacts(page);
    if (values.nearCollapse() && values.broken.isEmpty()) {
      addCurves(page, point, name, free);
      addPictures(page, values, "");
    } else {
      addPictures(page, values, "");
      LimitFigures.addBroken(page, values.network, values.broken);
      addCurves(page, point, name, free);
    }
    return values;
  }

  private static void addPictures(Page page, PointValues values, String occasion) {
    new PointMap(values).addTo(page, occasion);
    new VoltageProfile(values).addTo(page, occasion);
  }

  private static void addCurves(
      Page page, OperatingPoint point, String name, @Nullable OperatingPoint free) {
    Curve curve = curveOf(point);
    if (!curve.status().isAnswer()) {
      page.remark("There is no PV curve. " + curve.message());
      return;
    }
    CurveFigures figures = new CurveFigures(curve, true);
    Chart voltage = figures.voltage("Load varied, set-points held");
    Xy here = figures.place(point, 1);
    voltage.mark(name + ": " + describe(figures, here, point), Symbol.DOT, Pen.BLUE, here);
    String note = figures.note();
    if (free != null && figures.inMw()) {
      Xy there = figures.place(free, Double.NaN);
      voltage.mark(
          "Unconstrained: " + describe(figures, there, free), Symbol.DIAMOND, Pen.RED, there);
      List<Xy> own = otherCurve(figures, curve, free);
      if (!own.isEmpty()) {
        voltage.line("The curve of its own set-points", new Pen(Pen.RED, 1.4, "2 3"), own);
      }
      note +=
          free.stable()
              ? ""
              : " The unconstrained point is round its nose, on the unstable branch.";
    }
    page.add("PV curve", note, voltage);
    Xy index = new Xy(here.x(), Stability.of(point).vsia());
    page.add(
        "Stability indices",
        INDICES_NOTE,
        figures.indices().mark(name, Symbol.DOT, Pen.BLUE, index));
  }

  private static String describe(CurveFigures figures, Xy place, OperatingPoint point) {
    double margin = point.loadMarginPercent();
    return figures.amount(place.x())
        + (!point.stable()
            ? ", unstable"
            : margin < 1e-3 ? ", at its nose" : ", margin " + Words.percent(margin));
  }

  /** The curve of another point's set-points, unless it is the same curve. */
  private static List<Xy> otherCurve(CurveFigures figures, Curve curve, OperatingPoint other) {
    Curve own = curveOf(other);
    if (!own.status().isAnswer() || Math.abs(noseMw(own) / noseMw(curve) - 1) < 1e-3) {
      return List.of();
    }
    return own.points().stream()
        .map(each -> figures.place(own.at(each.loadScale()).orElseThrow(), Double.NaN))
        .toList();
  }

  private static double noseMw(Curve curve) {
    return curve.points().get(curve.points().size() - 1).loadMw();
  }

  /** The curve through a point, or if it is unstable, the stable branch of its set-points. */
  private static Curve curveOf(OperatingPoint point) {
    for (int k = 0; k < BACK_OFF.length && !point.stable(); k++) {
      OperatingPoint stable = point.scaled(BACK_OFF[k]).orElse(null);
      if (stable != null) {
        return Curve.through(stable, BACK_OFF[k], steps(point.feeder().network()));
      }
    }
    return Curve.through(point, 1, steps(point.feeder().network()));
  }

  private static int steps(Network network) {
    return network.buses().size() > LARGE ? FEW_STEPS : Curve.STEPS;
  }

  /** What helps to see why there is no answer: the network as given, or as near as it can get. */
  static void addWithoutAnswer(Page page, Network network) {
    OperatingPoint given = PowerFlow.solve(network).point().orElse(null);
    if (given != null) {
      page.remark(
          "What follows is not an answer. It is the power flow of the loads and set-points as given.");
      PointValues values = new PointValues(given);
      addPictures(page, values, " as given");
      new PointTables(values).addTables(page, bus -> Double.NaN);
      return;
    }
    Curve curve = Curve.of(network, List.of(), steps(network));
    if (!curve.status().isAnswer()) {
      return;
    }
    CurveFigures figures = new CurveFigures(curve, true);
    double askedMw = network.loads().stream().filter(Load::inService).mapToDouble(Load::pMw).sum();
    double asked = figures.inMw() ? askedMw : 1;
    page.add(
        "PV curve",
        "With the set-points as given, the voltage collapses before the whole load is reached.",
        figures
            .voltage("Load varied, set-points held")
            .vertical("Asked for: " + figures.amount(asked), Pen.dashed(Pen.RED), asked));
    page.add("Stability indices", INDICES_NOTE, figures.indices());
    addNose(page, curve);
  }

  static void addNose(Page page, Curve curve) {
    double last = curve.points().get(curve.points().size() - 1).loadScale();
    addPictures(page, new PointValues(curve.at(last).orElseThrow()), " at the nose");
  }
}
