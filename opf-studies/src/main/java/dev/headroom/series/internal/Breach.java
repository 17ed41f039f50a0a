package dev.headroom.series.internal;

import dev.headroom.internal.Text;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.plugin.LimitType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A broken limit in a planner's terms: a voltage in per unit, a loading in percent of the full
 * rating, or an angle difference in degrees.
 */
public record Breach(Kind kind, Asset asset, double value, double bound) {
  /** What is broken. */
  public enum Kind {
    OVERLOAD(ElementKind.LINE, "rating", "%"),
    UNDERVOLTAGE(ElementKind.BUS, "voltage", "p.u."),
    OVERVOLTAGE(ElementKind.BUS, "voltage", "p.u."),
    ANGLE(ElementKind.LINE, "angle difference", "degrees");

    private final ElementKind element;
    private final String quantity;
    private final String unit;

    Kind(ElementKind element, String quantity, String unit) {
      this.element = element;
      this.quantity = quantity;
      this.unit = unit;
    }

    /** As {@link Limit#quantity}. */
    public String quantity() {
      return quantity;
    }

    public String unit() {
      return unit;
    }
  }

  /** Six decimals tell a broken limit from a kept one. */
  private static final double PRECISION = 1e6;

  private static final int MOST_DIGITS = 15;
  private static final Pattern TEXT = Pattern.compile("(\\w+) (.*) (\\S+) [<>] (\\S+)");

  /** The limits of {@link Limit#brokenAt}, in its order. */
  public static List<Breach> of(Network network, List<Limit> broken) {
    Map<String, Double> ratings = new HashMap<>();
    if (broken.stream().anyMatch(limit -> limit.type() == LimitType.RATING)) {
      for (int k = 0; k < network.lines().size(); k++) {
        ratings.put(network.lines().get(k).id(), network.rating(k).leastMva());
      }
    }
    List<Breach> breaches = new ArrayList<>();
    for (Limit limit : broken) {
      Kind kind =
          switch (limit.type()) {
            case RATING -> Kind.OVERLOAD;
            case VOLTAGE -> limit.upper() ? Kind.OVERVOLTAGE : Kind.UNDERVOLTAGE;
            default -> Kind.ANGLE;
          };
      double factor =
          kind == Kind.OVERLOAD ? 100 / Objects.requireNonNull(ratings.get(limit.id())) : 1;
      breaches.add(
          new Breach(
              kind,
              Asset.of(network, kind.element, limit.id()),
              round(factor * limit.value()),
              round(factor * limit.bound())));
    }
    return breaches;
  }

  /** Whether the limit is an upper one. */
  public boolean upper() {
    return kind == Kind.ANGLE ? value > bound : kind != Kind.UNDERVOLTAGE;
  }

  /** How far the value is beyond the bound, in their unit. */
  public double excess() {
    return Math.abs(value - bound);
  }

  /** As in "overload line:7 148.5 > 100". It has no semicolon, so that one can part several. */
  String text() {
    return String.join(
        " ",
        kind.name().toLowerCase(Locale.ROOT),
        Row.oneLine(asset.id()).replace("%", "%25").replace(";", "%3B"),
        Text.digits(value, MOST_DIGITS),
        upper() ? ">" : "<",
        Text.digits(bound, MOST_DIGITS));
  }

  /**
   * Reads what {@link #text} gave.
   *
   * @throws IllegalArgumentException if it is something else
   */
  static Breach read(String text, Network network) {
    Matcher parts = TEXT.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException("not a broken limit: " + text);
    }
    Kind kind = Kind.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
    String id = parts.group(2).replace("%3B", ";").replace("%25", "%");
    return new Breach(
        kind,
        Asset.of(network, kind.element, id),
        Double.parseDouble(parts.group(3)),
        Double.parseDouble(parts.group(4)));
  }

  private static double round(double value) {
    return Math.rint(value * PRECISION) / PRECISION;
  }
}
