package dev.headroom.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.Internal;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.limits.OperatingLimits;
import dev.headroom.internal.opf.Goal;
import dev.headroom.internal.opf.LeastCost;
import dev.headroom.internal.opf.LeastLosses;
import dev.headroom.internal.opf.LeastShedding;
import dev.headroom.internal.opf.LoadRange;
import dev.headroom.internal.opf.MostLoad;
import dev.headroom.internal.opf.Study;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Capability;
import dev.headroom.network.InputException;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.plugin.Plugin;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An optimal power flow study: immutable, and safe to solve from several threads.
 *
 * <p>By itself it does nothing to keep the answer away from collapse. The result tells whether it
 * is stable. Taps and capacitors stay where the network's own power flow leaves them.
 */
public final class Opf {
  /** The most nodes that SQP takes: it is dense. */
  private static final int MOST_FOR_SQP = 2000;

  /** All that a variant may change. Only a fresh copy is ever written to. */
  static final class Options implements Cloneable {
    boolean limits = true;
    @Nullable OperatingPoint tolerated;
    double mostScale = Double.POSITIVE_INFINITY;
    List<Plugin> plugins = List.of();
    Engine engine = Engine.INTERIOR_POINT;
    Duration timeLimit = ChronoUnit.FOREVER.getDuration();
    boolean otherStarts = true;
    boolean rescue = true;

    Options copy() {
      try {
        return (Options) clone();
      } catch (CloneNotSupportedException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  final OpfCase question;
  final Options options;

  private Opf(OpfCase question, Options options) {
    this.question = question;
    this.options = options;
  }

  private Opf(OpfCase question) {
    this(question, new Options());
  }

  private static Opf mostLoad(Network network, LoadRange range, Collection<String> buses) {
    List<String> ids = List.copyOf(buses);
    return new Opf(
        OpfCase.ofLoadability(network, new MostLoad(range), feeder -> Growth.ofBuses(feeder, ids)));
  }

  private Opf changed(Consumer<Options> change) {
    Options copy = options.copy();
    change.accept(copy);
    return new Opf(question, copy);
  }

  /**
   * The largest factor on all loads. It minimises minus that factor. Generators move within their
   * bounds, and the sources hold their set voltages. In a network {@linkplain Network#byPhase by
   * phase}, generators keep their set-points.
   */
  public static Opf loadability(Network network) {
    return loadability(network, List.of());
  }

  /** The largest factor on the loads at these buses; on all loads if no bus is named. */
  public static Opf loadability(Network network, Collection<String> buses) {
    return mostLoad(network, LoadRange.TOGETHER, buses);
  }

  /**
   * The most MW, where each load at these buses (all, if none is named) grows by its own factor of
   * at least 1. The load scale is the ratio of their total to what it was.
   */
  public static Opf freeLoadability(Network network, Collection<String> buses) {
    return mostLoad(network, LoadRange.EACH_UP, buses);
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
    return new Opf(
        OpfCase.of(
            PowerFlow.settle(network).withLoads(loads),
            new MostLoad(LoadRange.TOGETHER),
            Growth::ofLastLoad));
  }

  /**
   * The best dispatch for the loads as they are, as in MATPOWER's {@code runopf}. A source's
   * voltage is free within the limits of its bus, unless its capability fixes it.
   *
   * @throws InputException if cost is to be minimised, and no generator has one or one is damaged
   */
  public static Opf dispatch(Network network, Objective objective) {
    Goal goal =
        switch (objective) {
          case COST -> LeastCost.of(network);
          case LOSSES -> new LeastLosses();
          case SHEDDING -> new LeastShedding();
        };
    return new Opf(OpfCase.of(network, goal, feeder -> Growth.ofBuses(feeder, List.of())));
  }

  /** A generator that no study may move from its set-points. A source stays free. */
  @Internal
  public static Generator atSetPoints(Generator unit, boolean fixedVoltage) {
    Capability can = unit.capability();
    double p = unit.pMw();
    return unit.withCapability(
        switch (unit.control()) {
          case SOURCE -> can;
          case VOLTAGE -> new Capability(p, p, can.minQMvar(), can.maxQMvar(), fixedVoltage, false);
          case POWER -> Capability.of(p, p, unit.qMvar(), unit.qMvar());
        });
  }

  /** Without the limits on voltages, on lines and on the sources' power. Generators keep bounds. */
  public Opf withoutLimits() {
    return changed(next -> next.limits = false);
  }

  /**
   * With each limit that a point breaks moved to its value there, so that the answer may not make
   * it worse: the voltage of a node, the loading of a line, an angle, or a source's power.
   *
   * @param point of the same network, but for its loads and set-points
   */
  public Opf withLimitsRelaxedTo(OperatingPoint point) {
    return changed(next -> next.tolerated = point);
  }

  /** With a cap on the load scale. It has no effect on a study that does not vary the load. */
  public Opf withMaxLoadScale(double scale) {
    if (!(scale > 0)) {
      throw new InputException("the cap on the load scale must be positive, not " + scale);
    }
    return changed(next -> next.mostScale = scale);
  }

  /** With one more plugin. */
  public Opf with(Plugin plugin) {
    List<Plugin> more = new ArrayList<>(options.plugins);
    more.add(plugin);
    return changed(next -> next.plugins = List.copyOf(more));
  }

  /** With this engine as the first to try. */
  public Opf withEngine(Engine engine) {
    return changed(next -> next.engine = engine);
  }

  /** With a limit on the time of a solve, which is checked once an iteration. */
  public Opf withTimeLimit(Duration timeLimit) {
    return changed(next -> next.timeLimit = timeLimit);
  }

  /**
   * Gives up where the engine stops without an optimum. Conclusion the reason, or another way in,
   * can take a hundred times as long, and a search may have something else to try.
   */
  public Opf withoutRescue() {
    return changed(next -> next.rescue = false);
  }

  /** Content with the first local optimum, where the most load would be sought from more starts. */
  public Opf fromOneStart() {
    return changed(next -> next.otherStarts = false);
  }

  /** The time that a solve may take. */
  public Duration timeLimit() {
    return options.timeLimit;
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
    return options.limits;
  }

  /** Whether any plugin was added. */
  public boolean hasPlugins() {
    return !options.plugins.isEmpty();
  }

  /** The cap on the load scale: infinite if there is none. */
  public double maxLoadScale() {
    return options.mostScale;
  }

  /** Whether one factor on the loads is all that the study can choose, plugins' variables apart. */
  public boolean choosesOnlyTheLoadScale() {
    return question.goal.loads().shared() && !question.compiled().movesGenerators();
  }

  /** Whether the study chooses how much load is served. */
  public boolean variesLoad() {
    return question.goal.loads().varies();
  }

  /** Whether the study seeks the most load, so that its objective is minus the load scale. */
  public boolean maximisesLoad() {
    return question.goal.loads().grows();
  }

  /**
   * Solves the study from a cold start. A study with no answer gives a result that says why.
   *
   * @throws InputException if the network's data cannot be used
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public OpfResult solve() {
    return new Session().solve(this);
  }

  Study study(OpfCase of) {
    Study plain = of.compiled();
    if (options.engine == Engine.SQP && plain.feeder().size() > MOST_FOR_SQP) {
      String size = "takes at most " + MOST_FOR_SQP + " buses, not " + plain.feeder().size();
      throw new InputException(
          plain.network().name()
              + (": the SQP engine is dense and " + size + ". Use the interior-point engine"));
    }
    OperatingLimits allowed = options.limits ? plain.allowed() : plain.allowed().lifted();
    if (options.limits && options.tolerated != null) {
      allowed = allowed.relaxedTo(options.tolerated);
    }
    return plain.with(allowed, options.mostScale, options.plugins);
  }
}
