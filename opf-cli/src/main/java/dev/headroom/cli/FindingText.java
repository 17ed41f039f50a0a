package dev.headroom.cli;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.options.internal.Flags;
import dev.headroom.options.internal.Options;
import dev.headroom.series.internal.Asset;
import dev.headroom.series.internal.Hotspots;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Stability;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The tables of a power flow and of an OPF, for people to read. */
final class FindingText {
  static final int MOST_ROWS = 15;

  /** A margin this near to zero is within the error of finding the nose. */
  private static final double EDGE_PERCENT = 1e-3;

  private FindingText() {}

  /** The title, then any broken limits and the verdict, or the reason why there is no answer. */
  static void lead(PrintWriter out, String title, Finding finding, String verdict) {
    boolean answer = finding.status().isAnswer();
    lead(out, title, finding.status(), answer ? finding.limitsFirst(verdict) : finding.message());
    LimitsText.print(out, finding.network(), finding.broken());
  }

  static void lead(PrintWriter out, String title, Status status, String message) {
    out.println(title);
    out.println();
    out.println(Format.wrap(outcome(status, message)));
  }

  /** A message, which is marked if it is the reason why there is no answer. */
  static String outcome(Status status, String message) {
    return (status.isAnswer() ? "" : "No answer (" + Options.word(status) + "). ")
        + Flags.added(message);
  }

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
    List<Map<String, String>> columns = new ArrayList<>();
    for (Finding finding : findings) {
      columns.add(figures(finding));
    }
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
      ControlsText.positions(out, point, first.network());
      ControlsText.reactiveEvents(out, point, first.loadScale());
    }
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
          Options.word(answer.kind())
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
      return Map.of("Verdict", Options.word(finding.status()));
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
    Asset busiest = Hotspots.busiestLine(point);
    if (busiest != null) {
      figures.put(
          "Highest loading",
          Format.fixed(point.maxLoadingPercent(), 1) + "% " + LimitsText.place(busiest));
    }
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
    List<OperatingPoint.GeneratorOutput> all = point.generators();
    ToDoubleFunction<OperatingPoint.GeneratorOutput> mva =
        each -> Math.hypot(each.pMw(), each.qMvar());
    List<OperatingPoint.GeneratorOutput> shown =
        all.size() <= MOST_ROWS
            ? all
            : all.stream()
                .filter(each -> mva.applyAsDouble(each) > 0)
                .sorted(Comparator.comparingDouble(mva).reversed())
                .toList();
    rows(
        out,
        new TextTable("llrr").row("Generator", "Bus", "MW", "Mvar"),
        shown,
        each ->
            List.of(
                Labels.bare(network, ElementKind.GENERATOR, each.id()),
                Labels.bare(network, ElementKind.BUS, each.bus()),
                Format.fixed(each.pMw(), 4),
                Format.fixed(each.qMvar(), 4)));
    if (shown.size() < all.size()) {
      out.println("  Not shown: " + (all.size() - shown.size()) + " with no output.");
    }
  }

  /** The binding limits, whose shadow prices are in the objective's unit. */
  static void binding(PrintWriter out, Network network, List<Limit> limits, String objectiveUnit) {
    rows(
        out,
        new TextTable("lrl").row("Binding limit", "Shadow price"),
        limits,
        limit ->
            List.of(
                limit.describe(network),
                Format.number(limit.shadowPrice()),
                objectiveUnit + " per " + (limit.unit().isEmpty() ? "unit" : limit.unit())));
  }

  /** Prints a table with a row for each of the first items, or nothing if there are none. */
  static <T> void rows(
      PrintWriter out, TextTable headed, List<T> items, Function<T, List<String>> cells) {
    if (!items.isEmpty()) {
      items.stream().limit(MOST_ROWS).map(cells).forEach(headed::row);
      headed.print(out);
      more(out, items.size());
    }
  }

  /** Notes the rows that a table left out. */
  static void more(PrintWriter out, int rows) {
    if (rows > MOST_ROWS) {
      out.println("  ... and " + (rows - MOST_ROWS) + " more; --json lists all.");
    }
  }
}
