package dev.headroom.opf;

import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.opf.Study;
import dev.headroom.internal.opf.Study.Goal;
import dev.headroom.network.Cost;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.plugin.Plugin;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An optimal power flow study: immutable, and safe to solve from several threads.
 *
 * <p>By itself it does nothing to keep the answer away from collapse. The result tells whether it
 * is stable.
 */
public final class Opf {
  /** What is asked of which network. Variants of a study share it, and compile it once. */
  private static final class Question {
    final Network network;
    final Goal goal;
    private final Function<Feeder, Growth> growing;
    private @Nullable Study compiled;

    Question(Network network, Goal goal, Function<Feeder, Growth> growing) {
      this.network = network;
      this.goal = goal;
      this.growing = growing;
    }

    synchronized Study compiled() {
      if (compiled == null) {
        Feeder feeder = Feeder.of(network);
        compiled =
            new Study(
                feeder, goal, growing.apply(feeder), true, Double.POSITIVE_INFINITY, List.of());
      }
      return compiled;
    }
  }

  private final Question question;
  private final boolean limits;
  private final double mostScale;
  private final List<Plugin> plugins;
  private final Engine engine;
  private final Duration timeLimit;

  private Opf(
      Question question,
      boolean limits,
      double mostScale,
      List<Plugin> plugins,
      Engine engine,
      Duration timeLimit) {
    this.question = question;
    this.limits = limits;
    this.mostScale = mostScale;
    this.plugins = plugins;
    this.engine = engine;
    this.timeLimit = timeLimit;
  }

  private static Opf of(Network network, Goal goal, Function<Feeder, Growth> growing) {
    if (!network.unmodelled().isEmpty()) {
      throw new InputException(
          network.name()
              + ": an OPF would depend on what is not modelled: "
              + String.join("; ", network.unmodelled()));
    }
    return new Opf(
        new Question(network, goal, growing),
        true,
        Double.POSITIVE_INFINITY,
        List.of(),
        Engine.INTERIOR_POINT,
        ChronoUnit.FOREVER.getDuration());
  }

  /**
   * The largest factor on all loads. It minimises minus that factor. Generators move within their
   * bounds, and the sources hold their set voltages.
   */
  public static Opf loadability(Network network) {
    return loadability(network, List.of());
  }

  /** The largest factor on the loads at these buses; on all loads if no bus is named. */
  public static Opf loadability(Network network, Collection<String> buses) {
    List<String> ids = List.copyOf(buses);
    return of(network, Goal.SCALE, feeder -> Growth.ofBuses(feeder, ids));
  }

  /**
   * The most MW, where each load at these buses (all, if none is named) grows by its own factor of
   * at least 1. The load scale is the ratio of their total to what it was.
   */
  public static Opf freeLoadability(Network network, Collection<String> buses) {
    List<String> ids = List.copyOf(buses);
    return of(network, Goal.FREE, feeder -> Growth.ofBuses(feeder, ids));
  }

  /**
   * The largest factor on one new load, which is negative for generation. The load margin is that
   * of the new load alone, which comes last among the loads of the result.
   */
  public static Opf newLoad(Network network, String bus, double pMw, double qMvar) {
    List<Load> loads = new ArrayList<>(network.loads());
    String id = "new";
    for (Load load : loads) {
      id = load.id().startsWith(id) ? load.id() + "'" : id;
    }
    loads.add(Load.of(id, bus, pMw, qMvar));
    return of(network.withLoads(loads), Goal.SCALE, Growth::ofLastLoad);
  }

  /**
   * The best dispatch for the loads as they are, as in MATPOWER's {@code runopf}. A source's
   * voltage is free within the limits of its bus, unless its capability fixes it.
   *
   * @throws InputException if cost is to be minimised and no generator has one
   */
  public static Opf dispatch(Network network, Objective objective) {
    if (objective == Objective.COST
        && network.generators().stream()
            .allMatch(g -> g.cost().equals(Cost.NONE) && g.reactiveCost().equals(Cost.NONE))) {
      throw new InputException(
          network.name()
              + ": no generator has a cost. Give costs, or minimise something else (--objective"
              + " losses)");
    }
    Goal goal =
        switch (objective) {
          case COST -> Goal.COST;
          case LOSSES -> Goal.LOSSES;
          case SHEDDING -> Goal.SHEDDING;
        };
    return of(network, goal, feeder -> Growth.ofBuses(feeder, List.of()));
  }

  /** Without the limits on voltages, on lines and on the sources' power. Generators keep bounds. */
  public Opf withoutLimits() {
    return new Opf(question, false, mostScale, plugins, engine, timeLimit);
  }

  /** With a cap on the load scale. It has no effect on a study that does not vary the load. */
  public Opf withMaxLoadScale(double scale) {
    if (!(scale > 0)) {
      throw new InputException("the cap on the load scale must be positive, not " + scale);
    }
    return new Opf(question, limits, scale, plugins, engine, timeLimit);
  }

  /** With one more plugin. */
  public Opf with(Plugin plugin) {
    List<Plugin> more = new ArrayList<>(plugins);
    more.add(plugin);
    return new Opf(question, limits, mostScale, List.copyOf(more), engine, timeLimit);
  }

  public Opf withEngine(Engine engine) {
    return new Opf(question, limits, mostScale, plugins, engine, timeLimit);
  }

  /** With a limit on the time of a solve, which is checked once an iteration. */
  public Opf withTimeLimit(Duration timeLimit) {
    return new Opf(question, limits, mostScale, plugins, engine, timeLimit);
  }

  public Duration timeLimit() {
    return timeLimit;
  }

  /** The network that is studied, with the new load of {@link #newLoad}. */
  public Network network() {
    return question.network;
  }

  /** The compiled network, which the variants of a study share. */
  public Feeder feeder() {
    return question.compiled().feeder();
  }

  /** Whether the limits on voltages, lines and sources hold. */
  public boolean hasLimits() {
    return limits;
  }

  public boolean hasPlugins() {
    return !plugins.isEmpty();
  }

  /** The cap on the load scale: infinite if there is none. */
  public double maxLoadScale() {
    return mostScale;
  }

  /** Whether the study chooses how much load is served. */
  public boolean variesLoad() {
    return maximisesLoad() || question.goal == Goal.SHEDDING;
  }

  /** Whether the study seeks the most load, so that its objective is minus the load scale. */
  public boolean maximisesLoad() {
    return question.goal == Goal.SCALE || question.goal == Goal.FREE;
  }

  /**
   * Solves the study from a cold start. A study with no answer gives a result that says why.
   *
   * @throws InputException if the network is not radial, or its data cannot be used
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public OpfResult solve() {
    return new Session().solve(this);
  }

  Engine engine() {
    return engine;
  }

  Study study() {
    Study plain = question.compiled();
    return new Study(plain.feeder(), plain.goal(), plain.growth(), limits, mostScale, plugins);
  }
}
