package dev.headroom.cli;

import dev.headroom.flow.Status;
import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.Field;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.outages.Outage;
import dev.headroom.outages.Outages;
import dev.headroom.tables.internal.StudyTables;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Outages as text. */
final class OutagesOutput {
  private static final int MOST_ROWS = 40;

  private final Outages.Result result;
  private final Network network;
  private final List<Outage> outages;

  OutagesOutput(Outages.Result result) {
    this.result = result;
    network = result.network();
    outages = result.outages();
  }

  /** What the outages come to. */
  String answer() {
    List<String> said = new ArrayList<>();
    double cutOffMw = Feeder.of(network).unsuppliedMw();
    if (cutOffMw > 0) {
      said.add(
          "With nothing out, " + Format.mw(cutOffMw) + " is cut off already, and not counted.");
    }
    if (Double.isNaN(result.loadMarginPercent())) {
      said.add("The voltage collapses even with nothing out.");
    }
    int ofIntact = said.size();
    List<Outage> collapsed = where(each -> each.status() == Status.COLLAPSED);
    List<Outage> unserved = where(each -> each.unservedMw() > 0);
    List<Outage> breaking = where(each -> !each.brokenLimits().isEmpty());
    if (!collapsed.isEmpty()) {
      said.add(
          ("The voltage collapses after " + share(collapsed) + ", such as that of ")
              + (state(collapsed.get(0)) + "."));
    }
    if (!unserved.isEmpty()) {
      Outage most =
          unserved.stream().max(Comparator.comparingDouble(Outage::unservedMw)).orElseThrow();
      said.add(
          ("Load stays cut off after " + share(unserved) + "; the most is ")
              + (Format.mw(most.unservedMw()) + " without " + state(most) + "."));
    }
    if (!breaking.isEmpty()) {
      said.add("A limit is broken after " + share(breaking) + ".");
    }
    if (said.size() == ofIntact) {
      said.add(
          outages.isEmpty()
              ? "There is no line to take out."
              : "After every outage, all "
                  + (cutOffMw > 0 ? "other " : "")
                  + "load can be supplied within the limits.");
    }
    leastMargin().ifPresent(said::add);
    return String.join(" ", said);
  }

  private Optional<String> leastMargin() {
    return where(each -> Double.isFinite(each.loadMarginPercent())).stream()
        .min(Comparator.comparingDouble(Outage::loadMarginPercent))
        .map(
            least ->
                ("The least load margin is " + Format.margin(least.loadMarginPercent()))
                    + (", without " + state(least) + "; with nothing out it is ")
                    + (Format.margin(result.loadMarginPercent()) + "."));
  }

  private List<Outage> where(Predicate<Outage> condition) {
    return outages.stream().filter(condition).toList();
  }

  private String share(List<Outage> some) {
    return outages.size() == 1 ? "this outage" : some.size() + " of " + outages.size() + " outages";
  }

  /** As in "line 2-3, with 21-8 closed". */
  private String state(Outage outage) {
    return Labels.of(network, ElementKind.LINE, outage.line())
        + (outage.close() == null ? "" : ", with " + tie(outage) + " closed");
  }

  private String tie(Outage outage) {
    String id = outage.close();
    return id == null
        ? "-"
        : Labels.bare(id, Objects.toString(StudyTables.tieName(network, outage), id));
  }

  void print(PrintWriter out) {
    if (outages.isEmpty()) {
      return;
    }
    new Listing<>(outages)
        .left("Out", each -> Labels.bare(network, ElementKind.LINE, each.line()))
        .number("Cut off\nMW", Outage::cutOffMw)
        .left("Close", each -> each.close() == null && each.unservedMw() > 0 ? "no tie" : tie(each))
        .right(
            "Lowest\np.u.",
            each ->
                each.status().isAnswer()
                    ? Format.fixed(each.minVoltagePu(), 4)
                    : Field.word(each.status()))
        .right("Highest\nloading", each -> Format.loading(each.maxLoadingPercent()))
        .right(
            "Load\nmargin",
            each ->
                Double.isNaN(each.loadMarginPercent())
                    ? "-"
                    : Format.margin(each.loadMarginPercent()))
        .right(
            "Load-\nability",
            each ->
                Double.isInfinite(each.loadScale())
                    ? "unlimited"
                    : Format.fixed(each.loadScale(), 3))
        .left(
            "Limited by",
            each -> Double.isNaN(each.loadScale()) ? "-" : Field.word(each.bottleneck().cause()))
        .print(out, MOST_ROWS);
    out.println("  Worst first. The figures are of the network with the tie closed.");
    if (outages.size() > MOST_ROWS) {
      out.println(
          "  These are " + MOST_ROWS + " of " + outages.size() + "; --out or --json lists all.");
    }
  }
}
