package dev.headroom.stability;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.internal.Text;
import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.stability.internal.curve.Fan;
import dev.headroom.stability.internal.curve.Plane;
import java.util.ArrayList;
import java.util.List;

/**
 * The loads at two buses that a network can carry, with the other loads and the generators'
 * set-points as they are. Each boundary runs from the first bus's axis to the second's, and is
 * where a condition first changes as both loads grow from zero in a fixed ratio. Immutable.
 */
public final class Region {
  private static final int MOST_CONTOURS = 5;

  /** A voltage that is held at its limit does not violate it. */
  private static final double VOLTAGE_TOLERANCE = 1e-9;

  /**
   * One of the two buses.
   *
   * @param presentMw its load in the network
   * @param mvarPerMw the reactive load that goes with each MW
   */
  public record Axis(String bus, double presentMw, double mvarPerMw) {}

  /**
   * The whole load at each bus.
   *
   * @param atCollapse whether the voltage collapses here; a boundary that would lie beyond collapse
   *     follows it
   */
  public record Point(double firstMw, double secondMw, boolean atCollapse) {}

  /** Where VSIA falls to a value. */
  public record Contour(double vsia, List<Point> points) {}

  private final Network network;
  private final List<Axis> axes;
  private final List<String> warnings;
  private final List<Contour> contours = new ArrayList<>();
  private Status status = Status.SOLVED;
  private String message;
  private List<Point> collapse = List.of();
  private List<Point> voltageLimit = List.of();
  private List<Point> overvoltage = List.of();

  private Region(Network network, String first, String second, double powerFactor) {
    if (first.equals(second)) {
      throw new InputException("a region takes two different buses, not " + first + " twice");
    }
    this.network = network;
    Plane plane = new Plane(network, List.of(first, second), powerFactor);
    axes = plane.axes();
    FlowResult unloaded = PowerFlow.solve(plane.origin());
    warnings = new ArrayList<>(Feeder.of(network).warnings());
    OperatingPoint origin = unloaded.point().orElse(null);
    if (origin == null) {
      status = Status.COLLAPSED;
      message = "No power flow exists even with no load at buses " + first + " and " + second + ".";
      return;
    }
    try {
      trace(new Fan(plane), origin);
      message =
          "With no load at the other bus, the voltage collapses at "
              + Text.digits(collapse.get(0).firstMw(), 4)
              + (" MW at bus " + first + ", or ")
              + Text.digits(collapse.get(collapse.size() - 1).secondMw(), 4)
              + (" MW at bus " + second + ".");
    } catch (Fan.Endless e) {
      status = Status.FAILED;
      message =
          "Some growth of these two loads never leads to collapse, so the region has no edge.";
      collapse = List.of();
    }
  }

  /** Each bus's load keeps its power factor. A bus that has no load gets one at unity. */
  public static Region of(Network network, String firstBus, String secondBus) {
    return new Region(network, firstBus, secondBus, Double.NaN);
  }

  /** Both loads at this power factor, which is negative if they produce reactive power. */
  public static Region of(Network network, String firstBus, String secondBus, double powerFactor) {
    if (!(Math.abs(powerFactor) <= 1 && powerFactor != 0)) {
      throw new InputException(
          "the power factor must lie between -1 and 1 and not be zero, but is " + powerFactor);
    }
    return new Region(network, firstBus, secondBus, powerFactor);
  }

  private void trace(Fan fan, OperatingPoint origin) {
    collapse = fan.collapse();
    double low = slack(origin, false);
    double high = slack(origin, true);
    if (low > 0 && high > 0) {
      // A load that produces reactive power may raise a voltage to its upper limit.
      voltageLimit =
          fan.level(
              point -> Math.min(slack(point, false), slack(point, true)), Math.min(low, high));
    } else if (low > 0) {
      voltageLimit = fan.level(point -> slack(point, false), low);
    } else {
      warnings.add(
          "A voltage is under its limit even with no load at the two buses, so there is no voltage-limit boundary.");
    }
    if (high <= 0) {
      overvoltage = fan.level(point -> slack(point, true), high);
      warnings.add("A voltage is over its limit when the two buses have no load.");
    }
    double top = Stability.of(origin).vsia();
    double bottom = fan.leastAtCollapse(point -> Stability.of(point).vsia());
    if (top - bottom > 1e-9) {
      double step = roundUp((top - bottom) / MOST_CONTOURS);
      for (long k = (long) Math.floor(top / step - 0.1); k * step > bottom; k--) {
        double level = Double.parseDouble(Text.digits(k * step, 12));
        contours.add(
            new Contour(
                level, fan.level(point -> Stability.of(point).vsia() - level, top - level)));
      }
    }
  }

  /** The next of 1, 2 and 5 times a power of ten. */
  private static double roundUp(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    return power * (value <= 2 * power ? 2 : value <= 5 * power ? 5 : 10);
  }

  /** The least distance of a bus voltage from its upper or lower limit, sources aside. */
  private static double slack(OperatingPoint point, boolean upper) {
    Feeder feeder = point.feeder();
    List<Bus> buses = feeder.network().buses();
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < buses.size(); k++) {
      int j = feeder.nodeOfBus(k);
      if (j >= feeder.roots()) {
        double vm = point.vmPu(j);
        double slack = upper ? buses.get(k).maxVmPu() - vm : vm - buses.get(k).minVmPu();
        least = Math.min(least, slack + VOLTAGE_TOLERANCE);
      }
    }
    return least;
  }

  public Network network() {
    return network;
  }

  /** {@link Status#SOLVED} if there are boundaries. */
  public Status status() {
    return status;
  }

  /** What was found, or why nothing was. */
  public String message() {
    return message;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The first bus and the second. */
  public List<Axis> axes() {
    return axes;
  }

  /** The exact boundary, beyond which no stable power flow exists. */
  public List<Point> collapse() {
    return collapse;
  }

  /** Beyond this, a voltage is outside its limits. Empty if one is too low at the origin. */
  public List<Point> voltageLimit() {
    return voltageLimit;
  }

  /** Short of this, a voltage is over its limit. Empty if none is so at the origin. */
  public List<Point> overvoltage() {
    return overvoltage;
  }

  /** A few contours at round values between the origin's VSIA and the least at collapse. */
  public List<Contour> contours() {
    return List.copyOf(contours);
  }
}
