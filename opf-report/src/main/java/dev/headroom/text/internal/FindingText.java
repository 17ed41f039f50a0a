package dev.headroom.text.internal;

import dev.headroom.flow.ControlState;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.GeneratorOutput;
import dev.headroom.flow.OperatingPoint.NodeVoltage;
import dev.headroom.flow.ReactiveEvent;
import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Stability;
import dev.headroom.tables.internal.Extremes;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The key figures and the tables of a power flow and of an OPF. */
public final class FindingText {
  /** Of more generators than this, the largest are shown. */
  private static final int MOST_GENERATORS = 15;

  private FindingText() {}

  /**
   * Prints the key figures, and then the phases and controls.
   *
   * @param free the same study without the barrier, which gets a column if its figures differ
   */
  public static void summary(PrintWriter out, Finding finding, @Nullable Finding free) {
    Map<String, String> own = column(finding, facts(finding));
    boolean same =
        free == null || column(free, ofPoint(free)).equals(column(finding, ofPoint(finding)));
    Listing<String> table = new Listing<>(List.copyOf(own.keySet())).text("", name -> name);
    table.text(same ? "" : "With the barrier", name -> own.getOrDefault(name, Words.NONE));
    if (free != null && !same) {
      Map<String, String> other = column(free, facts(free));
      table.text("Unconstrained", name -> other.getOrDefault(name, Words.NONE));
    }
    table.printAll(out);
    OperatingPoint point = finding.point();
    if (point != null) {
      if (finding.network().byPhase()) {
        phases(point).printAll(out);
      }
      if (finding.network().controls()) {
        controls(point).print(out);
      }
      if (!point.reactiveEvents().isEmpty()) {
        new Listing<>(point.reactiveEvents())
            .text(
                "As the load grows",
                event -> Labels.of(finding.network(), ElementKind.GENERATOR, event.generator()))
            .text("", FindingText::change)
            .number("At load scale", 4, event -> finding.loadScale() * event.loadFactor())
            .print(out);
      }
    }
  }

  private static Map<String, String> column(Finding finding, Facts facts) {
    Map<String, String> column = new LinkedHashMap<>();
    column.put(
        "Load scale", finding.point() == null ? Words.NONE : Words.fixed(finding.loadScale(), 4));
    for (Facts.Fact fact : facts.all) {
      column.put(fact.name(), fact.text());
    }
    return column;
  }

  /** The figures of the point, and how it was found. */
  public static Facts facts(Finding finding) {
    Facts facts = ofPoint(finding);
    Answer answer = finding.answer();
    if (answer != null && finding.point() != null) {
      boolean weighted = answer.kind() == Barrier.Kind.VSIA || answer.kind() == Barrier.Kind.EXACT;
      String weight = weighted ? "with weight " + Text.digits(answer.weight(), 3) : "";
      String proviso = answer.provenGlobal() && answer.weight() > 0 ? "at that weight" : "";
      facts.add("Barrier", Words.word(answer.kind()), weight);
      facts.add("Optimum", answer.provenGlobal() ? "proven global" : "local", proviso);
    }
    return facts;
  }

  private static Facts ofPoint(Finding finding) {
    Facts facts = new Facts();
    OperatingPoint point = finding.point();
    Stability stability = finding.stability();
    if (point == null || stability == null) {
      return facts.add("Verdict", finding.unbounded() ? "unbounded" : Words.word(finding.status()));
    }
    Network network = finding.network();
    facts.add("Load served", Words.mw(point.loadMw())).add("Losses", Words.mw(point.lossesMw()));
    facts.add("Lowest voltage", Words.pu(point.minVoltagePu()), at(network, point.minVoltageBus()));
    facts.add("Highest voltage", Words.pu(point.maxVoltagePu()));
    Integer bus = Extremes.mostUnbalanced(point).orElse(null);
    if (bus != null) {
      String place = at(network, network.buses().get(bus).id());
      facts.add("Voltage unbalance", Words.fixed(point.unbalancePercent(bus), 2) + "%", place);
    }
    String loading = Words.loading(point.maxLoadingPercent());
    Extremes.mostLoadedLine(point)
        .ifPresent(line -> facts.add("Highest loading", loading, LimitsText.place(line)));
    facts.add("Verdict", stability.stable() ? "stable" : "UNSTABLE");
    facts.add("Load margin", Words.margin(stability.loadMarginPercent()));
    facts.add("VSIA", Words.fixed(stability.vsia(), 4));
    if (point.feeder().radial()) {
      facts.add("VSI (exact)", Words.fixed(stability.vsi(), 4));
    }
    return facts.add(
        "Weakest line", weakest(network, stability.weakestLine(), stability.weakestPhi()));
  }

  /** The weakest line with its term of VSIA. */
  public static String weakest(Network network, Optional<String> line, double phi) {
    return line.map(id -> Labels.bare(network, ElementKind.LINE, id))
        .map(name -> name + " (phi " + Words.fixed(phi, 3) + ")")
        .orElse(Words.NONE);
  }

  private static String at(Network network, String bus) {
    return "at " + Labels.of(network, ElementKind.BUS, bus);
  }

  /** The lowest and highest voltage of each phase. */
  private static Listing<List<NodeVoltage>> phases(OperatingPoint point) {
    Map<Integer, List<NodeVoltage>> phases =
        point.nodes().stream()
            .filter(node -> node.phase() && !Double.isNaN(node.vmPu()))
            .collect(Collectors.groupingBy(NodeVoltage::node, TreeMap::new, Collectors.toList()));
    Comparator<NodeVoltage> byVoltage = Comparator.comparingDouble(NodeVoltage::vmPu);
    Function<NodeVoltage, String> voltage =
        node -> Words.pu(node.vmPu()) + " " + at(point.feeder().network(), node.bus());
    return new Listing<>(List.copyOf(phases.values()))
        .text("Phase", nodes -> Integer.toString(nodes.get(0).node()))
        .text("Lowest voltage", nodes -> voltage.apply(Collections.min(nodes, byVoltage)))
        .text("Highest voltage", nodes -> voltage.apply(Collections.max(nodes, byVoltage)));
  }

  /** The taps and capacitors. */
  public static Listing<ControlState> controls(OperatingPoint point) {
    return new Listing<>(point.controls())
        .text("Control", each -> Labels.bare(point.feeder().network(), ElementKind.LINE, each.id()))
        .figure("Position", FindingText::position);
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

  /** Prints the generators' output; of many, the largest. */
  public static void generators(PrintWriter out, OperatingPoint point) {
    Network network = point.feeder().network();
    List<GeneratorOutput> all = point.generators();
    ToDoubleFunction<GeneratorOutput> mva = each -> Math.hypot(each.pMw(), each.qMvar());
    List<GeneratorOutput> shown = new ArrayList<>(all);
    if (all.size() > MOST_GENERATORS) {
      shown.removeIf(each -> !(mva.applyAsDouble(each) > 0));
      shown.sort(Comparator.comparingDouble(mva).reversed());
    }
    new Listing<>(shown)
        .text("Generator", each -> Labels.bare(network, ElementKind.GENERATOR, each.id()))
        .text("Bus", each -> Labels.bare(network, ElementKind.BUS, each.bus()))
        .number("MW", 4, GeneratorOutput::pMw)
        .number("Mvar", 4, GeneratorOutput::qMvar)
        .print(out);
    if (shown.size() < all.size()) {
      out.println("  Not shown: " + (all.size() - shown.size()) + " with no output.");
    }
  }
}
