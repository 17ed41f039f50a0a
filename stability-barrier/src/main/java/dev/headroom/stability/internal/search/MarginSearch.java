package dev.headroom.stability.internal.search;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.internal.Deadline;
import dev.headroom.opf.Opf;
import dev.headroom.opf.OpfResult;
import dev.headroom.opf.Session;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Barrier.Kind;
import dev.headroom.stability.Stability;
import dev.headroom.stability.internal.barrier.VsiaTerm;
import dev.headroom.stability.internal.search.Trial.Origin;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves a study under a barrier. Where a margin is required, it seeks the smallest weight that
 * keeps it, each solve starting from the last.
 */
public final class MarginSearch {
  private static final int MOST_SOLVES = 30;

  /** How far the margin may exceed the required one, as a share of it. */
  private static final double BAND = 0.01;

  private final Opf bare;

  /** The floor on VSIA, or NaN. */
  private final double floor;

  /** The study with its floor. */
  private final Opf opf;

  private final Session session;
  private final Deadline deadline;

  /** NaN if only stability is required. */
  private final double required;

  private int iterations;

  /** The trial with the largest margin, or failing that one that converged. */
  private @Nullable Trial nearest;

  public MarginSearch(Opf bare, double floor, Session session, double requiredPercent) {
    this.bare = bare;
    this.floor = floor;
    opf = Double.isNaN(floor) ? bare : bare.with(VsiaTerm.floor(floor));
    this.session = session;
    required = requiredPercent;
    deadline = new Deadline(opf.timeLimit());
  }

  public Finding run(Kind kind, double leastWeight) {
    Trial first = solve(kind, leastWeight, Origin.GIVEN);
    OpfResult plain = leastWeight == 0 && Double.isNaN(floor) ? first.result() : null;
    if (plain == null && first.result().status() == Status.FAILED) {
      // Far from feasibility a barrier's domain can hide a conflict between the other limits.
      plain = solve(bare, kind, 0);
      first =
          hopeless(plain)
              ? Trial.of(kind, leastWeight, leastWeight, Origin.GIVEN, plain, required)
              : first;
    }
    Trial chosen = first;
    if (!Double.isNaN(required) && !keeps(first) && !hopeless(first.result())) {
      Trial found = search(kind, first);
      if (found == null && kind == Kind.VSIA) {
        Trial exact = leastWeight == 0 ? first : solve(Kind.EXACT, leastWeight, Origin.GIVEN);
        found = keeps(exact) ? exact : search(Kind.EXACT, exact);
      }
      if (found == null && opf.variesLoad() && nearest != null) {
        found = searchCap(nearest);
      } else if (found != null && opf.variesLoad() && jumped(first, found)) {
        session.forget();
        Trial capped = searchCap(first);
        found =
            capped != null && capped.result().objective() < found.result().objective()
                ? capped
                : found;
      }
      chosen = found != null ? found : nearest != null ? nearest : first;
    }
    Verdict verdict = new Verdict(kind, required, floor);
    return verdict.on(chosen, plain, iterations, deadline);
  }

  /** Whether the weight only switched to another local optimum, with more margin and less load. */
  private boolean jumped(Trial first, Trial found) {
    return found.keptPercent() > 2 * aim()
        && found.result().loadScale() < 0.99 * first.result().loadScale();
  }

  private static boolean hopeless(OpfResult result) {
    return result.unbounded()
        || result.status() == Status.INFEASIBLE
        || result.status() == Status.COLLAPSED;
  }

  private @Nullable Trial search(Kind kind, Trial first) {
    double guess = firstWeight(kind, first);
    if (kind == Kind.EXACT && !(first.keptPercent() > 1)) {
      // Next to the pole of the exact barrier, Newton's method only doubles its distance a step.
      session.forget();
    }
    return narrow(
        new WeightBracket(first, guess, aim()),
        weight -> solve(kind, weight, Origin.WEIGHT_SEARCH));
  }

  /**
   * Reverse flows can make a barrier favour more load. Less load always has more margin, so the
   * last resort keeps the barrier of a trial and caps its load scale.
   */
  private @Nullable Trial searchCap(Trial from) {
    Kind kind = from.kind();
    double scale = from.result().loadScale();
    if (!(scale > 0)) {
      return null;
    }
    Trial uncapped = Trial.of(kind, from.weight(), 0, Origin.GIVEN, from.result(), required);
    return narrow(
        new WeightBracket(uncapped, aim() / 100, aim()),
        tightness -> {
          OpfResult result =
              solve(opf.withMaxLoadScale(scale / (1 + tightness)), kind, from.weight());
          return note(
              Trial.of(kind, from.weight(), tightness, Origin.CAP_SEARCH, result, required));
        });
  }

  private double aim() {
    return Math.max(required * (1 + 0.4 * BAND), 1e-3);
  }

  private @Nullable Trial narrow(WeightBracket bracket, DoubleFunction<Trial> attempt) {
    for (int solves = 0;
        solves < MOST_SOLVES && !bracket.closed() && !deadline.passed();
        solves++) {
      Trial trial = attempt.apply(bracket.next());
      if (keeps(trial) && trial.keptPercent() <= aim() * (1 + 0.6 * BAND)) {
        return trial;
      }
      bracket.add(trial, keeps(trial));
    }
    return bracket.best();
  }

  /**
   * When load is maximised, the weight at which the penalty's slope along the load's own path
   * balances the objective's, at the point that has the margin. With no generator to move, that is
   * the answer.
   */
  private double firstWeight(Kind kind, Trial first) {
    OpfResult result = first.result();
    OperatingPoint point = result.point().orElse(null);
    if (point == null) {
      return Math.max(2 * first.weight(), 0.01);
    }
    int lines = Math.max(1, point.feeder().lineCount());
    double weight = Double.NaN;
    if (opf.maximisesLoad() && point.stable()) {
      double factor = (100 + first.marginPercent()) / (100 + aim());
      double half = (1 - factor) / 100;
      double change =
          index(kind, point.scaled(factor - half)) - index(kind, point.scaled(factor + half));
      weight = 2 * half * result.loadScale() / (lines * change);
    }
    if (!(weight > 0 && Double.isFinite(weight))) {
      double worth = opf.maximisesLoad() ? 0 : Math.abs(result.price(0)) * point.loadMw();
      double size = Math.max(Math.abs(result.objective()), Double.isNaN(worth) ? 0 : worth);
      weight = 0.3 * Math.max(size, 1e-3 * Math.abs(point.loadMw()) + 1e-9) / lines;
    }
    return Math.max(weight, 1.01 * first.weight());
  }

  private static double index(Kind kind, Optional<OperatingPoint> point) {
    return point
        .map(Stability::of)
        .map(s -> kind == Kind.VSIA ? s.vsia() : s.vsi())
        .orElse(Double.NaN);
  }

  private Trial solve(Kind kind, double weight, Origin origin) {
    return note(Trial.of(kind, weight, weight, origin, solve(opf, kind, weight), required));
  }

  private OpfResult solve(Opf study, Kind kind, double weight) {
    Opf penalised = weight > 0 ? study.with(Barrier.penalty(kind, weight)) : study;
    OpfResult result = session.solve(penalised.withTimeLimit(deadline.remaining()));
    iterations += result.iterations();
    return result;
  }

  private Trial note(Trial trial) {
    if (trial.solved()
        && (nearest == null || !nearest.stable() || trial.keptPercent() > nearest.keptPercent())) {
      nearest = trial;
    }
    return trial;
  }

  private boolean keeps(Trial trial) {
    return trial.keeps(required);
  }
}
