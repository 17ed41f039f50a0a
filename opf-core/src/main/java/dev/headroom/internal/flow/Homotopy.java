package dev.headroom.internal.flow;

import dev.headroom.network.Feeder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the stable solution without a guess: from a flat start, or else from the empty network. */
public final class Homotopy {
  /** The first and the shortest step of a ramp, as shares of the whole. */
  private static final double FIRST_STEP = 0.125;

  private static final double SHORTEST_STEP = 1e-3;

  private Homotopy() {}

  /** The stable solution under a demand, or null if none is found. */
  public static @Nullable State solve(Newton newton, Demand demand) {
    State state = newton.flat();
    if (newton.solve(state, demand, 0, demand)) {
      return state;
    }
    Continuation path = fromEmpty(newton, demand);
    return path != null && path.advanceTo(1) ? path.state() : ramp(newton, demand);
  }

  /** The path on which a demand grows from nothing, or null if even nothing has no solution. */
  static @Nullable Continuation fromEmpty(Newton newton, Demand demand) {
    Demand none = new Demand(demand.p.length);
    State state = newton.flat();
    return newton.follow(state, Drawn.of(none), Newton.TOLERANCE)
        ? new Continuation(newton, state, none, demand)
        : null;
  }

  /**
   * Where lines are mostly resistance, a set voltage may be within reach only under load. So the
   * held voltages go from those of the idle network to their set-points as the demand grows.
   */
  private static @Nullable State ramp(Newton newton, Demand demand) {
    Feeder feeder = newton.feeder;
    int[] holders =
        IntStream.range(feeder.roots(), feeder.size()).filter(newton.held::at).toArray();
    if (holders.length == 0) {
      return null;
    }
    State idle = newton.holding(newton.held.releasing(IntStream.of(holders))).flat();
    Demand none = new Demand(demand.p.length);
    State state = idle;
    double done = 0;
    for (double step = FIRST_STEP; done < 1 && step >= SHORTEST_STEP; ) {
      double share = Math.min(1, done + step);
      State trial = state.copy();
      Newton method = newton.holding(newton.held.partWayFrom(idle, share));
      boolean solved = method.follow(trial, new Drawn(none, share, demand), Newton.TOLERANCE);
      state = solved ? trial : state;
      done = solved ? share : done;
      step *= solved ? 1.5 : 0.5;
    }
    return done == 1 ? state : null;
  }
}
