package dev.headroom.stability.internal.search;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.internal.attempt.Attempt;
import dev.headroom.internal.attempt.Ending;
import dev.headroom.opf.Opf;
import dev.headroom.opf.OpfResult;
import dev.headroom.opf.Session;
import dev.headroom.stability.Barrier.Kind;
import dev.headroom.stability.Stability;
import dev.headroom.stability.internal.barrier.StressedStates;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves a study under a barrier, by a list of attempts. Whatever steers a solve, only the margin
 * that continuation finds at its point counts.
 */
public final class MarginSearch {
  private final Trials trials;
  private final Opf study;
  private final Request request;

  /** The solve with the request's own weight and floor. */
  private final Trial first;

  private @Nullable OpfResult unconstrained;

  /** The best trial that keeps the margin, where a later attempt may give up less for it. */
  private @Nullable Trial best;

  private MarginSearch(Opf study, Request request, Session session) {
    this.study = study;
    this.request = request;
    trials = new Trials(study, request, session);
    first = trials.solve(new Safeguard.Given());
    unconstrained = request.startsBare() ? first.result() : null;
  }

  public static Finding run(Opf study, Request request, Session session) {
    return new MarginSearch(study, request, session).run();
  }

  private Finding run() {
    List<Attempt<Trial>> attempts =
        List.of(
            new Attempt<>(request.startsBare() ? "no barrier" : "given barrier", this::asGiven),
            new Attempt<>("no barrier", this::withoutBarrier),
            new Attempt<>("barrier weight", this::byWeight),
            new Attempt<>("load cap", () -> capsFirst() ? byCap() : Ending.skipped()),
            new Attempt<>("stressed state", this::byStress),
            new Attempt<>("stressed state with voltages held", this::byHeldStress),
            new Attempt<>("load cap", () -> capsFirst() ? Ending.skipped() : byCap()));
    Trial chosen =
        Attempt.inOrder(Trials.LOG, attempts)
            .or(() -> Optional.ofNullable(best))
            .or(trials::nearest)
            .orElse(first);
    return new Verdict(request, study.choosesOnlyTheLoadScale())
        .on(chosen, unconstrained, trials.iterations, trials.deadline);
  }

  private Ending<Trial> asGiven() {
    boolean done = request.asksMargin() ? first.keeps() : first.solved() || request.startsBare();
    return done || hopeless(first.result())
        ? Ending.settled(first, first::outcome)
        : Ending.open(first::outcome);
  }

  /** Far from feasibility a barrier's domain can hide a conflict between the other limits. */
  private Ending<Trial> withoutBarrier() {
    if (request.startsBare() || first.solved()) {
      return Ending.skipped();
    }
    unconstrained = trials.solve(study);
    Trial bare = new Trial(request, new Safeguard.Given(), unconstrained);
    return hopeless(bare.result()) || !request.asksMargin()
        ? Ending.settled(hopeless(bare.result()) ? bare : first, bare::outcome)
        : Ending.open(bare::outcome);
  }

  /** The stressed state starts best from VSIA's answer, so this comes first for it too. */
  private Ending<Trial> byWeight() {
    Kind kind = request.kind() == Kind.EXACT ? Kind.EXACT : Kind.VSIA;
    if (beyondTheMargin() && study.variesLoad()) {
      return Ending.open(() -> "loads that yield to the voltage hide the nose from a penalty");
    }
    if (kind == Kind.VSIA && first.result().point().filter(MarginSearch::lacksVsia).isPresent()) {
      return Ending.open(() -> "VSIA does not exist at this stable point, so it cannot steer");
    }
    return weigh(new WeightSearch(trials, kind).from(first), request.kind() != Kind.STRESS);
  }

  private Ending<Trial> byStress() {
    StressSearch search = new StressSearch(trials, false);
    Trial plain = search.plain(first);
    return first.result().unbounded() && plain.result().unbounded()
        ? Ending.settled(plain, plain::outcome)
        : weigh(search.raisedFrom(plain), true);
  }

  private Ending<Trial> byHeldStress() {
    if (StressedStates.controlledNodes(study.feeder()).length == 0) {
      return Ending.skipped();
    }
    StressSearch search = new StressSearch(trials, true);
    return weigh(search.raisedFrom(search.plain(first)), true);
  }

  /** Less load always has more margin, even where reverse flows make a barrier favour more. */
  private Ending<Trial> byCap() {
    if (!study.variesLoad()) {
      return Ending.skipped();
    }
    if (best != null) {
      // The session has jumped to another local optimum.
      trials.session.forget();
    }
    Trial from = best != null ? first : trials.nearest().orElse(first);
    boolean exact = study.choosesOnlyTheLoadScale() && request.kind() != Kind.STRESS;
    return weigh(CapSearch.from(trials, from), exact || !capsFirst());
  }

  /** A cap is the very answer if nothing else is chosen, and a good start from beyond the nose. */
  private boolean capsFirst() {
    return study.choosesOnlyTheLoadScale() || beyondTheMargin();
  }

  /** Whether the first solve only has its load because that falls with the voltage. */
  private boolean beyondTheMargin() {
    return YieldingLoads.in(study.feeder())
        && (first.result().unbounded() || first.marginPercent() < 0);
  }

  /** Keeps what an attempt found if it is the best, and settles if no margin is left to spare. */
  private Ending<Trial> weigh(Optional<Trial> outcome, boolean maySettle) {
    if (outcome.isEmpty()) {
      return Ending.open(() -> "the margin was not reached");
    }
    Trial found = outcome.get();
    if (best == null || found.result().objective() <= best.result().objective()) {
      best = found;
    }
    return maySettle && found.onTarget()
        ? Ending.settled(best, found::outcome)
        : Ending.open(found::outcome);
  }

  /** On a tree a φ turns negative only next to collapse, where a weight still leads away. */
  private static boolean lacksVsia(OperatingPoint point) {
    return !point.feeder().radial() && point.stable() && Double.isNaN(Stability.of(point).vsia());
  }

  /**
   * Whether no barrier can help. A load that falls with its voltage may grow for ever in the
   * study's equations, but not in the margin's.
   */
  private boolean hopeless(OpfResult result) {
    return (result.unbounded() && !(request.asksMargin() && YieldingLoads.in(study.feeder())))
        || result.status() == Status.INFEASIBLE
        || result.status() == Status.COLLAPSED;
  }
}
