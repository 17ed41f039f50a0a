package dev.headroom.report.internal.pages;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.BusVoltage;
import dev.headroom.flow.OperatingPoint.GeneratorOutput;
import dev.headroom.flow.OperatingPoint.LineFlow;
import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.html.Table;
import dev.headroom.report.internal.html.Words;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The key figures and the tables of one operating point. */
final class PointTables {
  private final PointValues values;
  private final OperatingPoint point;
  private final Network network;

  PointTables(PointValues values) {
    this.values = values;
    point = values.point;
    network = values.network;
  }

  void addFacts(Page page) {
    values
        .mostLoaded()
        .ifPresent(
            k ->
                page.fact(
                    "Highest loading",
                    Words.loading(values.loadingPercent(k)),
                    Labels.of(network, ElementKind.LINE, values.lines.get(k).id())));
    page.fact(
        "Lowest voltage",
        Words.pu(point.minVoltagePu()),
        Labels.of(network, ElementKind.BUS, point.minVoltageBus()));
    values
        .mostUnbalanced()
        .ifPresent(
            k ->
                page.fact(
                    "Most unbalance",
                    Words.fixed(point.unbalancePercent(k), 2) + "%",
                    Labels.of(network, ElementKind.BUS, network.buses().get(k).id())));
    page.fact("Load served", Words.mw(point.loadMw()))
        .fact("Losses", Words.mw(point.lossesMw()))
        .fact("Load margin", point.stable() ? Words.percent(point.loadMarginPercent()) : "unstable")
        .fact("VSIA", Words.fixed(values.stability.vsia(), 4))
        .fact("VSI (exact)", Words.fixed(values.stability.vsi(), 4));
  }

  /** The price is by the bus's position in the network, and NaN if there is none. */
  void addTables(Page page, IntToDoubleFunction price) {
    addBuses(page, price);
    addLines(page);
    page.add(
        "Generators",
        "",
        new Table<>("generators", point.generators())
            .text("Generator", each -> Labels.bare(network, ElementKind.GENERATOR, each.id()))
            .text("Bus", each -> bus(each.bus()))
            .number("MW", GeneratorOutput::pMw)
            .number("Mvar", GeneratorOutput::qMvar));
    if (!point.controls().isEmpty()) {
      page.add(
          "Taps and capacitors",
          "They stay so as the load grows toward collapse.",
          new Table<>("controls", point.controls())
              .text("Control", each -> Labels.bare(network, ElementKind.LINE, each.id()))
              .figure(
                  "Tap", each -> Double.isNaN(each.tap()) ? Words.NONE : Text.digits(each.tap(), 5))
              .text(
                  "Capacitor", each -> each.closed() == null ? "" : each.closed() ? "on" : "off"));
    }
  }

  private void addBuses(Page page, IntToDoubleFunction price) {
    List<Bus> buses = network.buses();
    List<BusVoltage> voltages = point.buses();
    Table<Integer> table =
        new Table<>("buses", ranked(buses.size(), values::outsideLimits, values.phases::lowest))
            .alarm(values::outsideLimits)
            .text("Bus", k -> bus(buses.get(k).id()));
    for (int number : values.phases.numbers()) {
      table.number(Phases.name(number) + " (p.u.)", 4, k -> values.phases.vmPu(number, k));
    }
    if (!network.byPhase()) {
      table
          .number("Voltage (p.u.)", 4, k -> voltages.get(k).vmPu())
          .number("Angle (°)", 2, k -> voltages.get(k).vaDeg());
    }
    page.add(
        "Buses",
        "Those outside their limits first, then the lowest voltage. Click a heading to sort.",
        table
            .number("Unbalance (%)", 2, point::unbalancePercent)
            .number("Nominal (kV)", 2, k -> buses.get(k).baseKv())
            .number("Lower limit", 3, k -> buses.get(k).minVmPu())
            .number("Upper limit", 3, k -> buses.get(k).maxVmPu())
            .number("Price per MWh", 2, price::applyAsDouble));
  }

  private void addLines(Page page) {
    List<LineFlow> lines = values.lines;
    boolean byLoading = values.mostLoaded().isPresent() && !values.nearCollapse();
    IntToDoubleFunction mildness =
        byLoading ? k -> -values.loadingPercent(k) : values.stability::phi;
    page.add(
        "Lines",
        (byLoading ? "The most loaded first." : "The weakest first, after any that are overloaded.")
            + " Flows are at the from end.",
        new Table<>("lines", ranked(lines.size(), values::overloaded, mildness))
            .alarm(values::overloaded)
            .text("Line", k -> Labels.bare(network, ElementKind.LINE, lines.get(k).id()))
            .number("Loading (%)", 1, values::loadingPercent)
            .number("φ", 4, values.stability::phi)
            .number("MW", k -> lines.get(k).pMw())
            .number("Mvar", k -> lines.get(k).qMvar())
            .number("Loss (kW)", k -> 1000 * (lines.get(k).pMw() + lines.get(k).pToMw()))
            .text("From", k -> bus(lines.get(k).from()))
            .text("To", k -> bus(lines.get(k).to())));
  }

  private String bus(String id) {
    return Labels.bare(network, ElementKind.BUS, id);
  }

  private static List<Integer> ranked(int count, IntPredicate first, IntToDoubleFunction value) {
    double[] values = IntStream.range(0, count).mapToDouble(value).toArray();
    return IntStream.range(0, count)
        .boxed()
        .sorted(
            Comparator.<Integer, Boolean>comparing(k -> !first.test(k))
                .thenComparingDouble(k -> values[k]))
        .toList();
  }
}
