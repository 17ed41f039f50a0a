package dev.headroom.internal.limits;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.GeneratorOutput;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the voltages, the lines and the sources are allowed in a study: the network's limits, none,
 * or the network's with those that a given point breaks moved to their value there. Immutable.
 *
 * @param apply whether there are limits
 * @param lowerOf by node: the bus with the highest lower limit; {@code upperOf} likewise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record OperatingLimits(
    Feeder feeder,
    boolean apply,
    @Nullable OperatingPoint tolerated,
    Bus[] lowerOf,
    Bus[] upperOf) {
  /** The share of its permitted flow that a conductor may carry. */
  private static final Range RATED = new Range(Double.NEGATIVE_INFINITY, 1);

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

  /** What a line, or one of its conductors, may carry, as a share of what is permitted. */
  private Range use(int line, int conductor) {
    if (!apply || Double.isInfinite(feeder.network().lines().get(line).limits().ratingMva())) {
      return Range.ANY;
    }
    return tolerated == null ? RATED : RATED.including(LimitRow.use(tolerated, line, conductor));
  }

  /** The MVA that this leaves at one end. See {@link LimitRow#conductor}. */
  public double mva(int line, int conductor, boolean fromEnd) {
    return feeder.network().permittedMva(line, fromEnd) * use(line, conductor).most();
  }

  /** By node: about what its line and the parallel ones may carry. */
  public double[] mvaByNode() {
    double[] most = new double[feeder.size()];
    Arrays.fill(most, Double.POSITIVE_INFINITY);
    List<Line> lines = feeder.network().lines();
    for (int k = 0; apply && k < lines.size(); k++) {
      int j = feeder.nodeOfLine(k);
      if (j >= 0 && Double.isFinite(lines.get(k).limits().ratingMva())) {
        most[j] =
            Math.min(mva(k, LimitRow.WHOLE, true), mva(k, LimitRow.WHOLE, false))
                * feeder.copies(j);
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
    return tolerated == null ? own : own.including(LimitRow.angleDeg(tolerated, line));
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

  /** The rows of some types. */
  public List<LimitRow> rows(Predicate<LimitType> wanted) {
    List<LimitRow> rows = new ArrayList<>();
    forEachRow(
        row -> {
          if (wanted.test(row.type())) {
            rows.add(row);
          }
        });
    return rows;
  }

  /** Every quantity that has a limit. The voltage of a source is given, and has none. */
  void forEachRow(Consumer<LimitRow> action) {
    Consumer<LimitRow> limited =
        row -> {
          if (apply && !row.range().free()) {
            action.accept(row);
          }
        };
    for (int j = feeder.roots(); j < feeder.firstTie(); j++) {
      limited.accept(new LimitRow(LimitType.VOLTAGE, j, voltagePu(j)));
    }
    for (int k = 0; k < feeder.network().lines().size(); k++) {
      ofLine(k, limited);
    }
    for (int k = 0; k < feeder.network().generators().size(); k++) {
      if (feeder.nodeOfGenerator(k) >= 0 && !feeder.network().consumes(k)) {
        ofGenerator(k, limited);
      }
    }
  }

  private void ofLine(int k, Consumer<LimitRow> action) {
    Conductors conductors = feeder.conductors();
    Circuit.Stamp stamp = conductors == null ? null : conductors.stampOfLine(k);
    for (int c = 0; stamp != null && c < stamp.fromCount() && stamp.mvaPerKa()[c] > 0; c++) {
      action.accept(new LimitRow(LimitType.RATING, k, c, use(k, c)));
    }
    if (conductors == null) {
      action.accept(new LimitRow(LimitType.RATING, k, use(k, LimitRow.WHOLE)));
    }
    if (feeder.nodeOfLine(k) >= 0) {
      action.accept(new LimitRow(LimitType.ANGLE, k, angleDeg(k)));
    }
  }

  /** Equal bounds on a set-point only say that no OPF moves it. */
  private void ofGenerator(int k, Consumer<LimitRow> action) {
    Generator unit = feeder.network().generators().get(k);
    Generator.Capability can = unit.capability();
    if (unit.control() == Generator.Control.SOURCE) {
      action.accept(new LimitRow(LimitType.SOURCE_ACTIVE_POWER, k, sourcePower(k, true)));
      action.accept(new LimitRow(LimitType.SOURCE_REACTIVE_POWER, k, sourcePower(k, false)));
      return;
    }
    if (can.minPMw() < can.maxPMw()) {
      action.accept(new LimitRow(LimitType.ACTIVE_POWER, k, new Range(can.minPMw(), can.maxPMw())));
    }
    if (can.minQMvar() < can.maxQMvar() || unit.control() == Generator.Control.VOLTAGE) {
      action.accept(
          new LimitRow(LimitType.REACTIVE_POWER, k, new Range(can.minQMvar(), can.maxQMvar())));
    }
  }

  /** How results name one side of a row, and show its values. */
  public Label label(LimitRow row, boolean upper) {
    Network network = feeder.network();
    String id =
        switch (row.type()) {
          case VOLTAGE, VOLTAGE_CHANGE -> limitingBus(row.index(), upper).id();
          case RATING, ANGLE -> network.lines().get(row.index()).id();
          default -> network.generators().get(row.index()).id();
        };
    double factor =
        row.type() == LimitType.RATING ? network.lines().get(row.index()).limits().ratingMva() : 1;
    return LimitRow.label(row.type(), id, factor, false);
  }
}
