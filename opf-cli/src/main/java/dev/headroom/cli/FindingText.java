package dev.headroom.cli;

import dev.headroom.flow.ControlState;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.GeneratorOutput;
import dev.headroom.flow.ReactiveEvent;
import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.Field;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Stability;
import dev.headroom.tables.internal.Extremes;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The tables of a power flow and of an OPF, for people to read. */
final class FindingText {
  /** Of more generators than this, the largest are shown. */
  private static final int MOST_GENERATORS = 15;

  /** A margin this near to zero is within the error of finding the nose. */
  private static final double EDGE_PERCENT = 1e-3;

  private FindingText() {}

  /** A sentence and a space if some load has no supply; otherwise nothing. */
  static String cutOff(Finding finding) {
    OperatingPoint point = finding.point();
    double mw = point == null ? 0 : point.feeder().unsuppliedMw();
    return mw == 0 ? "" : Format.mw(mw) + " of load is cut off from every source. ";
  }

  /** How far a point is from collapse, as a sentence. */
  static String safety(Finding finding) {
    Stability stability = finding.stability();
    if (stability == null || !stability.stable()) {
      return "This point is UNSTABLE: it lies beyond voltage collapse.";
    }
    double margin = stability.loadMarginPercent();
    if (margin <= -EDGE_PERCENT) {
      return "It has NO load margin ("
          + Format.margin(margin)
          + "): at constant power and within the reactive bounds, this load collapses the voltage.";
    } else if (margin < EDGE_PERCENT) {
      return "This point is at the edge of voltage collapse.";
    }
    return Double.isInfinite(margin)
        ? "It is stable, and no growth of that load leads to collapse."
        : "It is stable, with a load margin of " + Format.margin(margin) + " to voltage collapse.";
  }

  /** The key figures of findings, a column each, and the phases and controls of the first. */
  static void summary(PrintWriter out, List<String> headings, List<Finding> findings) {
    List<Map<String, String>> columns = findings.stream().map(FindingText::figures).toList();
    TextTable table = new TextTable("");
    if (!headings.isEmpty()) {
      List<String> header = new ArrayList<>(headings);
      header.add(0, "");
      table.row(header);
    }
    for (String name : columns.get(0).keySet()) {
      List<String> row = new ArrayList<>(List.of(name));
      for (Map<String, String> column : columns) {
        row.add(column.getOrDefault(name, "-"));
      }
      table.row(row);
    }
    table.print(out);
    Finding first = findings.get(0);
    OperatingPoint point = first.point();
    if (point != null) {
      PhaseText.print(out, point);
      controls(out, point, first);
    }
  }

  /** The taps and capacitors if their controllers acted, and who runs out of reactive power. */
  private static void controls(PrintWriter out, OperatingPoint point, Finding finding) {
    Network network = finding.network();
    if (network.controls()) {
      new Listing<>(point.controls())
          .left("Control", ControlState::id)
          .right("Position", FindingText::position)
          .print(out);
    }
    new Listing<>(point.reactiveEvents())
        .left(
            "As the load grows",
            event -> Labels.of(network, ElementKind.GENERATOR, event.generator()))
        .left("", FindingText::change)
        .fixed("At load scale", 4, event -> finding.loadScale() * event.loadFactor())
        .print(out);
  }

  private static String position(ControlState control) {
    Boolean closed = control.closed();
    return closed == null ? "tap " + Text.digits(control.tap(), 5) : closed ? "closed" : "open";
  }

  private static String change(ReactiveEvent event) {
    return switch (event.kind()) {
      case UPPER_BOUND -> "runs out of reactive power";
      case LOWER_BOUND -> "can absorb no more reactive power";
      case RELEASED -> "holds its voltage again";
    };
  }

  /** Whether two findings have the same figures, whatever barrier led to them. */
  static boolean agree(Finding one, Finding other) {
    return ofPoint(one).equals(ofPoint(other));
  }

  private static Map<String, String> figures(Finding finding) {
    Map<String, String> figures = ofPoint(finding);
    Answer answer = finding.answer();
    if (answer != null && finding.point() != null) {
      boolean weighted = answer.kind() == Barrier.Kind.VSIA || answer.kind() == Barrier.Kind.EXACT;
      figures.put(
          "Barrier",
          Field.word(answer.kind())
              + (weighted ? ", weight " + Text.digits(answer.weight(), 3) : ""));
      String global = answer.weight() > 0 ? "proven global at that weight" : "proven global";
      figures.put("Optimum", answer.provenGlobal() ? global : "local");
    }
    return figures;
  }

  private static Map<String, String> ofPoint(Finding finding) {
    OperatingPoint point = finding.point();
    Stability stability = finding.stability();
    if (point == null || stability == null) {
      return Map.of("Verdict", Field.word(finding.status()));
    }
    Network network = finding.network();
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("Load scale", Format.fixed(finding.loadScale(), 4));
    figures.put("Load served", Format.mw(point.loadMw()));
    figures.put("Losses", Format.mw(point.lossesMw()));
    figures.put(
        "Lowest voltage",
        Format.fixed(point.minVoltagePu(), 4)
            + (" p.u. at " + Labels.of(network, ElementKind.BUS, point.minVoltageBus())));
    figures.put("Highest voltage", Format.fixed(point.maxVoltagePu(), 4) + " p.u.");
    PhaseText.unbalance(point).ifPresent(worst -> figures.put("Voltage unbalance", worst));
    Extremes.mostLoadedLine(point)
        .map(line -> Format.loading(point.maxLoadingPercent()) + " " + LimitsText.place(line))
        .ifPresent(loading -> figures.put("Highest loading", loading));
    figures.put("Verdict", stability.stable() ? "stable" : "UNSTABLE");
    figures.put("Load margin", Format.margin(stability.loadMarginPercent()));
    figures.put("VSIA", Format.fixed(stability.vsia(), 4));
    if (point.feeder().radial()) {
      figures.put("VSI (exact)", Format.fixed(stability.vsi(), 4));
    }
    figures.put(
        "Weakest line",
        stability
            .weakestLine()
            .map(line -> Labels.bare(network, ElementKind.LINE, line))
            .map(line -> line + " (phi " + Format.fixed(stability.weakestPhi(), 3) + ")")
            .orElse("-"));
    return figures;
  }

  /** The generators' output; of many, the largest. */
  static void generators(PrintWriter out, OperatingPoint point) {
    Network network = point.feeder().network();
    List<GeneratorOutput> all = point.generators();
    ToDoubleFunction<GeneratorOutput> mva = each -> Math.hypot(each.pMw(), each.qMvar());
    List<GeneratorOutput> shown =
        all.size() <= MOST_GENERATORS
            ? all
            : all.stream()
                .filter(each -> mva.applyAsDouble(each) > 0)
                .sorted(Comparator.comparingDouble(mva).reversed())
                .toList();
    new Listing<>(shown)
        .left("Generator", each -> Labels.bare(network, ElementKind.GENERATOR, each.id()))
        .left("Bus", each -> Labels.bare(network, ElementKind.BUS, each.bus()))
        .fixed("MW", 4, GeneratorOutput::pMw)
        .fixed("Mvar", 4, GeneratorOutput::qMvar)
        .print(out);
    if (shown.size() < all.size()) {
      out.println("  Not shown: " + (all.size() - shown.size()) + " with no output.");
    }
  }
}
