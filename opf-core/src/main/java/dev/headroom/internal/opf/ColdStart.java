package dev.headroom.internal.opf;

import dev.headroom.internal.flow.Continuation;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.State;
import dev.headroom.internal.limits.Range;
import dev.headroom.internal.solver.Heap;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a cold solve starts: a stable power flow, with the generators inside their bounds and
 * the varied loads a little short of the first limit. It costs less than one iteration.
 */
public final class ColdStart {
  /** How far generators stand through their active and their reactive ranges. */
  private record Shares(double active, double reactive) {}

  private static final Shares MIDDLE = new Shares(0.5, 0.5);

  /** Too much generation is the usual reason why the middle has no power flow, too little next. */
  private static final List<Shares> USUAL =
      List.of(MIDDLE, new Shares(0.05, 0.5), new Shares(0.95, 0.75));

  private static final List<Shares> CORNERS =
      List.of(new Shares(0.05, 0.05), new Shares(0.05, 0.95), new Shares(0.95, 0.05));

  /** A start is good enough if no voltage is this far outside its limits, in per unit. */
  private static final double FAR_PU = 0.1;

  /** The same for a flow, in multiples of its rating beyond that rating. */
  private static final double FAR_OVERLOAD = 2;

  /** The share of the way to the first limit that the varied loads go. */
  private static final double SHORT_OF_LIMIT = 0.85;

  /** They stop once the nose is within this share of them, or their largest factor is. */
  private static final double SHORT_OF_END = 0.1;

  private final Study study;
  private final Feeder feeder;
  private final Dispatches dispatches;
  private final double[] ratings;

  private ColdStart(Study study) {
    this.study = study;
    feeder = study.feeder();
    dispatches = new Dispatches(study);
    ratings = study.allowed().mvaByNode();
  }

  /** Tries several dispatches, until one has a power flow that is not far outside the limits. */
  public static Start of(Study study) {
    Heap.requireFor(study.feeder().size());
    ColdStart search = new ColdStart(study);
    Start best = search.isGrid() ? search.under(search.dispatches.balanced(), 1) : null;
    double leastExcess = search.excess(best);
    for (int k = 0; k < USUAL.size() && leastExcess >= 1; k++) {
      Start start = search.under(USUAL.get(k));
      double excess = search.excess(start);
      if (excess < leastExcess) {
        best = start;
        leastExcess = excess;
      }
    }
    return best != null ? best : search.flat();
  }

  /** Starts at the ends of the generators' ranges. There are none if no generator can move. */
  public static List<Start> others(Study study) {
    return study.movesGenerators()
        ? CORNERS.stream().map(new ColdStart(study)::under).filter(Objects::nonNull).toList()
        : List.of();
  }

  /** A start with no load or generation in its flows, which is inside the barriers' domain. */
  public static Start flat(Study study) {
    return new ColdStart(study).flat();
  }

  private Start flat() {
    List<Generator> generators =
        isGrid() ? dispatches.balanced() : dispatches.atShares(MIDDLE.active, MIDDLE.reactive);
    State state = new Replay(feeder, study.growth(), generators).newton.flat();
    return new Start(state, generators, k -> 1, 1, Start.Kind.FLAT);
  }

  /** Whether the network has loops, and generators that may be what keeps its voltages up. */
  private boolean isGrid() {
    return feeder.firstTie() < feeder.size()
        && feeder.network().generators().stream()
            .anyMatch(each -> each.inService() && each.control() == Generator.Control.VOLTAGE);
  }

  private @Nullable Start under(Shares shares) {
    List<Generator> generators = dispatches.atShares(shares.active, shares.reactive);
    double least = study.goal().loads().least;
    Start start = under(generators, least);
    // Heavy generation may have a power flow only with load beside it.
    return start != null || least == 1 ? start : under(generators, 1);
  }

  /** The start of a dispatch, found from the power flow with this factor on the varied loads. */
  private @Nullable Start under(List<Generator> generators, double factor) {
    Replay replay = new Replay(feeder, study.consumption(generators, k -> factor), generators);
    State state = replay.stable();
    if (state == null) {
      return null;
    }
    Start start = new Start(state, replay.generatorsAt(state), k -> factor, 1, Start.Kind.FLOW);
    return study.goal().loads().varies() ? grown(start, replay, factor) : start;
  }

  /**
   * A load that yields to the voltage may never collapse, so the way is found at constant power.
   */
  private Start grown(Start from, Replay replay, double factor) {
    Demand varied = study.variedDemand();
    Continuation path =
        replay.hasLaws()
            ? replay.path(from.state(), varied)
            : new Continuation(replay.newton, from.state(), replay.setPoints.demand(), varied);
    if (path == null) {
      return from;
    }
    double nose = path.distance();
    double most = Math.min(study.goal().loads().most, study.mostScale());
    double end = Math.max(0, most * (1 - SHORT_OF_END) - factor);
    double target = Math.min(SHORT_OF_LIMIT * firstLimit(path), end);
    path.approach(Double.isFinite(Math.min(target, nose)) ? target : 1, SHORT_OF_END);
    double scale = factor + path.t();
    double size = Math.max(scale, Math.min(1, SHORT_OF_END * nose));
    State state = path.state();
    Replay there = replay;
    if (replay.hasLaws() || replay.holdsVoltages()) {
      there =
          new Replay(feeder, study.consumption(from.generators(), k -> scale), from.generators());
      state = Objects.requireNonNullElse(there.from(state), state);
    }
    Start.Kind kind = path.endless() ? Start.Kind.ENDLESS : Start.Kind.FLOW;
    return new Start(state, there.generatorsAt(state), k -> scale, size, kind);
  }

  /** The worst violation, where 1 is far outside a limit. */
  private double excess(@Nullable Start start) {
    if (start == null) {
      return Double.POSITIVE_INFINITY;
    }
    State s = start.state();
    double worst = 0;
    for (int j = feeder.roots(); study.allowed().apply() && j < feeder.size(); j++) {
      Range range = study.allowed().voltagePu(j);
      double vm = feeder.voltageBase(j) * Math.sqrt(s.v[j]);
      double outside = Math.max(range.least() - vm, vm - range.most());
      double overload = length(s.p[j], s.q[j]) / ratings[j] - 1;
      worst = Math.max(worst, Math.max(outside / FAR_PU, overload / FAR_OVERLOAD));
    }
    return worst;
  }

  /** How far the tangent goes before it meets a limit that now holds. */
  private double firstLimit(Continuation path) {
    double first = Double.POSITIVE_INFINITY;
    if (!study.allowed().apply()) {
      return first;
    }
    State s = path.state();
    State d = path.tangent();
    double[] sourceMw = new double[feeder.roots()];
    double[] sourceSlope = new double[feeder.roots()];
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      Range range = study.allowed().voltagePu(j);
      double v = Math.max(d.v[j] < 0 ? range.least() : range.most(), 0) / feeder.voltageBase(j);
      first = sooner(first, (v * v - s.v[j]) / d.v[j]);
      if (Double.isFinite(ratings[j])) {
        first = sooner(first, (ratings[j] - length(s.p[j], s.q[j])) / length(d.p[j], d.q[j]));
      }
      if (feeder.parent(j) < feeder.roots()) {
        sourceMw[feeder.parent(j)] += s.p[j];
        sourceSlope[feeder.parent(j)] += d.p[j];
      }
    }
    for (Unit unit : study.units()) {
      int j = unit.node();
      if (unit.source() && sourceSlope[j] > 0) {
        first = sooner(first, (study.output(unit, true).most() - sourceMw[j]) / sourceSlope[j]);
      }
    }
    return first;
  }

  private static double length(double p, double q) {
    return Math.sqrt(p * p + q * q);
  }

  private static double sooner(double first, double other) {
    return other > 0 && other < first ? other : first;
  }
}
