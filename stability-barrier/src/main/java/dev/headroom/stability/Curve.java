package dev.headroom.stability;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.internal.Text;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.stability.internal.curve.Ray;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The path from no load to the nose, as loads grow at constant power factor and generators keep
 * their set-points. The points crowd toward the nose, and the last is a millionth short of it.
 * Immutable.
 */
public final class Curve {
  /** The number of steps unless another is asked for. */
  public static final int STEPS = 40;

  private static final int MOST_STEPS = 100_000;

  /** Where to look for a first point if the loads as given have none. */
  private static final double[] FALLBACK_SCALES = {0.5, 0.1, 1e-3, 1e-6};

  /**
   * A point of the curve.
   *
   * @param loadMw of all loads, growing or not
   * @param voltagesPu at {@link #buses}
   */
  public record Point(
      double loadScale,
      double loadMw,
      double minVoltagePu,
      List<Double> voltagesPu,
      double vsia,
      double vsi) {}

  private final Network network;
  private final Status status;
  private final String message;
  private final @Nullable Ray ray;
  private final List<String> warnings;
  private final List<String> buses;
  private final List<Point> points;

  private Curve(Network network, Status status, String message, List<String> warnings) {
    this.network = network;
    this.status = status;
    this.message = message;
    this.warnings = List.copyOf(warnings);
    ray = null;
    buses = List.of();
    points = List.of();
  }

  private Curve(
      Network network, Ray ray, List<String> buses, List<Point> points, List<String> warnings) {
    this.network = network;
    this.ray = ray;
    this.buses = List.copyOf(buses);
    this.points = List.copyOf(points);
    this.warnings = List.copyOf(warnings);
    status = Status.SOLVED;
    message = "The voltage collapses at a load scale of " + Text.digits(ray.nose(), 6) + ".";
  }

  /** Grows the loads at these buses, or all loads if none is named. A scale of 1 is the file's. */
  public static Curve of(Network network, Collection<String> growingBuses) {
    return of(network, growingBuses, STEPS);
  }

  /** The same, in this many steps. The loads as given are a further point. */
  public static Curve of(Network network, Collection<String> growingBuses, int steps) {
    requireSteps(steps);
    FlowResult given = PowerFlow.solve(network, growingBuses);
    List<String> warnings = new ArrayList<>(given.warnings());
    if (given.point().isPresent()) {
      return trace(network, given.point().get(), 1, growingBuses, steps, warnings);
    }
    Set<String> named = Set.copyOf(growingBuses);
    for (double scale : FALLBACK_SCALES) {
      Network lighter =
          network.withLoads(
              network.loads().stream()
                  .map(
                      load ->
                          named.isEmpty() || named.contains(load.bus()) ? load.scaled(scale) : load)
                  .toList());
      OperatingPoint point = PowerFlow.solve(lighter, growingBuses).point().orElse(null);
      if (point != null) {
        warnings.add("The loads as given have no power flow: they lie beyond the nose.");
        return trace(network, point, scale, growingBuses, steps, warnings);
      }
    }
    return new Curve(network, Status.COLLAPSED, given.message(), warnings);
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
    Network network = point.feeder().network();
    if (!point.stable()) {
      return new Curve(network, Status.UNSTABLE, "The point lies beyond collapse.", List.of());
    }
    return trace(network, point, loadScale, List.of(), steps, new ArrayList<>());
  }

  private static void requireSteps(int steps) {
    if (steps < 1 || steps > MOST_STEPS) {
      throw new InputException("a curve takes 1 to " + MOST_STEPS + " steps, not " + steps);
    }
  }

  private static Curve trace(
      Network network,
      OperatingPoint start,
      double startScale,
      Collection<String> named,
      int steps,
      List<String> warnings) {
    Ray ray = new Ray(start, startScale);
    if (!(Double.isFinite(ray.nose()) && ray.nose() > 0)) {
      String why = "No growth of these loads leads to collapse, so there is no nose.";
      return new Curve(network, Status.FAILED, why, warnings);
    }
    TreeSet<Double> scales = new TreeSet<>(List.of(startScale));
    for (int k = 0; k <= steps; k++) {
      scales.add(ray.scale((double) k / steps));
    }
    Set<String> watched = new LinkedHashSet<>();
    watched.add(criticalBus(ray, start));
    watched.addAll(named);
    Feeder feeder = start.feeder();
    List<Integer> nodes =
        watched.stream().map(id -> feeder.nodeOfBus(network.busIndex(id))).toList();
    List<Point> points = new ArrayList<>();
    for (double scale : scales) {
      OperatingPoint point = ray.at(scale);
      if (point != null) {
        Stability stability = Stability.of(point);
        points.add(
            new Point(
                scale,
                point.loadMw(),
                point.minVoltagePu(),
                nodes.stream().map(point::vmPu).toList(),
                stability.vsia(),
                stability.vsi()));
      }
    }
    if (points.get(0).loadScale() > 0) {
      warnings.add(
          "The curve starts at a load scale of "
              + Text.digits(points.get(0).loadScale(), 4)
              + ": with much less load, these set-points have no power flow.");
    }
    return new Curve(network, ray, List.copyOf(watched), points, warnings);
  }

  /** The bus whose voltage falls most on the last stretch, which need not be the lowest. */
  private static String criticalBus(Ray ray, OperatingPoint start) {
    OperatingPoint near = ray.at(ray.scale(0.99));
    OperatingPoint last = ray.at(ray.scale(1));
    if (near == null || last == null) {
      return start.minVoltageBus();
    }
    int critical = 0;
    for (int j = 1; j < start.feeder().size(); j++) {
      if (near.vmPu(j) - last.vmPu(j) > near.vmPu(critical) - last.vmPu(critical)) {
        critical = j;
      }
    }
    return start.feeder().bus(critical).id();
  }

  public Network network() {
    return network;
  }

  /** {@link Status#SOLVED} if there is a nose. */
  public Status status() {
    return status;
  }

  /** What was found, or why nothing was. */
  public String message() {
    return message;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The load scale at collapse; NaN if there is no curve. */
  public double noseScale() {
    return ray == null ? Double.NaN : ray.nose();
  }

  /** The buses whose voltages the points list: the one that collapses fastest, then those named. */
  public List<String> buses() {
    return buses;
  }

  /** By rising load; none if there is no curve. */
  public List<Point> points() {
    return points;
  }

  /** Solves for the whole operating point at any scale short of the nose. */
  public Optional<OperatingPoint> at(double loadScale) {
    return Optional.ofNullable(ray == null ? null : ray.at(loadScale));
  }

  Optional<Ray> ray() {
    return Optional.ofNullable(ray);
  }
}
