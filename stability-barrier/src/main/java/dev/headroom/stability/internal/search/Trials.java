package dev.headroom.stability.internal.search;

import dev.headroom.internal.Deadline;
import dev.headroom.internal.attempt.Log;
import dev.headroom.opf.Opf;
import dev.headroom.opf.OpfResult;
import dev.headroom.opf.Session;
import dev.headroom.stability.internal.barrier.VsiaTerm;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** The solves of one search. Each starts from the last, and all share the study's time limit. */
final class Trials {
  static final Log LOG = new Log("dev.headroom.stability");

  /** A secant needs about five. The rest is for bisection where the margin has a kink or a jump. */
  private static final int MOST_SOLVES = 30;

  /**
   * Where the margin jumps, bisection ends on the very edge, and rounding a set-point could lose
   * it. So the answer is taken at this factor on the strength.
   */
  private static final double CLEAR_OF_JUMP = 1.005;

  final Opf study;
  final Request request;
  final Deadline deadline;
  final Session session;
  int iterations;
  private @Nullable Trial nearest;

  Trials(Opf study, Request request, Session session) {
    this.study = study;
    this.request = request;
    this.session = session;
    deadline = new Deadline(study.timeLimit());
  }

  /** The trial with the largest margin, or failing that one that converged. */
  Optional<Trial> nearest() {
    return Optional.ofNullable(nearest);
  }

  Trial solve(Safeguard lever) {
    Opf floored = request.hasFloor() ? study.with(VsiaTerm.floor(request.floor())) : study;
    Trial trial =
        new Trial(request, lever, solve(lever.penalty(request).penalise(lever.constrain(floored))));
    if (trial.searched()) {
      LOG.debug(() -> "  " + lever.describe() + ": " + trial.outcome());
    }
    if (trial.solved()
        && (nearest == null || !nearest.stable() || trial.keptPercent() > nearest.keptPercent())) {
      nearest = trial;
    }
    return trial;
  }

  /** The trial of the least strength found that keeps the margin. */
  Optional<Trial> narrow(Bracket bracket, DoubleFunction<Trial> atStrength) {
    for (int solves = 0;
        solves < MOST_SOLVES && !bracket.closed() && !deadline.passed();
        solves++) {
      double strength = bracket.next();
      Trial trial = atStrength.apply(strength);
      if (trial.onTarget()) {
        return Optional.of(trial);
      }
      bracket.add(strength, trial);
    }
    if (Double.isNaN(bracket.jump()) || deadline.passed()) {
      return bracket.best();
    }
    return Optional.of(atStrength.apply(CLEAR_OF_JUMP * bracket.jump()))
        .filter(Trial::keeps)
        .or(bracket::best);
  }

  /** Solves a study as it is, with no safeguard and no floor. */
  OpfResult solve(Opf opf) {
    OpfResult result = session.solve(opf.withTimeLimit(deadline.remaining()));
    iterations += result.iterations();
    return result;
  }
}
