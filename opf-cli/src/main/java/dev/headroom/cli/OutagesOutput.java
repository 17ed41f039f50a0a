package dev.headroom.cli;

import dev.headroom.flow.Status;
import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.TableOutput;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.options.internal.Options;
import dev.headroom.outages.Outage;
import dev.headroom.outages.Outages;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Outages as text, as JSON and as a table. */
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

  /** The limits that the intact network breaks, and then what the outages come to. */
  String verdict() {
    return LimitsText.before(network, result.brokenLimits(), answer());
  }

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
    return id == null ? "-" : tieName(outage).map(name -> name + " (" + id + ")").orElse(id);
  }

  private Optional<String> tieName(Outage outage) {
    String id = outage.close();
    return id == null
        ? Optional.empty()
        : network
            .nameOf(ElementKind.SWITCH, id)
            .or(() -> network.nameOf(ElementKind.LINE, id))
            .filter(name -> !name.equals(id));
  }

  private static boolean hasLoadability(Outage outage) {
    return !Double.isNaN(outage.loadScale());
  }

  void print(PrintWriter out) {
    out.println(Format.title("Outages", network));
    out.println();
    out.println(Format.wrap(verdict()));
    LimitsText.print(out, network, result.brokenLimits());
    if (outages.isEmpty()) {
      return;
    }
    TextTable table =
        new TextTable("lrlrrrrl")
            .row("", "Cut off", "", "Lowest", "Highest", "Load", "Load-", "")
            .row("Out", "MW", "Close", "p.u.", "loading", "margin", "ability", "Limited by");
    for (Outage each : outages.subList(0, Math.min(MOST_ROWS, outages.size()))) {
      double loading = each.maxLoadingPercent();
      double margin = each.loadMarginPercent();
      table.row(
          Labels.bare(network, ElementKind.LINE, each.line()),
          Format.number(each.cutOffMw()),
          each.close() == null && each.unservedMw() > 0 ? "no tie" : tie(each),
          each.status().isAnswer()
              ? Format.fixed(each.minVoltagePu(), 4)
              : Options.word(each.status()),
          Double.isNaN(loading) ? "-" : Format.fixed(loading, 1) + "%",
          Double.isNaN(margin) ? "-" : Format.margin(margin),
          Double.isInfinite(each.loadScale()) ? "unlimited" : Format.fixed(each.loadScale(), 3),
          hasLoadability(each) ? Options.word(each.bottleneck().cause()) : "-");
    }
    table.print(out);
    out.println("  Worst first. The figures are of the network with the tie closed.");
    if (outages.size() > MOST_ROWS) {
      out.println(
          "  These are " + MOST_ROWS + " of " + outages.size() + "; --out or --json lists all.");
    }
  }

  void write(Json json) {
    json.array("outages");
    for (Outage each : outages) {
      json.item()
          .put("line", each.line())
          .put("name", network.nameOf(ElementKind.LINE, each.line()).orElse(null))
          .put("cutOffMw", each.cutOffMw())
          .put("close", each.close())
          .put("closeName", tieName(each).orElse(null))
          .put("unservedMw", each.unservedMw())
          .put("status", Options.word(each.status()))
          .put("loadScale", each.loadScale());
      FindingJson.writeBottleneck(json, hasLoadability(each) ? each.bottleneck() : null);
      json.put("message", hasLoadability(each) ? null : each.bottleneck().description())
          .put("minVoltagePu", each.minVoltagePu())
          .put("maxLoadingPercent", each.maxLoadingPercent())
          .put("loadMarginPercent", each.loadMarginPercent());
      FindingJson.writeLimits(json, "violatedLimits", network, each.brokenLimits());
      json.end();
    }
    json.end();
  }

  void write(TableOutput out) {
    out.row(
        List.of(
            "line",
            "cut_off_mw",
            "close",
            "unserved_mw",
            "status",
            "load_scale",
            "limited_by",
            "limit",
            "min_voltage_pu",
            "max_loading_percent",
            "load_margin_percent",
            "name",
            "close_name"));
    for (Outage each : outages) {
      out.text(each.line()).number(each.cutOffMw()).text(Objects.toString(each.close(), ""));
      out.number(each.unservedMw()).text(Options.word(each.status()));
      Cells.amount(out, each.loadScale())
          .text(hasLoadability(each) ? Options.word(each.bottleneck().cause()) : "")
          .text(each.bottleneck().description())
          .number(each.minVoltagePu())
          .number(each.maxLoadingPercent());
      Cells.amount(out, each.loadMarginPercent())
          .text(network.nameOf(ElementKind.LINE, each.line()).orElse(""))
          .text(tieName(each).orElse(""))
          .endRow();
    }
  }
}
