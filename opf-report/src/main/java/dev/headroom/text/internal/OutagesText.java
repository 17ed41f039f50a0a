package dev.headroom.text.internal;

import dev.headroom.flow.Status;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.outages.Outage;
import dev.headroom.outages.Outage.Reconnected;
import dev.headroom.outages.Outages;
import dev.headroom.tables.internal.StudyTables;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

/** Outages in words. */
public record OutagesText(Outages.Result result) {
  public static final String RECONNECTED =
      "Once it has reconnected, these outages are worse, or still break a limit.";

  private static final int MOST_ROWS = 40;

  /** Whether the voltage collapses, before or after the generation that was cut off reconnects. */
  public static boolean collapses(Outage outage) {
    Reconnected later = outage.reconnected();
    return outage.status() == Status.COLLAPSED || (later != null && !later.status().isAnswer());
  }

  /** Whether a limit is broken, likewise. */
  public static boolean breaks(Outage outage) {
    Reconnected later = outage.reconnected();
    return !outage.brokenLimits().isEmpty() || (later != null && !later.brokenLimits().isEmpty());
  }

  public Lead lead() {
    Network network = result.network();
    List<String> said = new ArrayList<>();
    double cutOffMw = Feeder.of(network).unsuppliedMw();
    if (cutOffMw > 0) {
      said.add("With nothing out, " + Words.mw(cutOffMw) + " is cut off already, and not counted.");
    }
    if (Double.isNaN(result.loadMarginPercent())) {
      said.add("The voltage collapses even with nothing out.");
    }
    int ofIntact = said.size();
    List<Outage> collapsed = where(OutagesText::collapses);
    List<Outage> unserved = where(each -> each.unservedMw() > 0);
    List<Outage> breaking = where(OutagesText::breaks);
    if (!collapsed.isEmpty()) {
      Outage first = collapsed.get(0);
      said.add(
          ("The voltage collapses after " + share(collapsed) + ", such as that of " + state(first))
              + (first.status().isAnswer() ? ", once its generation reconnects." : "."));
    }
    if (!unserved.isEmpty()) {
      Outage most = Collections.max(unserved, Comparator.comparingDouble(Outage::unservedMw));
      said.add(
          ("Load stays cut off after " + share(unserved) + "; the most is ")
              + (Words.mw(most.unservedMw()) + " without " + state(most) + "."));
    }
    if (!breaking.isEmpty()) {
      long late = breaking.stream().filter(each -> each.brokenLimits().isEmpty()).count();
      String some = late == breaking.size() ? "" : " in " + late + " of them";
      said.add(
          "A limit is broken after "
              + share(breaking)
              + (late == 0 ? "." : "," + some + " only once the generation reconnects."));
    }
    if (said.size() == ofIntact) {
      said.add(
          result.outages().isEmpty()
              ? "There is no line to take out."
              : "After every outage, all "
                  + (cutOffMw > 0 ? "other " : "")
                  + "load can be supplied within the limits.");
    }
    for (Outage least : byMargin(1)) {
      said.add(
          ("The least load margin is " + Words.margin(least.loadMarginPercent()))
              + (", without " + state(least) + "; with nothing out it is ")
              + (Words.margin(result.loadMarginPercent()) + "."));
    }
    return new Lead(
        "Outages", network, Status.SOLVED, String.join(" ", said), result.brokenLimits());
  }

  /** At most this many outages, those with the least load margin first. */
  public List<Outage> byMargin(int most) {
    return where(each -> Double.isFinite(each.loadMarginPercent())).stream()
        .sorted(Comparator.comparingDouble(Outage::loadMarginPercent))
        .limit(most)
        .toList();
  }

  public List<Outage> where(Predicate<Outage> condition) {
    return result.outages().stream().filter(condition).toList();
  }

  private String share(List<Outage> some) {
    int all = result.outages().size();
    return all == 1 ? "this outage" : some.size() + " of " + all + " outages";
  }

  /** As in "line 2-3, with 21-8 closed". */
  private String state(Outage outage) {
    return Labels.of(result.network(), ElementKind.LINE, outage.line()) + withTie(outage);
  }

  public String withTie(Outage outage) {
    return outage.close() == null ? "" : ", with " + tie(outage) + " closed";
  }

  public String name(Outage outage) {
    return Labels.bare(result.network(), ElementKind.LINE, outage.line());
  }

  /** Empty if none is closed. */
  public String tie(Outage outage) {
    String id = outage.close();
    return id == null
        ? ""
        : Labels.bare(id, Objects.toString(StudyTables.tieName(result.network(), outage), id));
  }

  /** How to read the figures. */
  public String note() {
    boolean trips =
        !where(each -> each.cutOffGenerationMw() > 0 || each.reconnected() != null).isEmpty();
    return "Worst first. The figures are of the network with the tie closed."
        + (trips ? " Generation that is cut off trips, and is off in them." : "");
  }

  /** What is wrong with a restored network; empty if nothing is. */
  public String trouble(Status status, List<Limit> broken) {
    return status.isAnswer()
        ? String.join(" ", Notice.texts(LimitsText.notices(result.network(), broken)))
        : status == Status.COLLAPSED ? "The voltage collapses." : "There is no power flow.";
  }

  /** The outages that the return of their generation makes worse, or leaves beyond a limit. */
  public Listing<Outage> reconnected() {
    Function<Outage, Reconnected> later = each -> Objects.requireNonNull(each.reconnected());
    Predicate<Outage> shown =
        each ->
            each.reconnected() != null
                && (each.worseWhenReconnected() || !later.apply(each).brokenLimits().isEmpty());
    return new Listing<>(where(shown))
        .text("Out", this::name)
        .declared(StudyTables.outages(), result.network(), "cutOffGenerationMw")
        .declared(
            StudyTables.reconnected(),
            result.network(),
            "minVoltagePu",
            "maxLoadingPercent",
            "loadMarginPercent")
        .text("Then", later.andThen(state -> trouble(state.status(), state.brokenLimits())));
  }

  public void print(PrintWriter out) {
    if (result.outages().isEmpty()) {
      return;
    }
    new Listing<>(result.outages())
        .text("Out", this::name)
        .figure("Cut off\nMW", each -> Words.number(each.cutOffMw()))
        .text(
            "Close",
            each ->
                each.close() != null ? tie(each) : each.unservedMw() > 0 ? "no tie" : Words.NONE)
        .figure(
            "Lowest\np.u.",
            each ->
                each.status().isAnswer()
                    ? Words.fixed(each.minVoltagePu(), 4)
                    : Words.word(each.status()))
        .figure("Highest\nloading", each -> Words.loading(each.maxLoadingPercent()))
        .figure("Load\nmargin", each -> Words.percent(each.loadMarginPercent()))
        .figure("Load-\nability", each -> Words.fixed(each.loadScale(), 3))
        .text(
            "Limited by",
            each ->
                Double.isNaN(each.loadScale()) ? Words.NONE : Words.word(each.bottleneck().cause()))
        .print(out, MOST_ROWS, "worst");
    Listing<Outage> later = reconnected();
    Words.paragraph(out, note() + (later.rows.isEmpty() ? "" : " " + RECONNECTED));
    later.print(out, MOST_ROWS, "first");
  }
}
