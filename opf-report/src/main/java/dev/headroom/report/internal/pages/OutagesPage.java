package dev.headroom.report.internal.pages;

import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.Schema;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.outages.Outage;
import dev.headroom.outages.Outages;
import dev.headroom.report.internal.chart.Bars;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.html.Table;
import dev.headroom.report.internal.map.Bands;
import dev.headroom.report.internal.map.Layer;
import dev.headroom.report.internal.map.NetworkMap;
import dev.headroom.tables.internal.StudyTables;
import dev.headroom.text.internal.Listing;
import dev.headroom.text.internal.OutagesText;
import dev.headroom.text.internal.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The page of outages: what each one leaves cut off, and how the restored network fares. */
public final class OutagesPage {
  private static final int MOST_BARS = 15;

  private final Outages.Result result;
  private final Network network;
  private final List<Outage> outages;
  private final OutagesText text;
  private final Map<String, Outage> byLine = new HashMap<>();

  public OutagesPage(Outages.Result result) {
    this.result = result;
    network = result.network();
    outages = result.outages();
    text = new OutagesText(result);
    outages.forEach(each -> byLine.put(each.line(), each));
  }

  public Page page() {
    Page page = new Page(text.lead(), " with nothing out", result.warnings());
    if (count(each -> harms(each) || each.unservedMw() > 0) > 0) {
      page.alert();
    }
    page.fact("Outages", Words.count(outages.size()))
        .fact("End in collapse", Words.count(count(OutagesText::collapses)))
        .fact("Leave load cut off", Words.count(count(each -> each.unservedMw() > 0)))
        .fact("Break a limit", Words.count(count(OutagesText::breaks)));
    for (Outage least : text.byMargin(1)) {
      String place = "without " + Labels.of(network, ElementKind.LINE, least.line());
      page.fact("Least load margin", Words.percent(least.loadMarginPercent()), place);
    }
    page.fact("Load margin with nothing out", Words.percent(result.loadMarginPercent()));
    if (!outages.isEmpty()) {
      addMap(page);
      addTables(page);
      addBars(page, text.byMargin(MOST_BARS));
    }
    return page.addBroken();
  }

  private static boolean harms(Outage outage) {
    return !outage.status().isAnswer()
        || OutagesText.collapses(outage)
        || OutagesText.breaks(outage);
  }

  private int count(Predicate<Outage> condition) {
    return text.where(condition).size();
  }

  private void addMap(Page page) {
    String restored = "Each line shows the network without it, once the best tie is closed. ";
    Bands scales = Bands.even(all(each -> harms(each) ? Double.NaN : each.loadScale()), false, "");
    Layer loadability =
        new Layer("Loadability", ElementKind.LINE, values(Outage::loadScale), scales, Words::number)
            .alarm("collapse, or a broken limit", k -> of(k).filter(OutagesPage::harms).isPresent())
            .told(
                "Least",
                restored + "Loadability is the factor by which the supplied load can then grow.");
    Bands loads = Bands.even(all(Outage::unservedMw), true, " MW");
    Layer unserved =
        new Layer("Not restored", ElementKind.LINE, values(Outage::unservedMw), loads, Words::mw)
            .told("Most", restored + "Darker leaves more load cut off.");
    List<Layer> layers =
        count(each -> each.unservedMw() > 0) == 0
            ? List.of(loadability)
            : count(OutagesPage::harms) > 0
                ? List.of(loadability, unserved)
                : List.of(unserved, loadability);
    new NetworkMap(Feeder.of(network), layers)
        .ofLine("Cuts off", words(each -> Words.mw(each.cutOffMw())))
        .ofLine("Close", words(text::tie))
        .ofLine("Then", words(each -> text.trouble(each.status(), each.brokenLimits())))
        .ofLine("With its generation back", words(this::laterTrouble))
        .addTo(page, "The loss of each line");
  }

  private Optional<Outage> of(int line) {
    return Optional.ofNullable(line < 0 ? null : byLine.get(network.lines().get(line).id()));
  }

  private IntToDoubleFunction values(ToDoubleFunction<Outage> value) {
    return line -> of(line).map(value::applyAsDouble).orElse(Double.NaN);
  }

  private IntFunction<String> words(Function<Outage, String> words) {
    return line -> of(line).map(words).orElse("");
  }

  private double[] all(ToDoubleFunction<Outage> value) {
    return outages.stream().mapToDouble(value).toArray();
  }

  private void addTables(Page page) {
    Schema<Network, Outage> declared = StudyTables.outages();
    Listing<Outage> table =
        new Listing<>(outages)
            .text("Out", text::name)
            .declared(declared, network, "cutOffMw")
            .text("Close", text::tie)
            .declared(declared, network, "unservedMw", "minVoltagePu", "maxLoadingPercent")
            .declared(declared, network, "loadMarginPercent", "loadScale")
            .text("Limited by", each -> Words.shortened(each.bottleneck().description(), 160));
    page.add("Outages", text.note(), new Table<>("outages", table, OutagesPage::harms));
    page.table(
        "reconnected", "With the generation back", OutagesText.RECONNECTED, text.reconnected());
  }

  private void addBars(Page page, List<Outage> byMargin) {
    if (byMargin.isEmpty()) {
      return;
    }
    Bars bars = new Bars();
    for (Outage each : byMargin) {
      bars.add(
          text.name(each),
          each.loadMarginPercent(),
          Words.percent(each.loadMarginPercent()) + text.withTie(each),
          harms(each) ? "Collapse, or a broken limit" : "Within the limits",
          harms(each) ? Pen.ALARM : Pen.BLUE);
    }
    if (Double.isFinite(result.loadMarginPercent())) {
      bars.add(
          "Nothing out",
          result.loadMarginPercent(),
          Words.percent(result.loadMarginPercent()),
          "",
          Pen.GREY);
    }
    page.add("Nearest to collapse", "The load margin after each outage, the least first.", bars);
  }

  private String laterTrouble(Outage outage) {
    Outage.Reconnected later = outage.reconnected();
    return later == null ? "" : text.trouble(later.status(), later.brokenLimits());
  }
}
