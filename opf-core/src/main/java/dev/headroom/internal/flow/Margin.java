package dev.headroom.internal.flow;

import java.util.ArrayList;
import java.util.Arrays;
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
   * @param several whether the set-points were found to have more than one stable state
   * @param reached the share of all load and generation at which they collapse if they rise
   *     together from nothing; 1 if they do not, or if there was no cause to try
   */
  public record Nose(
      double t, List<LoadPath.Event> events, boolean sudden, boolean several, double reached) {}

  /** The growths at which the path may start. Heavy export needs some of the load beside it. */
  private static final double[] STARTS = {0, -1, -0.5, -0.1};

  /** Two states are one if no squared voltage differs by more. */
  private static final double SAME = 1e-5;

  /** A squared voltage that is this far from 1 lies under 0.8 p.u. or over 1.17. */
  private static final double FAR = 0.36;

  private final Solution solution;

  /** Where the path may start, the weakest first. It is empty if there is no path. */
  private final List<Start> starts;

  private final boolean several;
  private final double reached;

  /** A solution of the margin's equations at a growth. */
  private record Start(Flows.Point point, double t) {}

  /** How much of a demand can rise from nothing, and the solution if all of it can. */
  private record Rise(double share, Flows.@Nullable Point end) {
    static Rise of(Flows flows, Demand demand) {
      LoadPath path = flows.fromEmpty(demand);
      return path != null && path.advanceTo(1)
          ? new Rise(1, path.point())
          : new Rise(path == null ? 0 : path.t(), null);
    }
  }

  /** Finds where the path starts. That of an unstable solution has no start. */
  public Margin(Solution solution) {
    this.solution = solution;
    Flows flows = flows();
    Start nearest = solution.stable() ? nearest(flows) : null;
    if (nearest == null || !mayHaveOthers(flows, nearest)) {
      starts = nearest == null ? List.of() : List.of(nearest);
      several = false;
      reached = 1;
      return;
    }
    if (!flows.bounded()) {
      starts = weakestFirst(flows, nearest, null);
      several = starts.size() > 1;
      reached = 1;
      return;
    }
    Rise rise = Rise.of(flows, demandAt(0));
    starts = weakestFirst(flows, nearest, rise.end());
    Flows modelled = Flows.asModelledWithBounds(solution.feeder(), solution.setPoints().held());
    Rise yielding = hasLaws() ? Rise.of(modelled, demandAt(0)) : rise;
    reached = Math.min(rise.share(), yielding.share());
    several =
        starts.size() > 1
            || (hasLaws() && differ(yielding.end(), modelled.solve(demandAt(0), solution.state())));
  }

  private boolean hasLaws() {
    return solution.feeder().ports().count() > solution.feeder().size();
  }

  private @Nullable Start nearest(Flows flows) {
    Flows.Point own = flows.known(solution.state());
    if (solution.setPoints().restored()
        || (!hasLaws() && flows.check(own, Drawn.of(solution.setPoints().demand())).worst() < 0)) {
      return new Start(own, 0);
    }
    for (double t : STARTS) {
      Flows.Point found = flows.solve(demandAt(t), t == 0 ? solution.state() : null);
      if (found != null) {
        return new Start(found, t);
      }
    }
    return null;
  }

  /**
   * Reactive bounds can give one demand several stable states. Restoring the loads leaves it open
   * which is meant, and so does a state that is far from nominal, or whose stability rests on where
   * the generators stand. Far from nominal, generation that yields to the voltage can do the same.
   */
  private boolean mayHaveOthers(Flows flows, Start nearest) {
    if (nearest.t() != 0
        || solution.setPoints().restored()
        || !(flows.bounded() || solution.feeder().ports().generationYields())) {
      return false;
    }
    State state = nearest.point().state();
    boolean far = Arrays.stream(state.v).anyMatch(v -> Math.abs(v - 1) > FAR);
    return far || (flows.bounded() && (hasLaws() || !flows.stableOnEitherSide(state, demandAt(0))));
  }

  /**
   * The nearest state, and those to which the network comes as everything rises from nothing, as
   * the loads recover, and as they grow from nothing.
   */
  private List<Start> weakestFirst(Flows flows, Start nearest, Flows.@Nullable Point risen) {
    List<Start> found = new ArrayList<>(List.of(nearest));
    addIfNew(found, risen);
    addIfNew(found, hasLaws() ? recovered(flows) : null);
    Flows.Point unloaded = flows.solve(demandAt(-1), null);
    if (unloaded != null) {
      LoadPath growth = path(flows, new Start(unloaded, -1));
      if (growth.advanceTo(0)) {
        addIfNew(found, growth.point());
      } else {
        found.add(new Start(unloaded, -1));
      }
    }
    found.sort(Comparator.comparingDouble(each -> path(flows, each).nose()));
    return List.copyOf(found);
  }

  private Flows.@Nullable Point recovered(Flows flows) {
    Demand nominal = solution.setPoints().demand();
    Demand reduced = solution.balance().drawn(nominal, solution.growth().all());
    Flows.Point now = flows.solve(reduced, solution.state());
    LoadPath recovery = now == null ? null : flows.path(now, reduced, 0, nominal.plus(-1, reduced));
    return recovery != null && recovery.advanceTo(1) ? recovery.point() : null;
  }

  private static void addIfNew(List<Start> found, Flows.@Nullable Point point) {
    if (point != null && found.stream().allMatch(each -> differ(each.point(), point))) {
      found.add(new Start(point, 0));
    }
  }

  private static boolean differ(Flows.@Nullable Point one, Flows.@Nullable Point other) {
    return one != null && other != null && one.state().distance(other.state()) >= SAME;
  }

  private Flows flows() {
    return Flows.forMargin(solution.feeder(), solution.setPoints().held());
  }

  private Demand demandAt(double t) {
    return solution.setPoints().demand().plus(t, solution.growth().growing());
  }

  private LoadPath path(Flows flows, Start from) {
    return flows.path(
        from.point(), solution.setPoints().demand(), from.t(), solution.growth().growing());
  }

  /** The end of a stable solution's path; at no load if there is no path at all. */
  public Nose nose() {
    if (starts.isEmpty()) {
      return new Nose(-1, List.of(), false, false, 1);
    }
    LoadPath path = path(flows(), starts.get(0));
    return new Nose(path.nose(), path.events(), path.sudden(), several, reached);
  }

  /**
   * The share by which the generators' power can grow, sought up to {@code most}. NaN if the path
   * does not reach the solution's loads.
   */
  public double ofGeneration(double most) {
    Demand demand = solution.setPoints().demand();
    if (starts.isEmpty() || starts.get(0).t() != 0) {
      return Double.NaN;
    }
    Demand generation = demand.plus(-1, solution.growth().all());
    if (!generation.flows(solution.feeder().roots())) {
      return most;
    }
    double least = most;
    for (Start start : starts) {
      LoadPath path = flows().path(start.point(), demand, 0, generation);
      least = path.advanceTo(least) ? least : Math.min(least, path.nose());
    }
    return least;
  }

  /** The stable solution with the growing loads multiplied by a factor, if there is one. */
  public @Nullable Solution at(double factor) {
    double t = factor - 1;
    Flows flows = flows();
    Start start = starts.isEmpty() ? null : starts.get(0);
    Flows.Point found = start == null || t < start.t() ? flows.solve(demandAt(t), null) : null;
    if (found == null && start != null) {
      Demand growing = solution.growth().growing();
      boolean up = t >= start.t();
      LoadPath path =
          up
              ? path(flows, start)
              : flows.path(start.point(), demandAt(start.t()), 0, growing.plus(-2, growing));
      found = path.advanceTo(up ? t : start.t() - t) ? path.point() : null;
    }
    return found == null ? null : solutionAt(factor, found.state(), true);
  }

  /** The unstable solutions beyond the nose, by their factors on the growing loads. */
  public List<Map.Entry<Double, Solution>> lowerBranch(int steps) {
    List<Map.Entry<Double, Solution>> solutions = new ArrayList<>();
    Flows flows = flows();
    LoadPath path = starts.isEmpty() ? null : path(flows, starts.get(0));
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
