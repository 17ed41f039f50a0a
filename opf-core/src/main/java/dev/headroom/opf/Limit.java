package dev.headroom.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Internal;
import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import java.util.List;
import java.util.Optional;

/**
 * A limit that binds at an optimum, or that is violated.
 *
 * @param quantity "voltage", "rating", "angle difference", "active power", "reactive power", or a
 *     plugin's word
 * @param kind "bus", "line", "source", "generator", "dispatchable load", or a plugin's word
 * @param id the element's id; empty for the whole network
 * @param upper whether it is an upper limit
 * @param shadowPrice how much the objective falls for each unit by which the limit is relaxed; NaN
 *     in an infeasible problem
 * @param type how code tells this limit from others
 */
public record Limit(
    String quantity,
    String kind,
    String id,
    boolean upper,
    double bound,
    double value,
    String unit,
    double shadowPrice,
    LimitType type) {

  /** A limit of the built-in type that has these words, or else of {@link LimitType#OTHER}. */
  public Limit(
      String quantity,
      String kind,
      String id,
      boolean upper,
      double bound,
      double value,
      String unit,
      double shadowPrice) {
    this(
        quantity,
        kind,
        id,
        upper,
        bound,
        value,
        unit,
        shadowPrice,
        Label.of(quantity, kind, id, unit).type());
  }

  /**
   * The limits that a point violates, worst first: those of voltages and lines, conductor by
   * conductor, and the bounds of sources and generators. A voltage 0.1 p.u. outside its limit ranks
   * with a flow of twice its limit. A bus or a line is listed once, where it is worst. The voltage
   * of a source is given, and violates no limit.
   */
  public static List<Limit> brokenAt(OperatingPoint point) {
    return Limits.violatedAt(point);
  }

  /** The limit of a row, given its bound and its value before the label's factor. */
  @Internal
  public static Limit of(Label label, boolean upper, double bound, double value, double price) {
    double at = shown(label, bound);
    double is = shown(label, value);
    return new Limit(
        label.quantity(),
        label.kind(),
        label.id(),
        upper,
        at,
        is,
        label.unit(),
        price,
        label.type());
  }

  private static double shown(Label label, double value) {
    return label.factor() * (label.squared() ? Math.sqrt(value) : value);
  }

  /**
   * Whether more load makes it worse: a lower limit on voltage, or an upper one on anything else.
   */
  boolean isOverload() {
    return (type == LimitType.VOLTAGE) != upper;
  }

  /** Names the limit, as in "the lower voltage limit of bus 18 (0.9 p.u.)". */
  public String describe() {
    return describe(Labels.of(kind, id, id));
  }

  /** As {@link #describe()}, with the name that the element has in this network. */
  public String describe(Network network) {
    return describe(element(network));
  }

  /** The element in words, as in "bus 18". */
  String element(Network network) {
    boolean ofLine = (type == LimitType.RATING || type == LimitType.ANGLE) && kind.equals("line");
    return ofLine ? Labels.of(network, ElementKind.LINE, id) : Labels.of(kind, id, name(network));
  }

  /** The same without its kind, for a list. */
  String bare(Network network) {
    return Labels.bare(id, name(network));
  }

  Limit plusPrice(double more) {
    return new Limit(quantity, kind, id, upper, bound, value, unit, shadowPrice + more, type);
  }

  /** The element's name, or else its id. */
  private String name(Network network) {
    Optional<String> name =
        switch (type) {
          case VOLTAGE, VOLTAGE_CHANGE -> network.nameOf(ElementKind.BUS, id);
          case RATING, ANGLE -> network.nameOf(ElementKind.LINE, id);
          case SOURCE_ACTIVE_POWER, SOURCE_REACTIVE_POWER, ACTIVE_POWER, REACTIVE_POWER ->
              network.nameOf(ElementKind.GENERATOR, id);
          case LOAD_SCALE, STABILITY, OTHER -> Optional.empty();
        };
    return name.orElse(id);
  }

  private String describe(String element) {
    String what =
        type == LimitType.RATING ? quantity : (upper ? "upper " : "lower ") + quantity + " limit";
    String amount = (Text.digits(bound, 5) + " " + unit).strip();
    return "the " + what + (id.isEmpty() ? "" : " of " + element) + " (" + amount + ")";
  }
}
