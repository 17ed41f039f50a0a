package dev.headroom.report.internal.pages;

import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.report.internal.chart.Bars;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.map.Bands;
import dev.headroom.report.internal.map.Layer;
import dev.headroom.report.internal.map.NetworkMap;
import dev.headroom.stability.Bottleneck.Cause;
import dev.headroom.stability.Hosting;
import dev.headroom.stability.Hosting.Capacity;
import dev.headroom.tables.internal.StudyTables;
import dev.headroom.text.internal.HostingText;
import dev.headroom.text.internal.Listing;
import dev.headroom.text.internal.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The page of hosting capacities. */
public final class HostingPage {
  /** With more buses than this, a chart shows all, and only half as many get a bar. */
  private static final int MOST_BARS = 40;

  /** More dots than this would only lie on one another. */
  private static final int MOST_DOTS = 4000;

  /** Capacities that differ by more than this factor get a logarithmic axis. */
  private static final double WIDE_RATIO = 30;

  /** How the capacities with one kind of obstacle are drawn. */
  private record Group(String name, String colour) {}

  private final Hosting.Result result;
  private final Network network;
  private final HostingText text;
  private final List<Capacity> answered;

  public HostingPage(Hosting.Result result) {
    this.result = result;
    network = result.network();
    text = new HostingText(result, Double.NaN);
    answered = text.answered;
  }

  public Page page() {
    Page page = new Page(text.lead(), " with nothing added", result.warnings());
    page.sentences("Assumptions", result.assumptions());
    if (!answered.isEmpty()) {
      addFacts(page);
      addMap(page);
      addSpread(page);
      addBars(page);
    }
    StudyTables.Request request = new StudyTables.Request(network, Double.NaN);
    Listing<Capacity> table =
        text.listing(text.ranked, HostingText::reason)
            .declared(StudyTables.hosting(), request, "loadMarginPercent", "minVoltagePu");
    page.table("capacities", "Capacities", "The least first. Click a heading to sort.", table)
        .addBroken();
    if (answered.isEmpty()) {
      StudyPage.addWithoutAnswer(page, network);
    }
    return page;
  }

  private void addFacts(Page page) {
    Capacity least = answered.get(0);
    Capacity most = answered.get(answered.size() - 1);
    page.fact("Least", Words.mw(least.capacityMw()), "at " + text.label(least))
        .fact("Median", Words.mw(answered.get(answered.size() / 2).capacityMw()))
        .fact("Most", Words.mw(most.capacityMw()), "at " + text.label(most))
        .fact(
            "Buses with no room",
            Words.count(answered.stream().filter(each -> each.capacityMw() <= 0).count()))
        .fact(
            "Buses with an answer",
            Words.count(answered.size()) + " of " + Words.count(text.ranked.size()));
  }

  private void addMap(Page page) {
    Map<Integer, Capacity> byBus = new HashMap<>();
    text.ranked.forEach(each -> byBus.put(network.busIndex(each.bus()), each));
    IntFunction<Optional<Capacity>> at = bus -> Optional.ofNullable(byBus.get(bus));
    IntToDoubleFunction capacity =
        bus -> at.apply(bus).map(Capacity::capacityMw).orElse(Double.NaN);
    Bands bands =
        Bands.ofRoom(answered.stream().mapToDouble(Capacity::capacityMw).toArray(), " MW");
    Layer layer =
        new Layer("Hosting capacity", ElementKind.BUS, capacity, bands, Words::mw)
            .alarm("no room", bus -> capacity.applyAsDouble(bus) <= 0)
            .told("Least room", "Each bus is taken by itself: the capacities do not add up.");
    new NetworkMap(Feeder.of(network), List.of(layer))
        .ofBus("Limited by", bus -> at.apply(bus).map(HostingText::reason).orElse(""))
        .ofBus("At the step", bus -> at.apply(bus).map(Capacity::step).orElse(""))
        .addTo(page, "Room for " + text.what());
  }

  private void addSpread(Page page) {
    List<Capacity> finite = answered.stream().filter(HostingPage::hasSomeRoom).toList();
    if (finite.size() <= MOST_BARS) {
      return;
    }
    Scale capacity = new Scale("Capacity (MW)");
    boolean wide =
        finite.get(finite.size() - 1).capacityMw() > WIDE_RATIO * finite.get(0).capacityMw();
    Chart chart =
        new Chart(
            new Scale("Buses, from the least capacity up").whole().include(0),
            wide ? capacity.logarithmic() : capacity.include(0));
    int stride = 1 + finite.size() / MOST_DOTS;
    for (Cause cause : Cause.values()) {
      List<Xy> dots =
          IntStream.range(0, finite.size())
              .filter(k -> k % stride == 0 && finite.get(k).bottleneck().cause() == cause)
              .mapToObj(k -> new Xy(k + 1, finite.get(k).capacityMw()))
              .toList();
      chart.dots(group(cause).name(), group(cause).colour(), 5, dots);
    }
    page.add(
        "Capacity of all buses",
        "Capacities of zero and unlimited ones are left out."
            + (stride > 1 ? " One bus in " + stride + " is drawn." : ""),
        chart.across(270));
  }

  private void addBars(Page page) {
    boolean all = answered.size() <= MOST_BARS;
    List<Capacity> shown =
        all
            ? answered
            : answered.stream().filter(HostingPage::hasSomeRoom).limit(MOST_BARS / 2).toList();
    if (shown.isEmpty()) {
      return;
    }
    Bars bars = new Bars();
    for (Capacity each : shown) {
      Group group = group(each.bottleneck().cause());
      String by =
          Double.isFinite(each.capacityMw()) ? ", by " + each.bottleneck().description() : "";
      bars.add(
          Labels.bare(network, ElementKind.BUS, each.bus()),
          each.capacityMw(),
          Words.mw(each.capacityMw()) + by,
          group.name(),
          group.colour());
    }
    page.add(
        "Capacity by bus",
        all ? "" : "The " + shown.size() + " with the least, of those that have any.",
        bars);
  }

  private static boolean hasSomeRoom(Capacity capacity) {
    return capacity.capacityMw() > 0 && Double.isFinite(capacity.capacityMw());
  }

  private static Group group(Cause cause) {
    return switch (cause) {
      case VOLTAGE -> new Group("Voltage limit", Pen.BLUE);
      case VOLTAGE_CHANGE -> new Group("Voltage change", Pen.SKY);
      case RATING -> new Group("Rating", Pen.ORANGE);
      case SOURCE -> new Group("Source's power limit", Pen.GREEN);
      case STABILITY -> new Group("Voltage stability", Pen.RED);
      case OTHER -> new Group("Other limit", Pen.PURPLE);
      case NONE -> new Group("No limit", Pen.GREY);
    };
  }
}
