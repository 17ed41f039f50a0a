package dev.headroom.io.internal.loose;

import dev.headroom.internal.Nearest;
import dev.headroom.internal.Text;
import dev.headroom.io.internal.Decimals;
import dev.headroom.io.internal.Names;
import dev.headroom.io.internal.Range;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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
  private final Assumptions assumed;
  private final Topology graph;
  private final Network.Builder network;
  private final Columns lineColumns;
  private final List<Line> lines;
  private final List<Line> closed;
  private final List<String> buses;

  private Importer(List<Table> tables, Request request, List<String> sentences) {
    this.request = request;
    network = Network.builder(request.lines.toString());
    assumed = new Assumptions(sentences, network);
    lineColumns =
        TableKind.LINES.among(tables, table -> LineColumns.of(table, request.lineColumns));
    lines = LineRows.read(lineColumns, request, assumed);
    closed = lines.stream().filter(Line::inService).toList();
    graph = new Topology(lines.size());
    lines.forEach(line -> graph.add(line.from(), line.to(), line.inService()));
    buses = new ArrayList<>(graph.buses());
    if (buses.stream().allMatch(id -> id.matches("\\d{1,15}"))) {
      buses.sort(Comparator.comparingLong(Long::parseLong));
    }
  }

  /** Reads the tables, and adds to a list each sentence on how it did. */
  public static Network read(Request request, List<String> sentences) {
    List<Table> tables = new ArrayList<>(TableFinder.read(request.lines, request.encoding));
    Importer importer = new Importer(tables, request, sentences);
    tables.removeIf(table -> table.place().equals(importer.lineColumns.table.place()));
    Path own = request.lines.equals(request.loads) ? null : request.loads;
    List<Table> others = own == null ? tables : TableFinder.read(own, request.encoding);
    Columns loadColumns = importer.loadColumns(others, own != null);
    importer.build(loadColumns);
    importer.report(loadColumns, Stream.concat(tables.stream(), others.stream()).toList());
    return importer.network.build();
  }

  /** The columns of the loads, which may be those of the lines; null if there are none. */
  private @Nullable Columns loadColumns(List<Table> others, boolean apart) {
    boolean headed = lineColumns.has(Quantity.P) || lineColumns.has(Quantity.S);
    List<Table> likely = apart ? others : others.stream().filter(Importer::mayBeLoads).toList();
    boolean named = !request.loadColumns.isEmpty();
    Function<Table, Columns> reader =
        table -> LoadColumns.of(table, request.loadColumns, graph.buses());
    if (apart || (!likely.isEmpty() && (!headed || named))) {
      try {
        Columns own = TableKind.LOADS.among(likely, reader);
        lineColumns.keepOnly(Quantity::isOfLine);
        return own;
      } catch (InputException e) {
        // The other tables of a script may be ties or prices, with the loads beside the lines.
        boolean titled = likely.stream().anyMatch(table -> TableKind.LOADS.isTitle(table.title()));
        if (apart || named || titled || !LineColumns.findLoads(lineColumns)) {
          throw e;
        }
      }
    } else if (named) {
      return besideLines(reader.apply(lineColumns.table));
    } else if (!LineColumns.findLoads(lineColumns)) {
      return null;
    }
    LoadColumns.requirePowers(lineColumns, cause -> LineColumns.question(lineColumns, cause));
    if (!lineColumns.has(Quantity.BUS)) {
      assumed.say("The load in each row is at the bus that its line leads to.");
    }
    return lineColumns;
  }

  /** A row or two beside the lines are settings, such as the bases. */
  private static boolean mayBeLoads(Table t) {
    return TableKind.LOADS.isTitle(t.title())
        || Heading.areHeadings(t.headings())
        || t.rows().size() > 1;
  }

  private Columns besideLines(Columns loads) {
    for (Quantity used : List.of(Quantity.FROM, Quantity.TO, Quantity.R, Quantity.X)) {
      Quantity other = loads.at(lineColumns.column(used));
      if (other != null && other != Quantity.BUS) {
        throw LineColumns.question(
            lineColumns,
            "the loads are in the table of the lines, where that column is " + used.word());
      }
    }
    return loads;
  }

  private void build(@Nullable Columns loads) {
    buses.forEach(bus -> network.add(Bus.of(bus, request.baseKv)));
    lines.forEach(network::add);
    lines.stream().filter(line -> line.ratio() != 1).map(Line::id).forEach(network::transformer);
    Unit stated = loads == null ? Unit.UNSTATED : new Scales(loads, request).powerUnit();
    Unit unit = stated == Unit.UNSTATED ? Unit.KW : stated;
    LoadRows rows = loads == null ? null : new LoadRows(loads, request, unit, buses);
    List<String> sources = sources(rows == null ? List.of() : rows.sources);
    for (String bus : sources) {
      network.add(Generator.source(sources.size() == 1 ? "source" : "source:" + bus, bus, 1));
    }
    if (graph.loops() > 0) {
      String loops = graph.loops() + (graph.loops() == 1 ? " loop." : " loops.");
      assumed.warn(
          "assumed-value", "All lines but those marked open are closed, which leaves " + loops);
    }
    if (loads == null || rows == null) {
      network.warn(Notice.of("assumed-value", "the imported tables have no loads"));
    } else {
      add(loads, stated == Unit.UNSTATED ? inLikelyUnit(loads, rows, sources) : rows, sources);
    }
    String limits =
        "imported buses are kept within 0.9 and 1.1 p.u. unless you set the voltage limits";
    network.note(NoteKind.LIMIT_WARNING, Notice.of("assumed-voltage-limits", limits));
  }

  private List<String> sources(List<String> byType) {
    Table table = lineColumns.table;
    List<String> sources = request.sources.isEmpty() ? byType : request.sources;
    for (String bus : sources) {
      if (!graph.buses().contains(bus)) {
        throw table.fault("no line ends at the source, bus " + bus + Nearest.hint(bus, buses));
      }
    }
    String advice = "name the buses that are supplied";
    List<String> parts = graph.parts();
    if (sources.isEmpty() && parts.size() > 1) {
      String apart = parts.size() + " separate networks, with the buses " + Names.some(parts);
      throw table.fault(
          "sources", "these lines make " + apart + "; mend a mistyped bus, or " + advice);
    } else if (sources.isEmpty()) {
      String unclear = "it is not clear where these lines are supplied; please " + advice;
      Optional<String> head = Supply.source(closed, graph.buses());
      sources = List.of(head.orElseThrow(() -> table.fault("sources", unclear)));
    }
    String kv = Decimals.text(request.baseKv);
    String supply = "The supply is at bus " + Names.some(sources) + ", at 1 p.u. of " + kv + " kV";
    if (request.sources.isEmpty()) {
      String[] ids = sources.toArray(String[]::new);
      assumed.warn("sources", supply + "; if it is elsewhere, " + advice + ".", ids);
    } else {
      assumed.say(supply + ".");
    }
    return sources.stream().distinct().toList();
  }

  /** Powers without a unit are kW, MW or per unit, whichever alone makes a believable feeder. */
  private LoadRows inLikelyUnit(Columns columns, LoadRows inKw, List<String> sources) {
    Map<String, LoadRows> readings = new LinkedHashMap<>();
    readings.put("kW", inKw);
    readings.put("MW", new LoadRows(columns, request, Unit.MW, buses));
    if (request.baseMva.orElse(1) != 1) {
      readings.put("per unit", new LoadRows(columns, request, Unit.PER_UNIT, buses));
    }
    List<String> believable = new ArrayList<>();
    List<String> drops = new ArrayList<>();
    for (Map.Entry<String, LoadRows> reading : readings.entrySet()) {
      drops.add(percent(drop(reading.getValue(), sources)) + " as " + reading.getKey());
      if (isBelievable(reading.getValue(), sources, reading.getKey().equals("kW"))) {
        believable.add(reading.getKey());
      }
    }
    if (believable.size() != 1) {
      String example =
          columns.words().replaceAll("\\bp\\b", "p_kw").replaceAll("\\bq\\b", "q_kvar");
      throw columns.question(
          "the powers have no unit, and their size does not tell it: the voltage would drop by "
              + (String.join(", ", drops) + ". Check the nominal voltage too"),
          columns.has(Quantity.R) ? TableKind.LINES : TableKind.LOADS,
          example + " (or p_mw, p_pu)");
    }
    assumed.warn(
        "assumed-unit",
        ("Powers have no unit and are taken as " + believable.get(0))
            + ", which alone gives a believable voltage drop.");
    return Objects.requireNonNull(readings.get(believable.get(0)));
  }

  private boolean isBelievable(LoadRows rows, List<String> sources, boolean inKw) {
    double drop = drop(rows, sources);
    double mva =
        rows.loads.stream().mapToDouble(load -> Math.hypot(load.pMw(), load.qMvar())).sum();
    double kiloamperes = mva / (Math.sqrt(3) * request.baseKv * sources.size());
    boolean ordinary = BELIEVABLE_DROP.has(drop) && (inKw || drop >= LEAST_DROP_IN_MW);
    return (inKw && rows.loads.isEmpty()) || (ordinary && BELIEVABLE_CURRENT.has(kiloamperes));
  }

  private double drop(LoadRows rows, List<String> sources) {
    return Supply.drop(closed, rows.loads, sources, request.baseKv);
  }

  private static String percent(double share) {
    return Text.digits(100 * share, 2) + "%";
  }

  private void add(Columns columns, LoadRows rows, List<String> sources) {
    rows.loads.forEach(network::add);
    rows.capacitors.forEach(network::add);
    rows.generators.stream().filter(unit -> !sources.contains(unit.bus())).forEach(network::add);
    if (!rows.generators.isEmpty()) {
      String text = "Generation is fixed at the powers given, but for that at the supply.";
      assumed.warn("assumed-value", text);
    }
    if (!columns.has(Quantity.BUS) && !columns.has(Quantity.TO)) {
      String text = "The loads name no bus, and are taken in the order " + Names.some(buses) + ".";
      assumed.warn("assumed-value", text);
    }
    if (!columns.has(Quantity.Q) && !columns.has(Quantity.POWER_FACTOR)) {
      String text =
          "the imported loads have no reactive power, so voltages and margins may be too good";
      network.warn(Notice.of("assumed-value", text));
    }
    double drop = drop(rows, sources);
    String mw = Text.digits(rows.loads.stream().mapToDouble(Load::pMw).sum(), 6);
    String total = "The loads total " + mw + " MW, and lower the voltage by about " + percent(drop);
    if (BELIEVABLE_DROP.has(drop)) {
      assumed.say(total + ".");
    } else {
      assumed.warn(
          "assumed-unit", total + ", which is unusual: check the units and the nominal voltage.");
    }
  }

  private void report(@Nullable Columns loads, List<Table> others) {
    List<Columns> used = Stream.of(lineColumns, loads).filter(Objects::nonNull).distinct().toList();
    lineColumns.describe(lineColumns.equals(loads) ? "Lines and loads" : "Lines", assumed);
    used.stream().skip(1).forEach(columns -> columns.describe("Loads", assumed));
    // How the columns were read is said first.
    Collections.rotate(assumed.sentences(), used.size());
    List<Table> read = used.stream().map(columns -> columns.table).toList();
    Stream<String> passed = read.stream().flatMap(table -> table.notes().stream()).distinct();
    passed.forEach(note -> assumed.warn("ignored-data", note));
    Set<String> unread = new LinkedHashSet<>(others.stream().map(Table::place).toList());
    read.forEach(table -> unread.remove(table.place()));
    if (!unread.isEmpty()) {
      String places = Names.some(List.copyOf(unread));
      assumed.warn("ignored-data", "Other numbers are not read: " + places + ".");
    }
    if (read.stream().anyMatch(table -> table.input().guessedCodePage())) {
      String text = "Text that is not Unicode is taken as Windows-1252";
      assumed.warn("encoding", text + "; if names look wrong, name its encoding.");
    }
  }
}
