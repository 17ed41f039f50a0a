package dev.headroom.report.internal.pages;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.io.internal.Schema;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.report.internal.html.Page;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Curve;
import dev.headroom.tables.internal.StudyTables;
import dev.headroom.text.internal.Finding;
import dev.headroom.text.internal.FindingText;
import dev.headroom.text.internal.Lead;
import dev.headroom.text.internal.Listing;
import dev.headroom.text.internal.Words;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page of a power flow, a loadability or a dispatch. */
public final class StudyPage {
  /** The least relative difference that four digits show. */
  private static final double VISIBLE = 1e-4;

  private StudyPage() {}

  /** The unconstrained answer is that of the same study with no barrier. */
  public static Page of(Finding finding, Lead lead, @Nullable Answer unconstrained) {
    Page page = new Page(lead, "", Notice.texts(finding.notices()));
    Network network = finding.network();
    Answer answer = finding.answer();
    OperatingPoint point = finding.point();
    List<Limit> binding = answer == null ? List.of() : answer.details().bindingLimits();
    if (point == null) {
      if (answer != null) {
        addLimits(
            page,
            "violated",
            "Limits that cannot be met",
            network,
            answer.details().violatedLimits());
      }
      addLimits(page, "binding", "Limits in the way of doing better", network, binding);
      addWithoutAnswer(page, network);
      return page;
    }
    page.facts(FindingText.facts(finding));
    OperatingPoint free = null;
    if (answer != null && answer.kind() != Barrier.Kind.NONE && unconstrained != null) {
      free = unconstrained.point().filter(other -> differs(other, point)).orElse(null);
      if (unconstrained.details().unbounded()) {
        page.fact("Unconstrained", "unbounded");
      }
    }
    String name =
        answer == null ? "This power flow" : free != null ? "With the barrier" : "The answer";
    PointValues values = addPoint(page, point, name, free);
    addLimits(page, "binding", "Limits that bind", network, binding);
    PointTables.add(page, values, finding::price);
    return page;
  }

  private static void addLimits(
      Page page, String id, String heading, Network network, List<Limit> limits) {
    String note =
        limits.stream().allMatch(limit -> Double.isNaN(limit.shadowPrice()))
            ? "The values are those of the dispatch that violates the limits least."
            : "A shadow price is the objective's gain for each unit by which the limit is relaxed.";
    Schema<Network, Limit> declared = StudyTables.limits();
    Listing<Limit> table =
        new Listing<>(limits).text("Limit", limit -> Words.capital(limit.describe(network)));
    table.declared(declared, network, "value").text("Unit", Limit::unit);
    page.table(id, heading, note, table.declared(declared, network, "shadowPrice"));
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

  /** The curves come first only if collapse is near and no limit is broken. */
  private static PointValues addPoint(
      Page page, OperatingPoint point, String name, @Nullable OperatingPoint free) {
    if (!(point.loadMarginPercent() >= 1)) {
      page.alert();
    }
    PointValues values = new PointValues(point);

    if (values.nearCollapse() && values.broken.isEmpty()) {
      PointCurves.add(page, values, name, free);
      addPictures(page, values, "");
    } else {
      addPictures(page, values, "");
      page.addBroken();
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
      PointTables.add(page, values, bus -> Double.NaN);
      return;
    }
    PointCurves.addCollapse(page, network);
  }

  static void addNose(Page page, Curve curve) {
    double last = curve.points().get(curve.points().size() - 1).loadScale();
    curve.at(last).ifPresent(nose -> addPictures(page, new PointValues(nose), " at the nose"));
  }
}
