package dev.headroom.report.internal.pages;

import dev.headroom.flow.Status;
import dev.headroom.internal.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.report.internal.chart.Bars;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.html.Table;
import dev.headroom.report.internal.html.Words;
import dev.headroom.report.internal.map.Bands;
import dev.headroom.report.internal.map.Layer;
import dev.headroom.report.internal.map.NetworkMap;
import dev.headroom.stability.Bottleneck.Cause;
import dev.headroom.stability.Hosting.Addition;
import dev.headroom.stability.Hosting.Capacity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The page of hosting capacities. */
public final class HostingPage {
  private static final int MOST_BARS = 40;
  private static final int MOST_DOTS = 4000;

  private final Network network;
  private final String what;
  private final List<Capacity> ranked;
  private final List<Capacity> answered;

  public HostingPage(Network network, Addition addition, List<Capacity> capacities) {
    this.network = network;
    what = "new " + Words.word(addition);
    ranked = capacities.stream().sorted(Comparator.comparingDouble(Capacity::capacityMw)).toList();
    answered = ranked.stream().filter(each -> each.status().isAnswer()).toList();
  }

  public String verdict() {
    if (answered.isEmpty()) {
      return ranked.isEmpty() ? "No bus was studied." : ranked.get(0).bottleneck().description();
    }
    Capacity least = answered.get(0);
    return "The least room for "
        + what
        + " is at "
        + Labels.of(network, ElementKind.BUS, least.bus())
        + ": "
        + Words.mw(least.capacityMw())
        + ".";
  }

  public Page page() {
    Feeder feeder = Feeder.of(network);
    List<String> warnings = new ArrayList<>(feeder.warnings());
    long risky = answered.stream().filter(each -> !(each.loadMarginPercent() >= 1)).count();
    if (risky > 0) {
      warnings.add(
          "Capacities that are unstable, or within 1% of voltage collapse: "
              + Words.count(risky)
              + ".");
    }
    Status status = ranked.isEmpty() ? Status.FAILED : ranked.get(0).status();
    Page page = new Page("Hosting capacity", network, status, warnings);
    if (!answered.isEmpty()) {
      page.fact("Least", Words.mw(answered.get(0).capacityMw()))
          .fact("Median", Words.mw(answered.get(answered.size() / 2).capacityMw()))
          .fact("Most", Words.mw(answered.get(answered.size() - 1).capacityMw()))
          .fact(
              "Buses with an answer",
              Words.count(answered.size()) + " of " + Words.count(ranked.size()));
      addMap(page, feeder);
      addSpread(page);
      addBars(page);
    }
    page.add(
        "Capacities",
        "The least first. Click a heading to sort.",
        new Table<>("capacities", ranked)
            .text("Bus", this::name)
            .number("Capacity (MW)", Capacity::capacityMw)
            .text("Limited by", HostingPage::reason)
            .number("Load margin (%)", 1, Capacity::loadMarginPercent)
            .number("Lowest voltage (p.u.)", 4, Capacity::minVoltagePu));
    if (answered.isEmpty()) {
      StudyPage.addWithoutAnswer(page, network);
    }
    return page;
  }

  private String name(Capacity capacity) {
    return Labels.bare(network, ElementKind.BUS, capacity.bus());
  }

  private static String reason(Capacity capacity) {
    String description = Words.shortened(capacity.bottleneck().description(), 160);
    return capacity.status().isAnswer()
        ? description
        : "No answer (" + Words.word(capacity.status()) + "). " + description;
  }

  private void addMap(Page page, Feeder feeder) {
    Map<Integer, Capacity> byBus = new HashMap<>();
    answered.forEach(each -> byBus.put(network.busIndex(each.bus()), each));
    IntFunction<Optional<Capacity>> at = bus -> Optional.ofNullable(byBus.get(bus));
    IntToDoubleFunction capacity =
        bus -> at.apply(bus).map(Capacity::capacityMw).orElse(Double.NaN);
    Layer layer =
        new Layer(
            "Hosting capacity",
            ElementKind.BUS,
            capacity,
            Bands.ofRoom(answered.stream().mapToDouble(Capacity::capacityMw).toArray(), " MW"),
            Words::mw,
            new Layer.Alarm("no room", bus -> capacity.applyAsDouble(bus) <= 0),
            "Least room",
            "Each bus is taken by itself: the capacities do not add up.");
    NetworkMap map =
        new NetworkMap(feeder, List.of(layer))
            .detail(
                ElementKind.BUS,
                "Limited by",
                bus -> at.apply(bus).map(HostingPage::reason).orElse(""));
    page.add("Room for " + what, map.note(), map);
  }

  private void addSpread(Page page) {
    if (answered.size() <= MOST_BARS) {
      return;
    }
    Chart chart =
        new Chart(
            new Scale("Buses, from the least capacity up").whole().include(0),
            new Scale("Capacity (MW)").logarithmic());
    int stride = 1 + answered.size() / MOST_DOTS;
    for (Cause cause : Cause.values()) {
      List<Xy> dots =
          IntStream.range(0, answered.size())
              .filter(k -> k % stride == 0 && answered.get(k).bottleneck().cause() == cause)
              .filter(
                  k ->
                      answered.get(k).capacityMw() > 1e-9
                          && Double.isFinite(answered.get(k).capacityMw()))
              .mapToObj(k -> new Xy(k + 1, answered.get(k).capacityMw()))
              .toList();
      chart.dots(group(cause), colour(cause), answered.size() > 300 ? 4 : 7, dots);
    }
    page.add(
        "Capacity of all buses",
        "Capacities of zero and unlimited ones are left out."
            + (stride > 1 ? " One bus in " + stride + " is drawn." : ""),
        chart.across(320));
  }

  private void addBars(Page page) {
    boolean all = answered.size() <= MOST_BARS;
    List<Capacity> shown = all ? answered : answered.subList(0, MOST_BARS / 2);
    Bars bars = new Bars();
    for (Capacity each : shown) {
      Cause cause = each.bottleneck().cause();
      bars.add(name(each), each.capacityMw(), text(each), group(cause), colour(cause));
    }
    page.add("Capacity by bus", all ? "" : "The " + shown.size() + " buses with the least.", bars);
  }

  private static String text(Capacity capacity) {
    return Words.mw(capacity.capacityMw()) + ", by " + capacity.bottleneck().description();
  }

  private static String group(Cause cause) {
    return switch (cause) {
      case VOLTAGE -> "Voltage limit";
      case RATING -> "Line rating";
      case SOURCE -> "Source's power limit";
      case STABILITY -> "Voltage stability";
      case VOLTAGE_CHANGE -> "Voltage change";
      case NONE -> "No limit";
      case OTHER -> "Other limit";
    };
  }

  private static String colour(Cause cause) {
    return switch (cause) {
      case VOLTAGE -> Pen.BLUE;
      case RATING -> Pen.ORANGE;
      case SOURCE -> Pen.GREEN;
      case STABILITY -> Pen.RED;
      case VOLTAGE_CHANGE -> Pen.SKY;
      case NONE -> Pen.GREY;
      case OTHER -> Pen.PURPLE;
    };
  }
}
