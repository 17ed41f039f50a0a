package dev.headroom.internal.limits;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.GeneratorOutput;
import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the voltages, the lines and the sources are allowed in a study: the network's limits, none,
 * or the network's with those that a given point breaks moved to their value there. Immutable.
 */
public final class OperatingLimits {
  /** The values from least to most. Either may be infinite. */
  public record Range(double least, double most) {
    static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Whether it has no end. */
    public boolean free() {
      return Double.isInfinite(least) && Double.isInfinite(most);
    }

    Range including(double value) {
      double room = ROOM * Math.abs(value);
      return Double.isNaN(value)
          ? this
          : new Range(value < least ? value - room : least, value > most ? value + room : most);
    }
  }

  /** A moved limit leaves this share of room, so that a value that cannot change is inside it. */
  private static final double ROOM = 1e-8;

  private final Feeder feeder;
  private final boolean apply;
  private final @Nullable OperatingPoint tolerated;

  /** By node: the bus with the highest lower limit, and the one with the lowest upper limit. */
  private final Bus[] lowerOf;

  private final Bus[] upperOf;

  private OperatingLimits(
      Feeder feeder,
      boolean apply,
      @Nullable OperatingPoint tolerated,
      Bus[] lowerOf,
      Bus[] upperOf) {
    this.feeder = feeder;
    this.apply = apply;
    this.tolerated = tolerated;
    this.lowerOf = lowerOf;
    this.upperOf = upperOf;
  }

  /** The network's own limits. Buses that closed switches join share the tightest. */
  public static OperatingLimits of(Feeder feeder) {
    Bus[] lowerOf = new Bus[feeder.size()];
    for (int j = 0; j < lowerOf.length; j++) {
      lowerOf[j] = feeder.bus(j);
    }
    Bus[] upperOf = lowerOf.clone();
    List<Bus> buses = feeder.network().buses();
    for (int k = 0; k < buses.size(); k++) {
      int j = feeder.nodeOfBus(k);
      Bus bus = buses.get(k);
      if (j >= 0) {
        lowerOf[j] = bus.minVmPu() > lowerOf[j].minVmPu() ? bus : lowerOf[j];
        upperOf[j] = bus.maxVmPu() < upperOf[j].maxVmPu() ? bus : upperOf[j];
      }
    }
    return new OperatingLimits(feeder, true, null, lowerOf, upperOf);
  }

  /** With no limits at all. */
  public OperatingLimits lifted() {
    return new OperatingLimits(feeder, false, null, lowerOf, upperOf);
  }

  /**
   * With the limits that a point breaks moved to its values.
   *
   * @throws InputException if the point is of a network with other buses, lines or generators
   */
  public OperatingLimits relaxedTo(OperatingPoint point) {
    Network mine = feeder.network();
    Network theirs = point.feeder().network();
    if (point.feeder().size() != feeder.size()
        || theirs.lines().size() != mine.lines().size()
        || theirs.generators().size() != mine.generators().size()) {
      throw new InputException(
          mine.name() + ": limits can only be relaxed to a point of the same network");
    }
    return new OperatingLimits(feeder, apply, point, lowerOf, upperOf);
  }

  /** Whether there are limits. */
  public boolean apply() {
    return apply;
  }

  /** The bus whose lower or upper limit holds at node j. */
  public Bus limitingBus(int j, boolean upper) {
    return upper ? upperOf[j] : lowerOf[j];
  }

  /** The voltage of node j, in per unit of its buses. A range that is empty is left so. */
  public Range voltagePu(int j) {
    if (!apply) {
      return Range.ANY;
    }
    Range own = new Range(lowerOf[j].minVmPu(), upperOf[j].maxVmPu());
    return tolerated == null ? own : own.including(tolerated.vmPu(j));
  }

  /** Whether power can pass through a line. By phase, one that closes a loop feeds no node. */
  public boolean carries(int line) {
    return feeder.nodeOfLine(line) >= 0 || (feeder.network().byPhase() && feeder.toNode(line) >= 0);
  }

  /** What one end of the line at this position may carry. */
  public double mva(int line, boolean fromEnd) {
    double own = apply ? feeder.network().permittedMva(line, fromEnd) : Double.POSITIVE_INFINITY;
    double use = tolerated == null || Double.isInfinite(own) ? 0 : use(tolerated, line);
    return use > 1 ? own * use * (1 + ROOM) : own;
  }

  /** By node: about what its line and the parallel ones may carry. */
  public double[] mvaByNode() {
    double[] most = new double[feeder.size()];
    Arrays.fill(most, Double.POSITIVE_INFINITY);
    List<Line> lines = feeder.network().lines();
    for (int k = 0; apply && k < lines.size(); k++) {
      int j = feeder.nodeOfLine(k);
      if (j >= 0 && Double.isFinite(lines.get(k).limits().ratingMva())) {
        most[j] = Math.min(mva(k, true), mva(k, false)) * feeder.copies(j);
      }
    }
    return most;
  }

  /** The angle of the from bus less that of the to bus, for the line at this position. */
  public Range angleDeg(int line) {
    Line.Limits limits = feeder.network().lines().get(line).limits();
    if (!apply
        || (Double.isInfinite(limits.minAngleDeg()) && Double.isInfinite(limits.maxAngleDeg()))) {
      return Range.ANY;
    }
    Range own = new Range(limits.minAngleDeg(), limits.maxAngleDeg());
    return tolerated == null ? own : own.including(angleDeg(tolerated, line));
  }

  /** The active or the reactive power of the source at this position among the generators. */
  public Range sourcePower(int generator, boolean active) {
    if (!apply) {
      return Range.ANY;
    }
    Generator.Capability can = feeder.network().generators().get(generator).capability();
    Range own =
        active ? new Range(can.minPMw(), can.maxPMw()) : new Range(can.minQMvar(), can.maxQMvar());
    if (tolerated == null) {
      return own;
    }
    GeneratorOutput output = tolerated.generators().get(generator);
    return own.including(active ? output.pMw() : output.qMvar());
  }

  /** The flow of a line over what it is permitted, at its more loaded end; NaN without a rating. */
  public static double use(OperatingPoint point, int line) {
    Network network = point.feeder().network();
    double permitted = network.lines().get(line).limits().ratingMva();
    if (Double.isInfinite(permitted)) {
      return Double.NaN;
    }
    double full = network.rating(line).leastMva();
    return point.lines().get(line).loadingPercent()
        / 100
        * (Double.isFinite(full) ? full / permitted : 1);
  }

  /** The angle across a line at a point; NaN if it carries nothing from end to end. */
  public static double angleDeg(OperatingPoint point, int line) {
    if (point.feeder().nodeOfLine(line) < 0) {
      return Double.NaN;
    }
    Network network = point.feeder().network();
    Line element = network.lines().get(line);
    double from = point.buses().get(network.busIndex(element.from())).vaDeg();
    double to = point.buses().get(network.busIndex(element.to())).vaDeg();
    return element.shiftDeg() + Math.IEEEremainder(from - to - element.shiftDeg(), 360);
  }
}
