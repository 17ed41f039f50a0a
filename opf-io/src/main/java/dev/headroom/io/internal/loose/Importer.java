package dev.headroom.io.internal.loose;

import dev.headroom.internal.Nearest;
import dev.headroom.internal.Remedy;
import dev.headroom.internal.Text;
import dev.headroom.io.internal.Decimals;
import dev.headroom.io.internal.Names;
import dev.headroom.io.internal.Range;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a network from loose tables, and lists what it had to assume. */
public final class Importer {
  /**
   * The estimated voltage drops of a believable feeder. A thousandfold error in the unit of its
   * loads nearly always falls outside.
   */
  private static final Range BELIEVABLE_DROP = new Range(2e-4, 0.6);

  /**
   * Loads without a unit are only taken as MW or per unit, which are rarer, where the drop is quite
   * ordinary.
   */
  private static final double LEAST_DROP_IN_MW = 3e-3;

  /** The same for the current at its source, in kA. */
  private static final Range BELIEVABLE_CURRENT = new Range(1e-3, 5);

  private final Request request;
  private final List<String> assumed = new ArrayList<>();
  private final Graph graph = new Graph();
  private final Network.Builder network;
  private final Layout lineLayout;
  private final List<Line> lines;
  private final List<Line> closed;
  private final List<String> buses;

  private Importer(String name, List<Table> tables, Request request) {
    this.request = request;
    network = Network.builder(name);
    lineLayout = Choice.LINES.among(tables, table -> LineLayouts.of(table, request.lineColumns()));
    lines = LineRows.read(lineLayout, request, assumed);
    closed = lines.stream().filter(Line::inService).toList();
    lines.forEach(line -> graph.add(line.from(), line.to(), line.inService()));
    buses = new ArrayList<>(graph.buses());
    if (buses.stream().allMatch(id -> id.matches("\\d{1,15}"))) {
      buses.sort(Comparator.comparingLong(Long::parseLong));
    }
  }

  /**
   * Reads the tables.
   *
   * @param loadFile null if the loads are in the file of the lines
   * @param assumptions is given each sentence on how the tables were read
   */
  public static Network read(
      Path lineFile, @Nullable Path loadFile, Request request, Consumer<String> assumptions) {
    List<Table> tables = new ArrayList<>(Sources.read(lineFile, request.encoding()));
    Importer importer = new Importer(lineFile.toString(), tables, request);
    tables.removeIf(table -> table.place().equals(importer.lineLayout.table.place()));
    boolean apart = loadFile != null && !loadFile.equals(lineFile);
    List<Table> others =
        apart ? Sources.read(Objects.requireNonNull(loadFile), request.encoding()) : tables;
    Layout loadLayout = importer.loadLayout(others, apart);
    Network network = importer.build(loadLayout);
    importer.report(
        loadLayout, Stream.concat(tables.stream(), others.stream()).toList(), assumptions);
    return network;
  }

  /** The layout of the loads, which may be that of the lines; null if there are none. */
  private @Nullable Layout loadLayout(List<Table> others, boolean apart) {
    boolean headed = lineLayout.has(Quantity.P) || lineLayout.has(Quantity.S);
    // A row or two beside the lines are settings, such as the bases.
    List<Table> likely =
        others.stream()
            .filter(
                t ->
                    apart
                        || Choice.LOADS.isTitle(t.title())
                        || Heading.areHeadings(t.headings())
                        || t.rows().size() > 1)
            .toList();
    boolean named = !request.loadColumns().isEmpty();
    if (apart || (!likely.isEmpty() && (!headed || named))) {
      try {
        Layout own =
            Choice.LOADS.among(
                likely, table -> LoadLayouts.of(table, request.loadColumns(), graph.buses()));
        lineLayout.keepOnly(Quantity::isOfLine);
        return own;
      } catch (InputException e) {
        // The other tables of a script may be ties or prices, with the loads beside the lines.
        boolean titled = likely.stream().anyMatch(table -> Choice.LOADS.isTitle(table.title()));
        if (apart || named || titled || !LineLayouts.findLoads(lineLayout)) {
          throw e;
        }
      }
    } else if (named) {
      return besideLines(LoadLayouts.of(lineLayout.table, request.loadColumns(), graph.buses()));
    } else if (!LineLayouts.findLoads(lineLayout)) {
      return null;
    }
    LoadLayouts.requirePowers(lineLayout, cause -> LineLayouts.question(lineLayout, cause));
    if (!lineLayout.has(Quantity.BUS)) {
      assumed.add("The load in each row is at the bus that its line leads to.");
    }
    return lineLayout;
  }

  private Layout besideLines(Layout loads) {
    for (Quantity used : List.of(Quantity.FROM, Quantity.TO, Quantity.R, Quantity.X)) {
      Quantity other = loads.at(lineLayout.column(used));
      if (other != null && other != Quantity.BUS) {
        throw LineLayouts.question(
            lineLayout,
            "the loads are in the table of the lines, where that column is " + used.word());
      }
    }
    return loads;
  }

  private Network build(@Nullable Layout loadLayout) {
    buses.forEach(bus -> network.add(Bus.of(bus, request.baseKv())));
    lines.forEach(network::add);
    Unit stated =
        loadLayout == null
            ? Unit.UNSTATED
            : new Scales(loadLayout, request.baseKv(), request.baseMva()).powerUnit();
    LoadRows rows =
        loadLayout == null
            ? null
            : new LoadRows(loadLayout, request, stated == Unit.UNSTATED ? Unit.KW : stated, buses);
    List<String> sources = sources(rows == null ? List.of() : rows.sources);
    for (String bus : sources) {
      network.add(Generator.source(sources.size() == 1 ? "source" : "source:" + bus, bus, 1));
    }
    if (graph.loops() > 0) {
      assumed.add(
          "All lines but those marked open are closed, which leaves "
              + graph.loops()
              + (graph.loops() == 1 ? " loop." : " loops."));
    }
    if (loadLayout == null || rows == null) {
      network.warn("the imported tables have no loads");
    } else {
      add(
          loadLayout,
          stated == Unit.UNSTATED ? inLikelyUnit(loadLayout, rows, sources) : rows,
          sources);
    }
    return network.build();
  }

  private List<String> sources(List<String> byType) {
    Table table = lineLayout.table;
    List<String> sources = request.sources().isEmpty() ? byType : request.sources();
    for (String bus : sources) {
      if (!graph.buses().contains(bus)) {
        throw table.fault("no line ends at the source, bus " + bus + Nearest.hint(bus, buses));
      }
    }
    if (sources.isEmpty() && graph.parts() > 1) {
      List<String> parts = buses.stream().map(graph::root).distinct().toList();
      throw table.fault(
          ("these lines make "
                  + parts.size()
                  + " separate networks, with the buses "
                  + Names.some(parts))
              + ("; mend a mistyped bus, or " + Remedy.SOURCES));
    } else if (sources.isEmpty()) {
      sources =
          List.of(
              Supply.source(closed, graph.buses())
                  .orElseThrow(
                      () ->
                          table.fault(
                              "it is not clear where these lines are supplied; please "
                                  + Remedy.SOURCES)));
    }
    assumed.add(
        ("The supply is at bus "
                + Names.some(sources)
                + ", at 1 p.u. of "
                + Decimals.text(request.baseKv())
                + " kV")
            + (request.sources().isEmpty()
                ? "; if it is elsewhere, " + Remedy.SOURCES + "."
                : "."));
    return sources.stream().distinct().toList();
  }

  /** Powers without a unit are kW, MW or per unit, whichever alone makes a believable feeder. */
  private LoadRows inLikelyUnit(Layout layout, LoadRows inKw, List<String> sources) {
    Map<String, LoadRows> readings = new LinkedHashMap<>();
    readings.put("kW", inKw);
    readings.put("MW", new LoadRows(layout, request, Unit.MW, buses));
    if (request.baseMva().orElse(1) != 1) {
      readings.put("per unit", new LoadRows(layout, request, Unit.PER_UNIT, buses));
    }
    List<String> believable = new ArrayList<>();
    List<String> drops = new ArrayList<>();
    readings.forEach(
        (unit, rows) -> {
          drops.add(percent(drop(rows, sources)) + " as " + unit);
          boolean usual = unit.equals("kW");
          if ((usual && rows.loads.isEmpty())
              || isBelievable(rows, sources, usual ? BELIEVABLE_DROP.min() : LEAST_DROP_IN_MW)) {
            believable.add(unit);
          }
        });
    if (believable.size() != 1) {
      throw layout.question(
          "the powers have no unit, and their size does not tell it: the voltage would drop by "
              + (String.join(", ", drops) + ". Check the nominal voltage too"),
          layout.has(Quantity.R) ? Remedy.LINE_COLUMNS : Remedy.LOAD_COLUMNS,
          layout.words().replaceAll("\\bp\\b", "p_kw").replaceAll("\\bq\\b", "q_kvar")
              + " (or p_mw, p_pu)");
    }
    assumed.add(
        "Powers have no unit and are taken as "
            + believable.get(0)
            + ", which alone gives a believable voltage drop.");
    return Objects.requireNonNull(readings.get(believable.get(0)));
  }

  private boolean isBelievable(LoadRows rows, List<String> sources, double leastDrop) {
    double drop = drop(rows, sources);
    double kiloamperes =
        rows.loads.stream().mapToDouble(load -> Math.hypot(load.pMw(), load.qMvar())).sum()
            / (Math.sqrt(3) * request.baseKv() * sources.size());
    return drop >= leastDrop
        && drop <= BELIEVABLE_DROP.max()
        && kiloamperes >= BELIEVABLE_CURRENT.min()
        && kiloamperes <= BELIEVABLE_CURRENT.max();
  }

  private double drop(LoadRows rows, List<String> sources) {
    return Supply.drop(closed, rows.loads, sources, request.baseKv());
  }

  private static String percent(double share) {
    return Text.digits(100 * share, 2) + "%";
  }

  private void add(Layout layout, LoadRows rows, List<String> sources) {
    rows.loads.forEach(network::add);
    rows.capacitors.forEach(network::add);
    rows.generators.stream().filter(unit -> !sources.contains(unit.bus())).forEach(network::add);
    if (!rows.generators.isEmpty()) {
      assumed.add("Generation is fixed at the powers given, but for that at the supply.");
    }
    if (!layout.has(Quantity.BUS) && !layout.has(Quantity.TO)) {
      assumed.add("The loads name no bus, and are taken in the order " + Names.some(buses) + ".");
    }
    if (!layout.has(Quantity.Q) && !layout.has(Quantity.POWER_FACTOR)) {
      network.warn(
          "the imported loads have no reactive power, so voltages and margins may be too good");
    }
    double drop = drop(rows, sources);
    assumed.add(
        ("The loads total "
                + Text.digits(rows.totalMw(), 6)
                + " MW, and lower the voltage by about "
                + percent(drop))
            + (drop >= BELIEVABLE_DROP.min() && drop <= BELIEVABLE_DROP.max()
                ? "."
                : ", which is unusual: check the units and the nominal voltage."));
  }

  private void report(@Nullable Layout loadLayout, List<Table> others, Consumer<String> out) {
    List<Layout> used = new ArrayList<>(List.of(lineLayout));
    out.accept(lineLayout.describe(lineLayout.equals(loadLayout) ? "Lines and loads" : "Lines"));
    if (loadLayout != null && !lineLayout.equals(loadLayout)) {
      used.add(loadLayout);
      out.accept(loadLayout.describe("Loads"));
    }
    assumed.forEach(out);
    used.stream().flatMap(layout -> layout.table.notes().stream()).distinct().forEach(out);
    List<String> unread =
        others.stream()
            .map(Table::place)
            .filter(place -> used.stream().noneMatch(layout -> layout.table.place().equals(place)))
            .distinct()
            .toList();
    if (!unread.isEmpty()) {
      out.accept("Other numbers are not read: " + Names.some(unread) + ".");
    }
    if (used.stream().anyMatch(layout -> layout.table.input().guessedCodePage())) {
      out.accept(
          "Text that is not Unicode is taken as Windows-1252; if names look wrong, "
              + Remedy.ENCODING
              + ".");
    }
  }
}
