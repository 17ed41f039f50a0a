package dev.headroom.internal.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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

  /** Two states are one if no squared voltage differs by more. */
  private static final double SAME = 1e-5;

  private final Solution solution;
  private final Flows.@Nullable Point origin;
  private final double start;

  /** A solution of the margin's equations at a growth. */
  private record Start(Flows.Point point, double t) {}

  /** Finds where the path starts. That of an unstable solution has no start. */
  public Margin(Solution solution) {
    this.solution = solution;
    Start found = solution.stable() ? findStart(flows()) : null;
    origin = found == null ? null : found.point();
    start = found == null ? 0 : found.t();
  }

  private @Nullable Start findStart(Flows flows) {
    boolean laws = solution.feeder().ports().count() > solution.feeder().size();
    if (solution.setPoints().restored() || (!flows.bounded() && !laws)) {
      return new Start(flows.known(solution.state()), 0);
    }
    for (double t : STARTS) {
      Flows.Point found = flows.solve(demandAt(t), t == 0 ? solution.state() : null);
      if (found != null) {
        Start first = new Start(found, t);
        return t == 0 && laws && flows.bounded() ? weakest(flows, first) : first;
      }
    }
    return null;
  }

  /**
   * Reactive bounds can give one demand several stable states, and restoring the loads leaves it
   * open which is meant. So the margin is that of the weakest: the nearest, the one to which the
   * loads' recovery leads, and the one to which they grow from nothing.
   */
  private Start weakest(Flows flows, Start nearest) {
    Demand nominal = solution.setPoints().demand();
    Demand reduced = solution.balance().drawn(nominal, solution.growth().all());
    List<Start> starts = new ArrayList<>();
    Flows.Point now = flows.solve(reduced, solution.state());
    LoadPath recovery = now == null ? null : flows.path(now, reduced, 0, nominal.plus(-1, reduced));
    if (recovery != null && recovery.advanceTo(1)) {
      starts.add(new Start(recovery.point(), 0));
    }
    Flows.Point unloaded = flows.solve(demandAt(-1), null);
    if (unloaded != null) {
      LoadPath growth = path(flows, new Start(unloaded, -1));
      starts.add(growth.advanceTo(0) ? new Start(growth.point(), 0) : new Start(unloaded, -1));
    }
    starts.removeIf(
        other -> other.t() == 0 && other.point().state().distance(nearest.point().state()) < SAME);
    starts.add(0, nearest);
    return starts.size() == 1
        ? nearest
        : Collections.min(starts, Comparator.comparingDouble(each -> path(flows, each).nose()));
  }

  private Flows flows() {
    return Flows.forMargin(solution.feeder(), solution.setPoints().held());
  }

  private Demand demandAt(double t) {
    return solution.setPoints().demand().plus(t, solution.growth().growing());
  }

  private LoadPath path(Flows flows, Flows.Point from) {
    return path(flows, new Start(from, start));
  }

  private LoadPath path(Flows flows, Start from) {
    return flows.path(
        from.point(), solution.setPoints().demand(), from.t(), solution.growth().growing());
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
