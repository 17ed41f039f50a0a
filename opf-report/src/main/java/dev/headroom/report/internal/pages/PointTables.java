package dev.headroom.report.internal.pages;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.GeneratorOutput;
import dev.headroom.flow.OperatingPoint.LineFlow;
import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.ResultTables;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.plugin.LimitType;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.html.Table;
import dev.headroom.report.internal.html.Words;
import dev.headroom.tables.internal.Extremes;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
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
    Extremes.mostLoaded(point)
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
    Extremes.mostUnbalanced(point)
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
    ResultTables tables = values.tables(price);
    addBuses(page, tables);
    addLines(page, tables);
    List<GeneratorOutput> generators = point.generators();
    Set<String> beyond =
        values.ids(
            LimitType.SOURCE_ACTIVE_POWER,
            LimitType.SOURCE_REACTIVE_POWER,
            LimitType.ACTIVE_POWER,
            LimitType.REACTIVE_POWER);
    page.add(
        "Generators",
        "",
        new Table<>("generators", IntStream.range(0, generators.size()).boxed().toList())
            .alarm(k -> beyond.contains(generators.get(k).id()))
            .text(
                "Generator",
                k -> Labels.bare(network, ElementKind.GENERATOR, generators.get(k).id()))
            .text("Bus", k -> bus(generators.get(k).bus()))
            .declared(ResultTables.generators(), tables, "pMw", "qMvar"));
    if (!point.controls().isEmpty()) {
      page.add(
          "Taps and capacitors",
          "They stay so as the load grows toward collapse.",
          new Table<>("controls", point.controls())
              .text("Control", each -> Labels.bare(network, ElementKind.LINE, each.id()))
              .declared(ResultTables.controls(), tables, "tap")
              .text(
                  "Capacitor", each -> each.closed() == null ? "" : each.closed() ? "on" : "off"));
    }
  }

  private void addBuses(Page page, ResultTables tables) {
    List<Bus> buses = network.buses();

    Table<Integer> table =
        new Table<>("buses", ranked(buses.size(), values::outsideLimits, values.phases::lowest))
            .alarm(values::outsideLimits)
            .text("Bus", k -> bus(buses.get(k).id()));
    for (int number : values.phases.numbers()) {
      table.number(Phases.name(number) + " (p.u.)", 4, k -> values.phases.vmPu(number, k));
    }
    if (!network.byPhase()) {
      table.declared(ResultTables.buses(), tables, "vmPu", "vaDeg");
    }
    page.add(
        "Buses",
        "Those outside their limits first, then the lowest voltage. Click a heading to sort.",
        table
            .declared(ResultTables.buses(), tables, "unbalancePercent")
            .number("Nominal (kV)", 2, k -> buses.get(k).baseKv())
            .number("Lower limit", 3, k -> buses.get(k).minVmPu())
            .number("Upper limit", 3, k -> buses.get(k).maxVmPu())
            .declared(ResultTables.buses(), tables, "pricePerMwh"));
  }

  private void addLines(Page page, ResultTables tables) {
    List<LineFlow> lines = values.lines;
    boolean byLoading = Extremes.mostLoaded(point).isPresent() && !values.nearCollapse();
    IntToDoubleFunction mildness =
        byLoading ? k -> -values.loadingPercent(k) : values.stability::phi;
    List<Integer> order = ranked(lines.size(), values::overloaded, mildness);
    page.add(
        "Lines",
        (byLoading ? "The most loaded first." : "The weakest first, after any that are overloaded.")
            + " Flows are at the from end.",
        new Table<>("lines", order)
            .alarm(values::overloaded)
            .text("Line", k -> Labels.bare(network, ElementKind.LINE, lines.get(k).id()))
            .declared(
                ResultTables.lines(), tables, "loadingPercent", "phi", "pMw", "qMvar", "currentA")
            .number("Loss (kW)", k -> 1000 * lines.get(k).lossMw())
            .text("From", k -> bus(lines.get(k).from()))
            .text("To", k -> bus(lines.get(k).to())));
    if (network.byPhase()) {
      page.add(
          "Lines by phase",
          "In the order of the lines above.",
          new Table<>("phases", tables.conductors(order))
              .text("Line", row -> Labels.bare(network, ElementKind.LINE, row.line()))
              .figure("Node", row -> Integer.toString(row.flow().node()))
              .declared(
                  ResultTables.phases(), tables, "currentA", "loadingPercent", "pMw", "qMvar"));
    }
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
