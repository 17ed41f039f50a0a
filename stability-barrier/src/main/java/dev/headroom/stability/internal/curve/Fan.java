package dev.headroom.stability.internal.curve;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.stability.Region.Point;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Traces boundaries in a {@link Plane} along rays from its origin. A ray's direction is a share
 * from 0 (the first axis) to 1 (the second), in units of what each bus can take by itself. Rays are
 * added where a boundary bends, which finds its corners.
 */
public final class Fan {
  /** The sectors of the first rays: enough that none hides a bend in its middle. */
  private static final int SECTORS = 8;

  /** This places a corner to within 1/4000 of the fan. */
  private static final int MOST_HALVINGS = 9;

  /** How far a boundary may stray from a chord, as a share of its extent. */
  private static final double SAG = 5e-4;

  /** How many places on a ray are tried, in turn, for the first change of sign. */
  private static final int PROBES = 4;

  private final Plane plane;
  private final double firstMw;
  private final double secondMw;
  private final Map<Double, Double> noses = new HashMap<>();

  /** Thrown when a ray has no nose. */
  public static final class Endless extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  public Fan(Plane plane) {
    this.plane = plane;
    firstMw = ray(1, 0, 1).nose();
    secondMw = ray(0, 1, 1).nose();
  }

  public List<Point> collapse() {
    return trace(share -> point(share, noses.computeIfAbsent(share, key -> ray(key).nose()), true));
  }

  /** Where a quantity first loses the sign that it has at the origin, or else collapse. */
  public List<Point> level(ToDoubleFunction<OperatingPoint> quantity, double atOrigin) {
    return trace(
        share -> {
          Ray ray = ray(share);
          double before = atOrigin;
          for (int k = 1; k <= PROBES; k++) {
            double progress = (double) k / PROBES;
            OperatingPoint point = ray.at(ray.scale(progress));
            if (point == null) {
              break;
            }
            double value = quantity.applyAsDouble(point);
            if ((value > 0) != (atOrigin > 0)) {
              double from = progress - 1.0 / PROBES;
              return point(share, ray.crossing(quantity, from, before, progress, value), false);
            }
            before = value;
          }
          return point(share, ray.nose(), true);
        });
  }

  /** The least of a quantity at the noses of a few rays. */
  public double leastAtCollapse(ToDoubleFunction<OperatingPoint> quantity) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k <= 4; k++) {
      Ray ray = ray(k / 4.0);
      OperatingPoint point = ray.at(ray.scale(1));
      double value = point == null ? Double.NaN : quantity.applyAsDouble(point);
      least = value < least ? value : least;
    }
    return least;
  }

  private List<Point> trace(DoubleFunction<Point> boundary) {
    List<Point> coarse =
        IntStream.rangeClosed(0, SECTORS)
            .mapToObj(k -> boundary.apply((double) k / SECTORS))
            .toList();
    double width = coarse.stream().mapToDouble(Point::firstMw).max().orElseThrow();
    double height = coarse.stream().mapToDouble(Point::secondMw).max().orElseThrow();
    List<Point> points = new ArrayList<>(List.of(coarse.get(0)));
    Refinement refinement = new Refinement(boundary, width, height, points);
    for (int k = 0; k < SECTORS; k++) {
      refinement.add(
          (double) k / SECTORS, coarse.get(k), (k + 1.0) / SECTORS, coarse.get(k + 1), 1);
    }
    return List.copyOf(points);
  }

  private record Refinement(
      DoubleFunction<Point> boundary, double width, double height, List<Point> points) {

    /** Adds the points after a, up to b. */
    void add(double from, Point a, double to, Point b, int halvings) {
      double share = (from + to) / 2;
      Point middle = boundary.apply(share);
      double chordX = (b.firstMw() - a.firstMw()) / width;
      double chordY = (b.secondMw() - a.secondMw()) / height;
      double x = (middle.firstMw() - a.firstMw()) / width;
      double y = (middle.secondMw() - a.secondMw()) / height;
      boolean bends = Math.abs(chordX * y - chordY * x) > SAG * Math.hypot(chordX, chordY);
      if (bends && halvings < MOST_HALVINGS) {
        add(from, a, share, middle, halvings + 1);
        add(share, middle, to, b, halvings + 1);
      } else {
        points.add(middle);
        points.add(b);
      }
    }
  }

  private Point point(double share, double scale, boolean atCollapse) {
    return new Point(scale * (1 - share) * firstMw, scale * share * secondMw, atCollapse);
  }

  private Ray ray(double share) {
    return ray((1 - share) * firstMw, share * secondMw, 0.5);
  }

  /** The ray of multiples of two loads, from the first multiple tried that has a power flow. */
  private Ray ray(double first, double second, double guess) {
    Ray ray = null;
    for (double scale = guess; (ray == null || ray.empty()) && scale > 1e-15; scale /= 16) {
      OperatingPoint point = plane.solve(scale * first, scale * second);
      ray = point == null ? null : new Ray(point, scale, 0);
    }
    if (ray == null || ray.empty() || !Double.isFinite(ray.nose())) {
      throw new Endless();
    }
    return ray;
  }
}
