package dev.headroom.io.internal;

import static dev.headroom.io.internal.Field.FOUR_DIGITS;
import static dev.headroom.io.internal.Field.choice;
import static dev.headroom.io.internal.Field.count;
import static dev.headroom.io.internal.Field.flag;
import static dev.headroom.io.internal.Field.number;
import static dev.headroom.io.internal.Field.text;

import dev.headroom.flow.ControlState;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.BusVoltage;
import dev.headroom.flow.OperatingPoint.GeneratorOutput;
import dev.headroom.flow.OperatingPoint.LineFlow;
import dev.headroom.flow.OperatingPoint.LoadPower;
import dev.headroom.flow.OperatingPoint.NodeVoltage;
import dev.headroom.flow.OperatingPoint.PhaseFlow;
import dev.headroom.flow.ReactiveEvent;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of an operating point. A row of buses, lines or generators is a position in the
 * network.
 *
 * @param phi of each line; null if it is not known
 * @param price per MWh at each bus; null if there is none
 * @param loadScale of the point, against the loads in the file
 */
public record ResultTables(
    OperatingPoint point,
    @Nullable IntToDoubleFunction phi,
    @Nullable IntToDoubleFunction price,
    double loadScale) {
  /** The names of the tables that may become files. */
  public static final List<String> FILES =
      List.of("buses", "lines", "generators", "controls", "nodes", "phases");

  private static final Field<Double> VM = number("vmPu", "p.u.", "Voltage", 4);
  private static final Field<Double> VA = number("vaDeg", "°", "Angle", 2);
  private static final Field<Double> KV = number("voltageKv", "kV").notInJson();
  private static final Field<Double> UNBALANCE = number("unbalancePercent", "%", "Unbalance", 2);
  private static final Field<Double> PRICE = number("pricePerMwh", "per MWh", "Price", 2);
  private static final Field<Double> P = number("pMw", "MW");
  private static final Field<Double> Q = number("qMvar", "Mvar");
  private static final Field<Double> CURRENT = number("currentA", "A", "Current", FOUR_DIGITS);
  private static final Field<Double> LOADING = number("loadingPercent", "%", "Loading", 1);

  /** One conductor of a line. */
  public record Conductor(String line, PhaseFlow flow) {}

  /** The row at a position. A point computes it on each call, so it is kept for all its columns. */
  private record At<T>(int k, T value) {}

  public static Schema<ResultTables, Integer> buses() {
    return busRows().by((in, k) -> new At<>(k, in.point.buses().get(k)));
  }

  public static Schema<ResultTables, Integer> lines() {
    return lineRows().by((in, k) -> new At<>(k, in.point.lines().get(k)));
  }

  private static Schema<ResultTables, At<BusVoltage>> busRows() {
    return ResultTables.<At<BusVoltage>>table("buses")
        .add(text("id"), row -> row.value.id())
        .add(VM, row -> row.value.vmPu())
        .add(VA, row -> row.value.vaDeg())
        .add(KV, (in, row) -> row.value.vmPu() * in.network().buses().get(row.k).baseKv())
        .add(UNBALANCE, (in, row) -> in.point.unbalancePercent(row.k), in -> in.network().byPhase())
        .add(PRICE, (in, row) -> at(in.price, row.k), in -> in.price != null)
        .add(text("name"), (in, row) -> in.name(ElementKind.BUS, row.value.id()));
  }

  private static Schema<ResultTables, At<LineFlow>> lineRows() {
    return ResultTables.<At<LineFlow>>table("lines")
        .add(text("id"), row -> row.value.id())
        .add(text("from"), row -> row.value.from())
        .add(text("to"), row -> row.value.to())
        .add(P, row -> row.value.pMw())
        .add(Q, row -> row.value.qMvar())
        .add(number("pToMw", "MW").notInJson(), row -> row.value.pToMw())
        .add(number("qToMvar", "Mvar").notInJson(), row -> row.value.qToMvar())
        .add(number("lossMw", "MW", "Loss", FOUR_DIGITS), row -> row.value.lossMw())
        .add(LOADING, row -> row.value.loadingPercent())
        .add(number("phi", "", "φ", 4), (in, row) -> at(in.phi, row.k), in -> in.phi != null)
        .add(text("name"), (in, row) -> in.name(ElementKind.LINE, row.value.id()))
        .add(CURRENT, (in, row) -> in.point.currentA(row.k))
        .addRows("phases", phases(), (in, row) -> in.conductorsOf(row.k));
  }

  /** Within each line in JSON, and elsewhere a table of its own. */
  public static Schema<ResultTables, Conductor> phases() {
    return ResultTables.<Conductor>table("phases")
        .add(text("line").notInJson(), Conductor::line)
        .add(count("node"), row -> row.flow.node())
        .add(CURRENT, row -> row.flow.currentA())
        .add(P, row -> row.flow.pMw())
        .add(Q, row -> row.flow.qMvar())
        .add(LOADING, row -> row.flow.loadingPercent());
  }

  public static Schema<ResultTables, Integer> generators() {
    return ResultTables.<GeneratorOutput>table("generators")
        .add(text("id"), GeneratorOutput::id)
        .add(text("bus"), GeneratorOutput::bus)
        .add(P, GeneratorOutput::pMw)
        .add(Q, GeneratorOutput::qMvar)
        .add(text("name"), (in, row) -> in.name(ElementKind.GENERATOR, row.id()))
        .by((in, k) -> in.point.generators().get(k));
  }

  public static Schema<ResultTables, LoadPower> loads() {
    return ResultTables.<LoadPower>table("loads")
        .add(text("id"), LoadPower::id)
        .add(text("bus"), LoadPower::bus)
        .add(P, LoadPower::pMw)
        .add(Q, LoadPower::qMvar)
        .add(text("name"), (in, row) -> in.name(ElementKind.LOAD, row.id()));
  }

  public static Schema<ResultTables, ControlState> controls() {
    return ResultTables.<ControlState>table("controls")
        .add(text("id"), ControlState::id)
        .add(number("tap", "", "Tap", 5), ControlState::tap)
        .add(flag("closed"), ControlState::closed);
  }

  public static Schema<ResultTables, ReactiveEvent> reactiveEvents() {
    return ResultTables.<ReactiveEvent>table("reactiveEvents")
        .add(text("id"), ReactiveEvent::generator)
        .add(text("name"), (in, row) -> in.name(ElementKind.GENERATOR, row.generator()))
        .add(text("bus"), ReactiveEvent::bus)
        .add(choice("kind"), ReactiveEvent::kind)
        .add(number("loadScale", ""), (in, row) -> in.loadScale * row.loadFactor());
  }

  public static Schema<ResultTables, NodeVoltage> nodes() {
    return ResultTables.<NodeVoltage>table("nodes")
        .add(text("bus"), NodeVoltage::bus)
        .add(count("node"), NodeVoltage::node)
        .add(flag("phase"), NodeVoltage::phase)
        .add(VM, NodeVoltage::vmPu)
        .add(VA, NodeVoltage::vaDeg);
  }

  /** The declarations of the tables that JSON has. */
  public static List<Schema<ResultTables, ?>> schemas() {
    return List.of(buses(), generators(), lines(), loads(), controls(), reactiveEvents(), nodes());
  }

  /** Those tables with their content. */
  public List<Schema.Rows<ResultTables, ?>> all() {
    return List.of(
        busRows().of(this, numbered(point.buses())),
        generators().of(this, positions(point.generators())),
        lineRows().of(this, numbered(point.lines())),
        loads().of(this, point.loads()),
        controls().of(this, point.controls()),
        reactiveEvents().of(this, point.reactiveEvents()),
        nodes().of(this, point.nodes()));
  }

  /** Writes the files of a folder or the sheets of a workbook, with a change to the first three. */
  public void write(Path target, UnaryOperator<Schema<ResultTables, Integer>> change) {
    List<Schema.Rows<?, ?>> tables = new ArrayList<>();
    tables.add(change.apply(buses()).of(this, positions(point.buses())));
    tables.add(change.apply(lines()).of(this, positions(point.lines())));
    tables.add(change.apply(generators()).of(this, positions(point.generators())));
    if (!point.controls().isEmpty()) {
      tables.add(controls().of(this, point.controls()));
    }
    if (network().byPhase()) {
      tables.add(nodes().of(this, point.nodes()));
      tables.add(phases().of(this, conductors(positions(point.lines()))));
    }
    TableFiles.write(target, tables);
  }

  /** The conductors of these lines; none in a balanced network. */
  public List<Conductor> conductors(List<Integer> lines) {
    return lines.stream().flatMap(k -> conductorsOf(k).stream()).toList();
  }

  private List<Conductor> conductorsOf(int line) {
    List<PhaseFlow> flows = point.phases(line);
    String id = network().lines().get(line).id();
    return flows.isEmpty()
        ? List.of()
        : flows.stream().map(flow -> new Conductor(id, flow)).toList();
  }

  /** Here a figure that nothing limits is "none", as in the file of a network. */
  private static <T> Schema<ResultTables, T> table(String name) {
    return new Schema<>(name, "none", List.of());
  }

  private static List<Integer> positions(List<?> list) {
    return IntStream.range(0, list.size()).boxed().toList();
  }

  private static <T> Iterable<At<T>> numbered(List<T> rows) {
    return () -> IntStream.range(0, rows.size()).mapToObj(k -> new At<>(k, rows.get(k))).iterator();
  }

  private static double at(@Nullable IntToDoubleFunction values, int position) {
    return values == null ? Double.NaN : values.applyAsDouble(position);
  }

  private Network network() {
    return point.feeder().network();
  }

  private @Nullable String name(ElementKind kind, String id) {
    return network().nameOf(kind, id).orElse(null);
  }
}
