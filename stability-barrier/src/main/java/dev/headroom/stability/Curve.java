package dev.headroom.stability;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.ReactiveEvent;
import dev.headroom.flow.Status;
import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.stability.internal.curve.Rates;
import dev.headroom.stability.internal.curve.Ray;
import dev.headroom.stability.internal.curve.Trace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The path of the {@linkplain OperatingPoint#loadMarginPercent load margin} from no load to the
 * nose. The points crowd toward the nose, and the last is a millionth short of it. Immutable.
 */
public final class Curve {
  /** The number of steps unless another is asked for. */
  public static final int STEPS = 40;

  /** Each step is a power flow that is kept. */
  private static final int MOST_STEPS = 100_000;

  /** Voltages that differ by less are printed alike. */
  private static final double SAME_PU = 5e-5;

  /**
   * A point of the curve.
   *
   * @param loadMw of all loads, growing or not
   * @param voltagesPu at {@link #buses}; by phase, the lowest at each
   */
  public record Point(
      double loadScale,
      double loadMw,
      double minVoltagePu,
      List<Double> voltagesPu,
      double vsia,
      double vsi) {}

  /**
   * The point of the curve from which a generator is at a reactive bound, or is so no longer.
   *
   * @param voltagePu at the first of the {@link #buses}
   * @param description a phrase, such as "generator 2 is at its upper reactive bound"
   */
  public record Event(
      String generator,
      String bus,
      ReactiveEvent.Kind kind,
      double loadScale,
      double loadMw,
      double voltagePu,
      String description) {}

  /** What is known before the curve is traced. */
  private record Subject(Network network, List<Limit> brokenLimits, List<Notice> notices) {}

  private final Subject subject;
  private final Status status;
  private final String message;
  private final @Nullable Trace trace;

  private final List<Point> lowerBranch;

  private Curve(
      Subject subject, Status status, String message, @Nullable Trace trace, List<Point> lower) {
    this.subject = subject;
    this.status = status;
    this.message = message;
    this.trace = trace;

    lowerBranch = lower;
  }

  private static Curve none(Subject subject, Status status, String why) {
    return new Curve(subject, status, why, null, List.of());
  }

  /** Grows the loads at these buses, or all loads if none is named. A scale of 1 is the file's. */
  public static Curve of(Network network, Collection<String> growingBuses) {
    return of(network, growingBuses, STEPS);
  }

  /** The same, in this many steps. The loads as given and the events are further points. */
  public static Curve of(Network network, Collection<String> growingBuses, int steps) {
    Map<String, Double> rates = new LinkedHashMap<>();
    growingBuses.forEach(bus -> rates.put(bus, 1.0));
    return ofRates(network, rates, steps);
  }

  /**
   * Grows the loads at each bus, given by id or name, at its own rate. At the scale s they are 1 +
   * rate · (s − 1) times the file's. The curve starts where the first of them is zero.
   */
  public static Curve ofRates(Network network, Map<String, Double> ratesByBus, int steps) {
    requireSteps(steps);
    Map<String, Double> byId = new LinkedHashMap<>();
    ratesByBus.forEach((bus, rate) -> byId.put(network.idOf(ElementKind.BUS, bus), rate));
    Rates rates = new Rates(byId);
    Network settled = PowerFlow.settle(network);
    FlowResult given = PowerFlow.solveWithRates(settled, byId);
    OperatingPoint point = given.point().orElse(null);
    List<Limit> broken = point == null ? List.of() : Limit.brokenAt(point);
    Subject subject = new Subject(network, broken, new ArrayList<>(given.notices()));
    Ray ray =
        point == null ? rates.fromLighterLoad(settled) : new Ray(point, 1, rates.leastScale());
    if (ray == null) {
      return none(subject, Status.COLLAPSED, given.message());
    } else if (point == null) {
      subject
          .notices()
          .add(
              Notice.of("collapsed", "The loads as given lie beyond the nose. " + given.message()));
    }
    return trace(subject, ray, byId, steps);
  }

  /**
   * The curve through a study's answer: its loads grow, and its set-points stay.
   *
   * @param loadScale what to call the scale of the answer's loads
   */
  public static Curve through(OperatingPoint point, double loadScale, int steps) {
    requireSteps(steps);
    if (!(loadScale > 0 && Double.isFinite(loadScale))) {
      throw new InputException(
          "the load scale of a curve's point must be positive, not " + loadScale);
    }
    Subject subject =
        new Subject(point.feeder().network(), Limit.brokenAt(point), new ArrayList<>());
    return point.stable()
        ? trace(subject, new Ray(point, loadScale, 0), Map.of(), steps)
        : none(subject, Status.UNSTABLE, "The point lies beyond collapse.");
  }

  private static void requireSteps(int steps) {
    if (steps < 1 || steps > MOST_STEPS) {
      throw new InputException("a curve takes 1 to " + MOST_STEPS + " steps, not " + steps);
    }
  }

  private static Curve trace(Subject subject, Ray ray, Map<String, Double> rates, int steps) {
    subject.notices().addAll(ray.start().marginNotices());
    if (Double.isInfinite(ray.nose())) {
      String why = "No growth of these loads leads to collapse, so there is no nose.";
      return none(subject, Status.FAILED, why);
    }
    Trace trace = ray.empty() ? null : new Trace(ray, rates.keySet(), steps);
    if (trace == null || trace.points.isEmpty()) {
      return none(subject, Status.COLLAPSED, "No share of these loads has a stable power flow.");
    }
    warn(subject, trace, rates);
    String message = "The voltage collapses at a load scale of " + Text.digits(ray.nose(), 6) + ".";
    return new Curve(subject, Status.SOLVED, message, trace, List.of());
  }

  private static void warn(Subject subject, Trace trace, Map<String, Double> rates) {
    Ray ray = trace.ray;
    List<Notice> notices = subject.notices();
    double first = trace.points.get(0).loadScale();
    if (first > ray.scale(0)) {
      notices.add(
          Notice.of(
              "curve-starts-late",
              ("The curve starts at a load scale of " + Text.digits(first, 4))
                  + ": with much less load, these set-points have no power flow."));
    }
    OperatingPoint twin = ray.at(ray.startScale());
    if (twin != null && Math.abs(twin.minVoltagePu() - ray.start().minVoltagePu()) > SAME_PU) {
      notices.add(
          Notice.of(
              "curve-differs",
              "The curve has all loads at constant power and all generators within their reactive"
                  + (" bounds. So at a load scale of " + Text.digits(ray.startScale(), 4))
                  + (" its lowest voltage is "
                      + Text.fixed(twin.minVoltagePu(), 4)
                      + " p.u., where")
                  + (" the power flow has "
                      + Text.fixed(ray.start().minVoltagePu(), 4)
                      + " p.u.")));
    }
    rates.forEach(
        (bus, rate) -> {
          if (1 + rate * (ray.nose() - 1) < 0) {
            String label = Labels.of(subject.network(), ElementKind.BUS, bus);
            notices.add(
                new Notice(
                    "load-turns-infeed",
                    List.of(bus),
                    "Before the nose, the falling load at " + label + " turns into infeed."));
          }
        });
  }

  /** This curve with its {@link #lowerBranch}. */
  public Curve withLowerBranch() {
    return trace == null ? this : new Curve(subject, status, message, trace, trace.lowerBranch());
  }

  /** The network as it was given. */
  public Network network() {
    return subject.network();
  }

  /** {@link Status#SOLVED} if there is a nose. */
  public Status status() {
    return status;
  }

  /** What was found, or why nothing was. */
  public String message() {
    return message;
  }

  /** What the user should know of the network and of this curve. */
  public List<Notice> notices() {
    return List.copyOf(subject.notices());
  }

  /** The texts of the {@link #notices}. */
  public List<String> warnings() {
    return Notice.texts(subject.notices());
  }

  /** The limits that the loads as given break. */
  public List<Limit> brokenLimits() {
    return subject.brokenLimits();
  }

  /** The load scale at collapse; NaN if there is no curve. */
  public double noseScale() {
    return ray().map(Ray::nose).orElse(Double.NaN);
  }

  /** The buses whose voltages the points list: the one that collapses fastest, then those named. */
  public List<String> buses() {
    return trace == null ? List.of() : trace.buses;
  }

  /** The stable points, by rising load; none if there is no curve. */
  public List<Point> points() {
    return trace == null ? List.of() : trace.points;
  }

  /**
   * The unstable points from the nose down; none unless {@linkplain #withLowerBranch asked for}.
   */
  public List<Point> lowerBranch() {
    return lowerBranch;
  }

  /** By rising load. */
  public List<Event> events() {
    return trace == null ? List.of() : trace.events;
  }

  /** Solves for the whole operating point at any scale short of the nose. */
  public Optional<OperatingPoint> at(double loadScale) {
    return ray().map(ray -> ray.at(loadScale));
  }

  Optional<Ray> ray() {
    return trace == null ? Optional.empty() : Optional.of(trace.ray);
  }
}
