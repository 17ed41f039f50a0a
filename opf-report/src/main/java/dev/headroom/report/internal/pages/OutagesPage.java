package dev.headroom.report.internal.pages;

import dev.headroom.flow.Status;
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
import dev.headroom.report.internal.html.Words;
import dev.headroom.report.internal.map.Bands;
import dev.headroom.report.internal.map.Layer;
import dev.headroom.report.internal.map.Layer.Alarm;
import dev.headroom.report.internal.map.NetworkMap;
import dev.headroom.series.data.Violation;
import dev.headroom.tables.internal.StudyTables;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The page of outages: what each one leaves cut off, and how the restored network fares. */
public final class OutagesPage {
  private static final int MOST_BARS = 15;

  private final Outages.Result result;
  private final Network network;
  private final List<Outage> outages;
  private final Map<String, Outage> byLine = new HashMap<>();

  public OutagesPage(Outages.Result result) {
    this.result = result;
    network = result.network();
    outages = result.outages();
    outages.forEach(each -> byLine.put(each.line(), each));
  }

  public String verdict() {
    long bad = count(each -> !sound(each));
    if (bad == 0) {
      return outages.isEmpty()
          ? "There is no line to take out."
          : "After every outage, all load can be supplied within the limits.";
    }
    return ("After " + Words.count(bad) + " of " + Words.count(outages.size(), "outage", "outages"))
        + ", not all load can be supplied within the limits.";
  }

  public Page page() {
    Page page = new Page("Outages", network, Status.SOLVED, result.warnings());
    LimitFigures.lead(page, network, result.brokenLimits(), " with nothing out");
    if (!outages.stream().allMatch(OutagesPage::sound)) {
      page.alert();
    }
    page.fact("Outages", Words.count(outages.size()))
        .fact("End in collapse", Words.count(count(OutagesPage::collapses)))
        .fact("Leave load cut off", Words.count(count(each -> each.unservedMw() > 0)))
        .fact("Break a limit", Words.count(count(each -> !each.brokenLimits().isEmpty())));
    List<Outage> byMargin =
        outages.stream()
            .filter(each -> Double.isFinite(each.loadMarginPercent()))
            .sorted(Comparator.comparingDouble(Outage::loadMarginPercent))
            .toList();
    if (!byMargin.isEmpty()) {
      Outage least = byMargin.get(0);
      page.fact(
          "Least load margin",
          Words.percent(least.loadMarginPercent()),
          "without " + Labels.of(network, ElementKind.LINE, least.line()));
    }
    page.fact("Load margin with nothing out", Words.percent(result.loadMarginPercent()));
    if (!outages.isEmpty()) {
      addMap(page);
      addTable(page);
      addBars(page, byMargin);
    }
    LimitFigures.addBroken(page, network, result.brokenLimits());
    return page;
  }

  private static boolean collapses(Outage outage) {
    return !outage.status().isAnswer();
  }

  private static boolean harms(Outage outage) {
    return collapses(outage) || !outage.brokenLimits().isEmpty();
  }

  private static boolean sound(Outage outage) {
    return !harms(outage) && outage.unservedMw() == 0;
  }

  private long count(Predicate<Outage> condition) {
    return outages.stream().filter(condition).count();
  }

  private void addMap(Page page) {
    String restored = "Each line shows the network without it, once the best tie is closed. ";
    Alarm harm =
        new Alarm(
            "collapse, or a broken limit", line -> of(line).filter(OutagesPage::harms).isPresent());
    Layer loadability =
        new Layer(
            "Loadability",
            ElementKind.LINE,
            values(Outage::loadScale),
            Bands.even(all(each -> harms(each) ? Double.NaN : each.loadScale()), false, ""),
            Words::number,
            harm,
            "Least",
            restored + "Loadability is the factor by which the supplied load can then grow.");
    Layer unserved =
        new Layer(
            "Not restored",
            ElementKind.LINE,
            values(Outage::unservedMw),
            Bands.even(all(Outage::unservedMw), true, " MW"),
            Words::mw,
            Alarm.NONE,
            "Most",
            restored + "Darker leaves more load cut off.");
    List<Layer> layers =
        count(each -> each.unservedMw() > 0) == 0
            ? List.of(loadability)
            : count(OutagesPage::harms) > 0
                ? List.of(loadability, unserved)
                : List.of(unserved, loadability);
    NetworkMap map =
        new NetworkMap(Feeder.of(network), layers)
            .detail(
                ElementKind.LINE,
                "Cuts off",
                line -> of(line).map(each -> Words.mw(each.cutOffMw())).orElse(""))
            .detail(ElementKind.LINE, "Close", line -> of(line).map(this::tie).orElse(""))
            .detail(ElementKind.LINE, "Then", line -> of(line).map(this::trouble).orElse(""));
    page.add("The loss of each line", map.note(), map);
  }

  private Optional<Outage> of(int line) {
    return Optional.ofNullable(line < 0 ? null : byLine.get(network.lines().get(line).id()));
  }

  private IntToDoubleFunction values(ToDoubleFunction<Outage> value) {
    return line -> of(line).map(value::applyAsDouble).orElse(Double.NaN);
  }

  private double[] all(ToDoubleFunction<Outage> value) {
    return outages.stream().mapToDouble(value).toArray();
  }

  private void addTable(Page page) {
    Schema<Network, Outage> table = StudyTables.outages();
    page.add(
        "Outages",
        "The worst first. From the voltage on, the columns are those of the restored network.",
        new Table<>("outages", outages)
            .alarm(OutagesPage::harms)
            .text("Out", this::name)
            .declared(table, network, "cutOffMw")
            .text("Close", this::tie)
            .declared(table, network, "unservedMw", "minVoltagePu", "maxLoadingPercent")
            .declared(table, network, "loadMarginPercent", "loadScale")
            .text("Limited by", each -> Words.shortened(each.bottleneck().description(), 160)));
  }

  private void addBars(Page page, List<Outage> byMargin) {
    if (byMargin.isEmpty()) {
      return;
    }
    Bars bars = new Bars();
    for (Outage each : byMargin.subList(0, Math.min(MOST_BARS, byMargin.size()))) {
      String text =
          Words.percent(each.loadMarginPercent())
              + (each.close() == null ? "" : ", with " + tie(each) + " closed");
      bars.add(
          name(each),
          each.loadMarginPercent(),
          text,
          harms(each) ? "A limit is broken" : "Within the limits",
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

  private String name(Outage outage) {
    return Labels.bare(network, ElementKind.LINE, outage.line());
  }

  private String tie(Outage outage) {
    String id = outage.close();
    return id == null
        ? ""
        : Labels.bare(id, Objects.toString(StudyTables.tieName(network, outage), id));
  }

  private String trouble(Outage outage) {
    return collapses(outage)
        ? "The voltage collapses"
        : Violation.of(network, outage.brokenLimits()).stream()
            .map(LimitFigures::sentence)
            .collect(Collectors.joining("; "));
  }
}
