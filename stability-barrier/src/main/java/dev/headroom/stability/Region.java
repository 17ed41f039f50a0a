package dev.headroom.stability;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.stability.internal.curve.Fan;
import dev.headroom.stability.internal.curve.Plane;
import dev.headroom.stability.internal.curve.Slacks;
import java.util.ArrayList;
import java.util.List;

/**
 * The loads at two buses that a network can carry, with the other loads and the generators'
 * set-points as they are, under the conditions of the {@linkplain OperatingPoint#loadMarginPercent
 * load margin}. Each boundary runs from the first bus's axis to the second's, and is where a
 * condition first changes as both loads grow from zero in a fixed ratio. Immutable.
 */
public final class Region {
  /** More would crowd a chart. */
  private static final int MOST_CONTOURS = 5;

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
  private final List<Notice> notices;
  private final List<Limit> brokenLimits;
  private final List<Contour> contours = new ArrayList<>();
  private Status status = Status.SOLVED;
  private String message;
  private List<Point> collapse = List.of();
  private List<Point> voltageLimit = List.of();
  private List<Point> overvoltage = List.of();
  private List<Point> ratingLimit = List.of();
  private List<Point> overload = List.of();

  private Region(Network network, String first, String second, double powerFactor) {
    if (network.byPhase()) {
      throw new InputException(
          network.name() + ": a region is not offered for three-phase networks");
    }
    this.network = network;
    Network settled = PowerFlow.settle(network);
    Plane plane = new Plane(settled, List.of(first, second), powerFactor);
    axes = plane.axes();
    FlowResult given = PowerFlow.solve(settled);
    notices = new ArrayList<>(Feeder.of(settled).notices());
    brokenLimits = given.point().map(Limit::brokenAt).orElse(List.of());
    OperatingPoint origin =
        PowerFlow.solve(plane.origin()).point().flatMap(point -> point.scaled(1)).orElse(null);
    if (origin == null) {
      status = Status.COLLAPSED;
      message = "The voltage collapses even with no load at " + label(0) + " and " + label(1) + ".";
      return;
    }
    try {
      Fan fan = new Fan(plane);
      collapse = fan.collapse();
      Slacks slacks = new Slacks(origin);
      traceVoltages(fan, slacks, origin);
      traceRatings(fan, slacks, origin);
      traceContours(fan, origin);
      message = summary();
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
    return new Region(network, firstBus, secondBus, Hosting.checkedPowerFactor(powerFactor));
  }

  private String summary() {
    String collapses =
        "With no load at the other bus, the voltage collapses at "
            + (Text.digits(collapse.get(0).firstMw(), 4) + " MW at " + label(0) + ", or ")
            + (Text.digits(collapse.get(collapse.size() - 1).secondMw(), 4) + " MW at " + label(1));
    if (voltageLimit.isEmpty() || !overload.isEmpty()) {
      return collapses + ".";
    }
    return collapses + ". Within the limits, they take " + most(true) + " or " + most(false) + ".";
  }

  /** Where an axis first meets a limit, and which. */
  private String most(boolean first) {
    Point byVoltage = voltageLimit.get(first ? 0 : voltageLimit.size() - 1);
    Point byRating =
        ratingLimit.isEmpty() ? byVoltage : ratingLimit.get(first ? 0 : ratingLimit.size() - 1);
    double voltageMw = first ? byVoltage.firstMw() : byVoltage.secondMw();
    double ratingMw = first ? byRating.firstMw() : byRating.secondMw();
    String cause =
        ratingMw < voltageMw ? "a rating" : byVoltage.atCollapse() ? "collapse" : "voltage";
    return Text.digits(Math.min(voltageMw, ratingMw), 4) + " MW (" + cause + ")";
  }

  private String label(int axis) {
    return Labels.of(network, ElementKind.BUS, axes.get(axis).bus());
  }

  private void traceVoltages(Fan fan, Slacks slacks, OperatingPoint origin) {
    double low = slacks.voltage(origin, false);
    double high = slacks.voltage(origin, true);
    if (low > 0 && high > 0) {
      // A load that produces reactive power may raise a voltage to its upper limit.
      voltageLimit =
          fan.level(
              point -> Math.min(slacks.voltage(point, false), slacks.voltage(point, true)),
              Math.min(low, high));
    } else if (low > 0) {
      voltageLimit = fan.level(point -> slacks.voltage(point, false), low);
    } else {
      notices.add(
          Notice.of(
              "existing-violation",
              "A voltage is under its limit even with no load at the two buses, so there is no voltage-limit boundary."));
    }
    if (high <= 0) {
      overvoltage = fan.level(point -> slacks.voltage(point, true), high);
      notices.add(
          Notice.of(
              "existing-violation",
              "A voltage is over its limit when the two buses have no load."));
    }
  }

  private void traceRatings(Fan fan, Slacks slacks, OperatingPoint origin) {
    if (slacks.hasRatings()) {
      ratingLimit = fan.level(slacks::rating, slacks.rating(origin));
    }
    if (slacks.overload(origin) <= 0) {
      overload = fan.level(slacks::overload, slacks.overload(origin));
      notices.add(
          Notice.of(
              "existing-violation", "A line is over its rating when the two buses have no load."));
    }
  }

  private void traceContours(Fan fan, OperatingPoint origin) {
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

  /** The network as it was given. */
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

  /** What the user should know of the network and of this region. */
  public List<Notice> notices() {
    return List.copyOf(notices);
  }

  /** The texts of the {@link #notices}. */
  public List<String> warnings() {
    return Notice.texts(notices);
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

  /**
   * Beyond this, a line that was within its permitted loading is over it. Empty if none has a
   * rating.
   */
  public List<Point> ratingLimit() {
    return ratingLimit;
  }

  /** Short of this, a line is over its permitted loading. Empty if none is so at the origin. */
  public List<Point> overload() {
    return overload;
  }

  /** The limits that the network breaks with its present loads. */
  public List<Limit> brokenLimits() {
    return brokenLimits;
  }

  /** A few contours at round values between the origin's VSIA and the least at collapse. */
  public List<Contour> contours() {
    return List.copyOf(contours);
  }
}
