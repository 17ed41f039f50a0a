package dev.headroom.report.internal.pages;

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
import dev.headroom.tables.internal.Extremes;
import dev.headroom.text.internal.FindingText;
import dev.headroom.text.internal.Listing;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The tables of one operating point. */
record PointTables(PointValues values, Network network, ResultTables tables) {
  /** The price is by the bus's position in the network, and NaN if there is none. */
  static void add(Page page, PointValues values, IntToDoubleFunction price) {
    PointTables all = new PointTables(values, values.network, values.tables(price));
    all.addBuses(page);
    all.addLines(page);
    all.addGenerators(page);
    page.table(
        "controls",
        "Taps and capacitors",
        "They stay so as the load grows toward collapse.",
        FindingText.controls(values.point));
  }

  private void addBuses(Page page) {
    List<Bus> buses = network.buses();
    Listing<Integer> table =
        new Listing<>(ranked(buses.size(), values::outsideLimits, values.phases::lowest))
            .text("Bus", k -> bus(buses.get(k).id()));
    for (int number : values.phases.numbers()) {
      table.number(Phases.name(number) + " (p.u.)", 4, k -> values.phases.vmPu(number, k));
    }
    if (!network.byPhase()) {
      table.declared(ResultTables.buses(), tables, "vmPu", "vaDeg");
    }
    table
        .declared(ResultTables.buses(), tables, "unbalancePercent")
        .number("Nominal (kV)", 2, k -> buses.get(k).baseKv())
        .number("Lower limit", 3, k -> buses.get(k).minVmPu())
        .number("Upper limit", 3, k -> buses.get(k).maxVmPu())
        .declared(ResultTables.buses(), tables, "pricePerMwh");
    String note =
        "Those outside their limits first, then the lowest voltage. Click a heading to sort.";
    page.add("Buses", note, new Table<>("buses", table, values::outsideLimits));
  }

  private void addLines(Page page) {
    List<LineFlow> lines = values.lines;
    boolean byLoading = Extremes.mostLoaded(values.point).isPresent() && !values.nearCollapse();
    IntToDoubleFunction mildness =
        byLoading ? k -> -values.loadingPercent(k) : values.stability::phi;
    List<Integer> order = ranked(lines.size(), values::overloaded, mildness);
    Listing<Integer> table =
        new Listing<>(order)
            .text("Line", k -> Labels.bare(network, ElementKind.LINE, lines.get(k).id()))
            .declared(
                ResultTables.lines(), tables, "loadingPercent", "phi", "pMw", "qMvar", "currentA")
            .number("Loss (kW)", k -> 1000 * lines.get(k).lossMw())
            .text("From", k -> bus(lines.get(k).from()))
            .text("To", k -> bus(lines.get(k).to()));
    String first =
        byLoading ? "The most loaded first." : "The weakest first, after any that are overloaded.";
    page.add(
        "Lines",
        first + " Flows are at the from end.",
        new Table<>("lines", table, values::overloaded));
    if (network.byPhase()) {
      page.table(
          "phases",
          "Lines by phase",
          "In the order of the lines above.",
          new Listing<>(tables.conductors(order))
              .text("Line", row -> Labels.bare(network, ElementKind.LINE, row.line()))
              .figure("Node", row -> Integer.toString(row.flow().node()))
              .declared(
                  ResultTables.phases(), tables, "currentA", "loadingPercent", "pMw", "qMvar"));
    }
  }

  private void addGenerators(Page page) {
    List<GeneratorOutput> units = values.point.generators();
    Set<String> beyond =
        values.ids(
            LimitType.SOURCE_ACTIVE_POWER,
            LimitType.SOURCE_REACTIVE_POWER,
            LimitType.ACTIVE_POWER,
            LimitType.REACTIVE_POWER);
    Listing<Integer> table =
        new Listing<>(IntStream.range(0, units.size()).boxed().toList())
            .text("Generator", k -> Labels.bare(network, ElementKind.GENERATOR, units.get(k).id()))
            .text("Bus", k -> bus(units.get(k).bus()))
            .declared(ResultTables.generators(), tables, "pMw", "qMvar");
    page.add(
        "Generators",
        "",
        new Table<>("generators", table, k -> beyond.contains(units.get(k).id())));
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
