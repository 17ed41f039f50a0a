package dev.headroom.internal.limits;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.nodal.NodeVoltages;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import java.util.Objects;

/**
 * One quantity that is limited: a voltage in per unit, a flow as a share of what is permitted, an
 * angle in degrees, or an output in MW or Mvar.
 *
 * @param index the node of the feeder, or the position of the line or the generator
 * @param conductor of a line by phase, at its from end; otherwise {@link #WHOLE}
 */
public record LimitRow(LimitType type, int index, int conductor, Range range) {
  public static final int WHOLE = -1;

  public LimitRow(LimitType type, int index, Range range) {
    this(type, index, WHOLE, range);
  }

  /** Its value at a point of this network, or of one that differs only in its state. */
  public double value(OperatingPoint point) {
    return switch (type) {
      case RATING -> use(point, index, conductor);
      case ANGLE -> angleDeg(point, index);
      case SOURCE_ACTIVE_POWER -> point.generators().get(index).pMw();
      case SOURCE_REACTIVE_POWER -> point.generators().get(index).qMvar();
      // A generator's bounds are on its set-points, whatever its voltage makes of those.
      case ACTIVE_POWER -> point.solution().generators().get(index).pMw();
      case REACTIVE_POWER -> {
        Generator unit = point.solution().generators().get(index);
        yield unit.control() == Generator.Control.POWER
            ? unit.qMvar()
            : point.generators().get(index).qMvar();
      }
      default -> point.vmPu(index);
    };
  }

  /** Whether it is a flow that runs against its direction at another point. */
  public boolean reversed(OperatingPoint origin, OperatingPoint point) {
    if (type != LimitType.RATING) {
      return false;
    } else if (conductor == WHOLE) {
      OperatingPoint.LineFlow was = origin.lines().get(index);
      OperatingPoint.LineFlow now = point.lines().get(index);
      return was.pMw() * now.pMw() + was.qMvar() * now.qMvar() < 0;
    }
    NodeVoltages.Inflow was = origin.solution().voltages().into(stamp(origin, index), conductor);
    NodeVoltages.Inflow now = point.solution().voltages().into(stamp(point, index), conductor);
    return was.re() * now.re() + was.im() * now.im() < 0;
  }

  /** The flow over what is permitted, at the more loaded end. */
  static double use(OperatingPoint point, int line, int conductor) {
    Network network = point.feeder().network();
    double permitted = network.lines().get(line).limits().ratingMva();
    return conductor == WHOLE
        ? point.lines().get(line).loadingPercent()
            / 100
            * (network.rating(line).leastMva() / permitted)
        : point.solution().voltages().ratedMva(stamp(point, line), conductor) / permitted;
  }

  private static Circuit.Stamp stamp(OperatingPoint point, int line) {
    return Objects.requireNonNull(
        Objects.requireNonNull(point.feeder().conductors()).stampOfLine(line));
  }

  /** The angle across a line; NaN if it carries nothing from end to end. */
  static double angleDeg(OperatingPoint point, int line) {
    if (point.feeder().nodeOfLine(line) < 0) {
      return Double.NaN;
    }
    Network network = point.feeder().network();
    Line element = network.lines().get(line);
    double from = point.buses().get(network.busIndex(element.from())).vaDeg();
    double to = point.buses().get(network.busIndex(element.to())).vaDeg();
    return element.shiftDeg() + Math.IEEEremainder(from - to - element.shiftDeg(), 360);
  }

  /** How results name a built-in limit. See {@link Label} for the last two. */
  public static Label label(LimitType type, String id, double factor, boolean squared) {
    return switch (type) {
      case RATING -> new Label("rating", "line", id, "MVA", factor, squared, type);
      case ANGLE -> new Label("angle difference", "line", id, "degrees", factor, squared, type);
      case SOURCE_ACTIVE_POWER, ACTIVE_POWER ->
          new Label("active power", kindOfUnit(type), id, "MW", factor, squared, type);
      case SOURCE_REACTIVE_POWER, REACTIVE_POWER ->
          new Label("reactive power", kindOfUnit(type), id, "Mvar", factor, squared, type);
      default -> new Label("voltage", "bus", id, "p.u.", factor, squared, type);
    };
  }

  private static String kindOfUnit(LimitType type) {
    return type == LimitType.ACTIVE_POWER || type == LimitType.REACTIVE_POWER
        ? "generator"
        : "source";
  }
}
