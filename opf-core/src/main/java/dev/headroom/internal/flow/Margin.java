package dev.headroom.internal.flow;

import dev.headroom.internal.network.Ports;
import dev.headroom.network.Feeder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The path on which the load margin of a solution is measured. Its consumption is constant power
 * from its nominal value, and generators keep to their reactive bounds. The solution itself may lie
 * off that path, and even beyond its end. Immutable.
 */
public final class Margin {
  /**
   * Where the path ends.
   *
   * @param t the growth at collapse, as a share of the load: negative if that is already past it
   * @param sudden whether collapse comes at the last event
   */
  public record Nose(double t, List<LoadPath.Event> events, boolean sudden) {}

  /** The growths at which the path may start. Heavy export needs some of the load beside it. */
  private static final double[] STARTS = {0, -1, -0.5, -0.1};

  private final Solution solution;
  private final Flows.@Nullable Point origin;
  private final double start;

  /** Finds where the path starts. That of an unstable solution has no start. */
  public Margin(Solution solution) {
    this.solution = solution;
    Flows flows = flows();
    Flows.Point found = null;
    int tried = 0;
    Feeder feeder = solution.feeder();
    boolean same =
        solution.setPoints().restored()
            || (!flows.bounded() && Ports.of(feeder).count() == feeder.size());
    if (solution.stable() && same) {
      found = flows.known(solution.state());
    }
    while (solution.stable() && found == null && tried < STARTS.length) {
      double t = STARTS[tried++];
      found = flows.solve(demandAt(t), t == 0 ? solution.state() : null);
    }
    origin = found;
    start = STARTS[Math.max(0, tried - 1)];
  }

  private Flows flows() {
    return Flows.forMargin(solution.feeder(), solution.setPoints().held());
  }

  private Demand demandAt(double t) {
    return solution.setPoints().demand().plus(t, solution.growth().growing());
  }

  private LoadPath path(Flows flows, Flows.Point from) {
    return flows.path(from, solution.setPoints().demand(), start, solution.growth().growing());
  }

  /** The end of a stable solution's path; at no load if there is no path at all. */
  public Nose nose() {
    if (origin == null) {
      return new Nose(-1, List.of(), false);
    }
    LoadPath path = path(flows(), origin);
    return new Nose(path.nose(), path.events(), path.sudden());
  }

  /**
   * The share by which the generators' power can grow, sought up to {@code most}. NaN if the path
   * does not reach the solution's loads.
   */
  public double ofGeneration(double most) {
    Demand demand = solution.setPoints().demand();
    if (origin == null || start != 0) {
      return Double.NaN;
    }
    Demand generation = demand.plus(-1, solution.growth().all());
    if (!generation.flows(solution.feeder().roots())) {
      return most;
    }
    LoadPath path = flows().path(origin, demand, 0, generation);
    return path.advanceTo(most) ? most : Math.min(most, path.nose());
  }

  /** The stable solution with the growing loads multiplied by a factor, if there is one. */
  public @Nullable Solution at(double factor) {
    double t = factor - 1;
    Flows flows = flows();
    Flows.Point reached = origin == null || t < start ? flows.solve(demandAt(t), null) : null;
    if (reached == null && origin != null) {
      Demand growing = solution.growth().growing();
      LoadPath path =
          t >= start
              ? path(flows, origin)
              : flows.path(origin, demandAt(start), 0, growing.plus(-2, growing));
      reached = path.advanceTo(t >= start ? t : start - t) ? path.point() : null;
    }
    return reached == null ? null : solutionAt(factor, reached.state(), true);
  }

  /** The unstable solutions beyond the nose, by their factors on the growing loads. */
  public List<Map.Entry<Double, Solution>> lowerBranch(int steps) {
    List<Map.Entry<Double, Solution>> solutions = new ArrayList<>();
    Flows flows = flows();
    LoadPath path = origin == null ? null : path(flows, origin);
    if (path != null && Double.isFinite(path.nose())) {
      Drawn demand =
          new Drawn(solution.setPoints().demand(), path.t(), solution.growth().growing());
      LowerBranch branch = new LowerBranch(flows, path, demand);
      for (int k = 1;
          k <= steps && branch.descendTo(1 - k / (steps + 1.0)) && branch.t() > -1;
          k++) {
        double factor = 1 + branch.t();
        solutions.add(Map.entry(factor, solutionAt(factor, branch.state(), false)));
      }
    }
    return solutions;
  }

  private Solution solutionAt(double factor, State state, boolean stable) {
    SetPoints setPoints = solution.setPoints().plus(factor - 1, solution.growth().growing());
    return new Solution(
        solution.feeder(),
        state,
        setPoints.asRestored(),
        solution.generators(),
        solution.growth().times(factor),
        stable);
  }
}
