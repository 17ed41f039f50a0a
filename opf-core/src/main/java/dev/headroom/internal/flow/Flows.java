package dev.headroom.internal.flow;

import dev.headroom.network.Feeder;
import dev.headroom.network.ReactiveLimits;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The power flows of one feeder and one set of held voltages, under any demand, with the
 * generators' reactive bounds as an outer loop. It belongs to one thread.
 */
public final class Flows {
  /** A stable solution, and where the generators stand in it. */
  public record Point(State state, ReactiveBounds bounds) {}

  /** Each round changes the side of a node at least; few need more than three changes. */
  private static final int ROUNDS_A_NODE = 4;

  private final Feeder feeder;
  private final boolean restored;
  private final ReactiveBounds holding;
  private @Nullable Newton newton;
  private List<ReactiveBounds.Side> sidesOfNewton = List.of();
  private int earlierIterations;

  private Flows(Feeder feeder, SetPoints.Voltages held, boolean restored, boolean bounded) {
    this.feeder = feeder;
    this.restored = restored;
    holding = bounded ? ReactiveBounds.of(feeder, held) : ReactiveBounds.none(held);
  }

  /**
   * As a power flow has them: loads as modelled, and bounds only if the network always has them.
   */
  public static Flows asModelled(Feeder feeder, SetPoints.Voltages held) {
    return new Flows(
        feeder, held, false, feeder.network().reactiveLimits() == ReactiveLimits.ALWAYS);
  }

  /** Loads as modelled, and bounds wherever the load margin has them. */
  public static Flows asModelledWithBounds(Feeder feeder, SetPoints.Voltages held) {
    return new Flows(
        feeder, held, false, feeder.network().reactiveLimits() != ReactiveLimits.NEVER);
  }

  /** As the load margin has them: all consumption at constant power, and with the bounds. */
  public static Flows forMargin(Feeder feeder, SetPoints.Voltages held) {
    return new Flows(feeder, held, true, feeder.network().reactiveLimits() != ReactiveLimits.NEVER);
  }

  /** Whether a voltage is held within reactive bounds, be they obeyed or not. */
  public static boolean withBounds(Feeder feeder, SetPoints.Voltages held) {
    return ReactiveBounds.of(feeder, held).count() > 0;
  }

  /** Whether any generator can run out of reactive power in these flows. */
  public boolean bounded() {
    return holding.count() > 0;
  }

  /** The iterations of all solves so far. */
  public int iterations() {
    return earlierIterations + (newton == null ? 0 : newton.iterations());
  }

  /** A state that is known to be a stable solution of these very equations. */
  public Point known(State state) {
    return new Point(state, holding.at(state));
  }

  /**
   * The stable solution under a demand, or null if none is found.
   *
   * @param guess a solution nearby, which is not changed
   */
  public @Nullable Point solve(Demand demand, @Nullable State guess) {
    Point found = settle(guess == null ? holding : holding.at(guess), demand, guess);
    LoadPath path = found == null && bounded() ? fromEmpty(demand) : null;
    return path != null && path.advanceTo(1) ? path.point() : found;
  }

  /**
   * Whether a solution would be stable with all generators holding their voltage, and with none. If
   * so, more reactive power means more voltage, and no other choice of sides fits it.
   */
  boolean stableOnEitherSide(State state, Demand demand) {
    Demand missing = new Balance(feeder, state, restored).missing(Drawn.of(demand));
    Demand net = demand.copy();
    holding.nodes().forEach(j -> net.add(j, 0, -missing.q[j]));
    Newton released = new Newton(feeder, holding.set().releasing(holding.nodes()), restored);
    return released.stable(state, Drawn.of(net)) && newton(holding).stable(state, Drawn.of(demand));
  }

  /** The path on which the loads within a demand grow from nothing; null if it has no start. */
  public @Nullable LoadPath asLoadsGrow(Demand demand, Demand loads) {
    Demand generation = demand.plus(-1, loads);
    Point unloaded = solve(generation, null);
    return unloaded == null ? null : path(unloaded, generation, 0, loads);
  }

  /** The path on which a demand grows from nothing, or null if even nothing has no solution. */
  public @Nullable LoadPath fromEmpty(Demand demand) {
    Demand none = new Demand(feeder);
    Point empty = fromEachSide(none);
    return empty == null ? null : path(empty, none, 0, demand);
  }

  /** The path of base + t · direction, from its solution at this t. */
  public LoadPath path(Point start, Demand base, double t, Demand direction) {
    return new LoadPath(this, start, new Drawn(base, t, direction));
  }

  /**
   * Holding a voltage may have no solution where a bound has one, so those are starts too. That is
   * for the empty network only: under load it would find solutions that lie beyond a collapse.
   */
  private @Nullable Point fromEachSide(Demand none) {
    Point found = null;
    for (ReactiveBounds.Side side : ReactiveBounds.Side.values()) {
      if (found == null && (bounded() || side == ReactiveBounds.Side.HOLDING)) {
        found = settle(holding.all(side), none, null);
      }
    }
    return found;
  }

  /** Changes the sides of all nodes that must; after a setback, only that of the worst. */
  private @Nullable Point settle(ReactiveBounds start, Demand demand, @Nullable State guess) {
    Point point = solveWith(start, demand, guess);
    Set<List<ReactiveBounds.Side>> tried = new HashSet<>(Set.of(start.sides()));
    for (int round = 0; point != null && round <= ROUNDS_A_NODE * start.count(); round++) {
      ReactiveBounds.Check check = check(point, Drawn.of(demand));
      int worst = check.worst();
      if (worst < 0) {
        return point;
      }
      Point next = null;
      for (IntPredicate chosen : List.<IntPredicate>of(check::passed, k -> k == worst)) {
        ReactiveBounds bounds = point.bounds().switched(check, chosen);
        if (next == null && tried.add(bounds.sides())) {
          next = solveWith(bounds, demand, point.state());
        }
      }
      point = next;
    }
    return null;
  }

  private @Nullable Point solveWith(ReactiveBounds bounds, Demand demand, @Nullable State guess) {
    Newton method = newton(bounds);
    Demand net = bounds.apply(Drawn.of(demand)).base();
    State state = guess == null ? null : guess.copy();
    if (state == null || !method.solve(state, net, 0, net)) {
      state = Homotopy.solve(method, net);
    }
    return state == null ? null : new Point(state, bounds);
  }

  ReactiveBounds.Check check(Point point, Drawn demand) {
    State s = point.state();
    Demand missing = bounded() ? new Balance(feeder, s, restored).missing(demand) : demand.base();
    return point.bounds().check(s, missing);
  }

  /** Newton's method with the generators on these sides. */
  Newton newton(ReactiveBounds bounds) {
    if (newton == null || !sidesOfNewton.equals(bounds.sides())) {
      earlierIterations = iterations();
      newton = new Newton(feeder, bounds.held(), restored);
      sidesOfNewton = bounds.sides();
    }
    return newton;
  }
}
