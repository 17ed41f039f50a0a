package dev.headroom.report.internal.pages;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.Text;
import dev.headroom.network.Network;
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
  /** The least relative difference that four digits show. */
  private static final double VISIBLE = 1e-4;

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
      PointCurves.add(page, values, name, free);
      addPictures(page, values, "");
    } else {
      addPictures(page, values, "");
      LimitFigures.addBroken(page, values.network, values.broken);
      PointCurves.add(page, values, name, free);
    }
    return values;
  }

  private static void addPictures(Page page, PointValues values, String occasion) {
    new PointMap(values).addTo(page, occasion);
    new VoltageProfile(values).addTo(page, occasion);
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
    PointCurves.addCollapse(page, network);
  }

  static void addNose(Page page, Curve curve) {
    double last = curve.points().get(curve.points().size() - 1).loadScale();
    curve.at(last).ifPresent(nose -> addPictures(page, new PointValues(nose), " at the nose"));
  }
}
