package dev.headroom.series.data;

import dev.headroom.internal.Internal;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A violated limit in a planner's terms, to six decimals. A loading is against the full rating. */
public record Violation(Kind kind, Asset asset, double value, double bound) {
  /** What is violated. Later releases may add kinds. */
  public enum Kind {
    /** The permitted loading of a line or a transformer. */
    OVERLOAD("line", "rating", "%"),
    /** The lower voltage limit of a bus. */
    UNDERVOLTAGE("bus", "voltage", "p.u."),
    /** The upper voltage limit of a bus. */
    OVERVOLTAGE("bus", "voltage", "p.u."),
    /** Either limit on the angle across a line. */
    ANGLE("line", "angle difference", "degrees"),
    /** Either bound on the active power of a source. */
    SOURCE_ACTIVE_POWER("source", "active power", "MW"),
    /** Either bound on the reactive power of a source. */
    SOURCE_REACTIVE_POWER("source", "reactive power", "Mvar"),
    /** Either bound on the active power of a generator. */
    ACTIVE_POWER("generator", "active power", "MW"),
    /** Either bound on the reactive power of a generator. */
    REACTIVE_POWER("generator", "reactive power", "Mvar");

    private final String element;
    private final String quantity;
    private final String unit;

    Kind(String element, String quantity, String unit) {
      this.element = element;
      this.quantity = quantity;
      this.unit = unit;
    }

    /** The element of a network that has this id and such a limit. */
    @Internal
    public Asset assetIn(Network network, String id) {
      if (!element.equals("source")) {
        return Asset.of(network, ElementKind.valueOf(element.toUpperCase(Locale.ROOT)), id);
      }
      Optional<String> name = network.nameOf(ElementKind.GENERATOR, id);
      return new Asset(
          ElementKind.GENERATOR, id, name.orElse(null), Labels.of(element, id, name.orElse(id)));
    }

    /** As {@link Limit#kind}. */
    public String element() {
      return element;
    }

    /** As {@link Limit#quantity}. */
    public String quantity() {
      return quantity;
    }

    /** That of the value and the bound. */
    public String unit() {
      return unit;
    }
  }

  /** Six decimals tell a violated limit from a kept one. */
  private static final double PRECISION = 1e6;

  /**
   * The limits of {@link Limit#brokenAt}, in its order.
   *
   * @throws IllegalArgumentException for a limit that only an optimisation has
   */
  public static List<Violation> of(Network network, List<Limit> broken) {
    return broken.stream().map(limit -> of(network, limit)).toList();
  }

  private static Violation of(Network network, Limit limit) {
    Kind kind =
        switch (limit.type()) {
          case RATING -> Kind.OVERLOAD;
          case VOLTAGE -> limit.upper() ? Kind.OVERVOLTAGE : Kind.UNDERVOLTAGE;
          case ANGLE -> Kind.ANGLE;
          case SOURCE_ACTIVE_POWER -> Kind.SOURCE_ACTIVE_POWER;
          case SOURCE_REACTIVE_POWER -> Kind.SOURCE_REACTIVE_POWER;
          case ACTIVE_POWER -> Kind.ACTIVE_POWER;
          case REACTIVE_POWER -> Kind.REACTIVE_POWER;
          default -> throw new IllegalArgumentException("no point violates " + limit.describe());
        };
    double factor =
        kind == Kind.OVERLOAD ? 100 / network.rating(network.lineIndex(limit.id())).leastMva() : 1;
    Asset asset = kind.assetIn(network, limit.id());
    return new Violation(kind, asset, round(factor * limit.value()), round(factor * limit.bound()));
  }

  /** Whether the limit is an upper one. */
  public boolean upper() {
    return kind == Kind.OVERLOAD || kind == Kind.OVERVOLTAGE || value > bound;
  }

  /** How far the value is beyond the bound, in their unit. */
  public double excess() {
    return Math.abs(value - bound);
  }

  private static double round(double value) {
    return Math.rint(value * PRECISION) / PRECISION;
  }
}
