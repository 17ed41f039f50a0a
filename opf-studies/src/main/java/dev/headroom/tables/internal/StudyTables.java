package dev.headroom.tables.internal;

import static dev.headroom.io.internal.Field.FOUR_DIGITS;
import static dev.headroom.io.internal.Field.choice;
import static dev.headroom.io.internal.Field.count;
import static dev.headroom.io.internal.Field.flag;
import static dev.headroom.io.internal.Field.number;
import static dev.headroom.io.internal.Field.text;

import dev.headroom.io.internal.Field;
import dev.headroom.io.internal.ResultTables;
import dev.headroom.io.internal.Schema;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.outages.Outage;
import dev.headroom.outages.Outage.Reconnected;
import dev.headroom.stability.Bottleneck;
import dev.headroom.stability.Consensus;
import dev.headroom.stability.Hosting.Capacity;
import dev.headroom.stability.Reading;
import dev.headroom.stability.Reading.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tables of limits, notices, hosting, outages and monitoring, and the list of all tables. */
public final class StudyTables {
  static final Field<Double> MARGIN = number("loadMarginPercent", "%", "Load margin", 1);
  static final Field<Double> MIN_VOLTAGE = number("minVoltagePu", "p.u.", "Lowest voltage", 4);
  static final Field<Double> MAX_LOADING = number("maxLoadingPercent", "%", "Highest loading", 1);
  static final Field<Double> LOAD = number("loadMw", "MW", "Load", FOUR_DIGITS);
  static final Field<Double> VSIA = number("vsia", "", "VSIA", 4);
  static final Field<Double> VSI = number("vsi", "", "VSI", 4);

  /** What the capacities have in common. The size is that asked about, or NaN. */
  public record Request(Network network, double sizeMw) {
    /** Whether a bus takes the size; null if none was asked about, or there is no answer. */
    public @Nullable Boolean fits(Capacity capacity) {
      boolean known = !Double.isNaN(sizeMw) && capacity.status().isAnswer();
      return known ? capacity.takes(sizeMw) : null;
    }
  }

  /**
   * A time stamp of measurements, and how the buses agreed on its indices if they were asked to.
   */
  public record Stamp(String time, Reading reading, Optional<Consensus.Result> consensus) {
    /** The faults in words, and the count of those that are left out. */
    public List<String> problems() {
      List<String> texts =
          new ArrayList<>(reading.problems().stream().map(Problem::message).toList());
      if (reading.problemCount() > texts.size()) {
        texts.add("and " + (reading.problemCount() - texts.size()) + " more");
      }
      return texts;
    }
  }

  private StudyTables() {}

  /** Every declaration. Those within another are the parts of its column. */
  public static List<Schema<?, ?>> all() {
    List<Schema<?, ?>> all = new ArrayList<>(ResultTables.schemas());
    all.addAll(
        List.of(
            limits(),
            notices(),
            hosting(),
            outages(),
            readings(),
            SeriesTables.ROWS,
            SeriesTables.violations()));
    all.addAll(CurveTables.all());
    return all;
  }

  public static Schema<Network, Limit> limits() {
    return new Schema<Network, Limit>("limits")
        .add(text("quantity"), Limit::quantity)
        .add(text("kind"), row -> unlessEmpty(row.kind()))
        .add(text("id"), row -> unlessEmpty(row.id()))
        .add(text("name"), StudyTables::name)
        .add(text("side"), row -> row.upper() ? "upper" : "lower")
        .add(number("bound", ""), Limit::bound)
        .add(number("value", "", "Value", 4), Limit::value)
        .add(text("unit"), Limit::unit)
        .add(number("shadowPrice", "", "Shadow price", FOUR_DIGITS), Limit::shadowPrice);
  }

  /** The rows have in common the way in which their text is shown. */
  public static Schema<Function<Notice, String>, Notice> notices() {
    return new Schema<Function<Notice, String>, Notice>("notices")
        .add(text("code"), Notice::code)
        .add(Field.texts("ids"), Notice::ids)
        .add(text("text"), (shown, row) -> shown.apply(row));
  }

  public static Schema<Request, Capacity> hosting() {
    return new Schema<Request, Capacity>("hosting")
        .add(text("id").headed("bus"), Capacity::bus)
        .add(choice("status"), Capacity::status)
        .add(number("capacityMw", "MW", "Capacity", FOUR_DIGITS), Capacity::capacityMw)
        .addAll(bottleneck(), row -> Map.entry(row.bottleneck(), row.status().isAnswer()))
        .add(MARGIN, Capacity::loadMarginPercent)
        .add(MIN_VOLTAGE, Capacity::minVoltagePu)
        .add(flag("provenGlobal"), Capacity::provenGlobal)
        .add(flag("fits"), Request::fits)
        .add(text("step"), row -> unlessEmpty(row.step()))
        .add(text("name"), (in, row) -> in.network.nameOf(ElementKind.BUS, row.bus()).orElse(null))
        .add(flag("stable").onlyInJson(), Capacity::stable);
  }

  public static Schema<Network, Outage> outages() {
    return new Schema<Network, Outage>("outages")
        .add(text("line"), Outage::line)
        .add(number("cutOffMw", "MW", "Cut off", FOUR_DIGITS), Outage::cutOffMw)
        .add(text("close"), Outage::close)
        .add(number("unservedMw", "MW", "Not restored", FOUR_DIGITS), Outage::unservedMw)
        .add(choice("status"), Outage::status)
        .add(number("loadScale", "", "Loadability", FOUR_DIGITS), Outage::loadScale)
        .addAll(bottleneck(), row -> Map.entry(row.bottleneck(), !Double.isNaN(row.loadScale())))
        .add(MIN_VOLTAGE, Outage::minVoltagePu)
        .add(MAX_LOADING, Outage::maxLoadingPercent)
        .add(MARGIN, Outage::loadMarginPercent)
        .add(
            text("name"),
            (network, row) -> network.nameOf(ElementKind.LINE, row.line()).orElse(null))
        .add(text("closeName"), StudyTables::tieName)
        .addRows("violatedLimits", limits(), (network, row) -> row.brokenLimits())
        .add(
            number("cutOffGenerationMw", "MW", "Generation", FOUR_DIGITS),
            Outage::cutOffGenerationMw)
        .addObject(
            "reconnected",
            reconnected(),
            (network, row) -> Optional.of(row).filter(each -> each.reconnected() != null))
        .addAll(flat(reconnected()), row -> row);
  }

  /** The state of an outage once its generation is back. Without such a state, all is null. */
  public static Schema<Network, Outage> reconnected() {
    return new Schema<Network, Outage>("reconnected")
        .add(choice("status"), later(Reconnected::status))
        .add(MIN_VOLTAGE, later(Reconnected::minVoltagePu))
        .add(MAX_LOADING, later(Reconnected::maxLoadingPercent))
        .add(MARGIN, later(Reconnected::loadMarginPercent))
        .addRows(
            "violatedLimits",
            limits(),
            (network, row) ->
                row.reconnected() == null ? List.of() : row.reconnected().brokenLimits())
        .add(count("brokenLimits").notInJson(), later(state -> state.brokenLimits().size()))
        .add(flag("worse"), row -> row.reconnected() == null ? null : row.worseWhenReconnected());
  }

  private static <V> Function<Outage, @Nullable V> later(Function<Reconnected, V> figure) {
    return row -> row.reconnected() == null ? null : figure.apply(row.reconnected());
  }

  /** The columns that a file has of a part, under headings that begin with its name. */
  private static <C, T> Schema<C, T> flat(Schema<C, T> part) {
    List<Schema.Column<C, T>> columns = new ArrayList<>();
    for (Schema.Column<C, T> column : part.columns()) {
      Field<?> field = column.field();
      if (!field.heading().isEmpty()) {
        Field<?> named = field.headed(part.name() + "_" + field.heading()).notInJson();
        columns.add(new Schema.Column<>(named, column.value(), column.applies()));
      }
    }
    return new Schema<>(part.name(), part.unlimited(), columns);
  }

  /** The name of the line or switch to close, if it has one besides its id. */
  public static @Nullable String tieName(Network network, Outage outage) {
    String id = outage.close();
    return id == null
        ? null
        : network
            .nameOf(ElementKind.SWITCH, id)
            .or(() -> network.nameOf(ElementKind.LINE, id))
            .filter(name -> !name.equals(id))
            .orElse(null);
  }

  /** An obstacle, and whether there is an answer. Without one, JSON has the reason as a message. */
  private static <C> Schema<C, Map.Entry<Bottleneck, Boolean>> bottleneck() {
    return new Schema<C, Map.Entry<Bottleneck, Boolean>>("bottleneck")
        .add(choice("limitedBy"), row -> row.getValue() ? row.getKey().cause() : null)
        .add(text("limit").notInJson(), row -> row.getKey().description())
        .add(text("limit").onlyInJson(), row -> row.getValue() ? row.getKey().description() : null)
        .add(
            text("message").onlyInJson(),
            row -> row.getValue() ? null : row.getKey().description());
  }

  /** In a file, the columns of the {@link #consensus} follow if there is one. */
  public static Schema<Network, Stamp> readings() {
    Schema<Network, Problem> problems =
        new Schema<Network, Problem>("problems")
            .add(choice("kind"), Problem::kind)
            .add(text("line"), Problem::line)
            .add(text("message"), Problem::message);
    return new Schema<Network, Stamp>("readings")
        .add(text("time"), Stamp::time)
        .add(choice("verdict"), row -> row.reading.verdict())
        .add(VSIA, row -> row.reading.vsia())
        .add(VSI, row -> row.reading.vsi())
        .add(text("weakestLine"), row -> row.reading.weakestLine().orElse(null))
        .add(number("weakestPhi", ""), row -> row.reading.weakestPhi())
        .add(count("measuredLines"), row -> row.reading.measuredLines())
        .add(text("problems").notInJson(), row -> String.join(" | ", row.problems()))
        .add(count("lines").onlyInJson(), row -> row.reading.lines())
        .add(count("problemCount").onlyInJson(), row -> row.reading.problemCount())
        .addRows("problems", problems, (network, row) -> row.reading.problems())
        .addObject("consensus", consensus(), (network, row) -> row.consensus);
  }

  public static Schema<Network, Consensus.Result> consensus() {
    return new Schema<Network, Consensus.Result>("consensus")
        .add(flag("converged"), Consensus.Result::converged)
        .add(count("rounds"), Consensus.Result::rounds)
        .add(count("messages"), Consensus.Result::messages)
        .add(count("lostMessages"), Consensus.Result::lostMessages)
        .add(number("error", ""), Consensus.Result::error)
        .add(VSI.headed("pass_vsi"), Consensus.Result::vsi)
        .add(count("vsiRounds").headed("pass_rounds"), Consensus.Result::vsiRounds)
        .add(count("vsiMessages").headed("pass_messages"), Consensus.Result::vsiMessages);
  }

  static @Nullable String unlessEmpty(String text) {
    return text.isEmpty() ? null : text;
  }

  private static @Nullable String name(Network network, Limit limit) {
    ElementKind kind =
        switch (limit.type()) {
          case VOLTAGE, VOLTAGE_CHANGE -> ElementKind.BUS;
          case RATING, ANGLE -> ElementKind.LINE;
          case SOURCE_ACTIVE_POWER, SOURCE_REACTIVE_POWER, ACTIVE_POWER, REACTIVE_POWER ->
              ElementKind.GENERATOR;
          default -> null;
        };
    return kind == null ? null : network.nameOf(kind, limit.id()).orElse(null);
  }
}
