package dev.headroom.opf;

import dev.headroom.internal.opf.ColdStart;
import dev.headroom.internal.opf.Formulation;
import dev.headroom.internal.opf.Optimum;
import dev.headroom.internal.opf.Start;
import dev.headroom.internal.opf.Study;
import dev.headroom.internal.opf.WarmStart;
import dev.headroom.opf.Conclusion.Found;
import dev.headroom.opf.Engines.Pace;
import java.util.Optional;

/** What may still better a stable optimum that was found from a cold start. */
final class Improvements {
  /** Another local optimum must serve this share more: less is the engines' tolerance. */
  private static final double BETTER = 1e-6;

  private Improvements() {}

  /** Solves again where the sizes were so much larger than the answer that it is inaccurate. */
  static Found withOwnSizes(Found found, Engines engines) {
    Optimum optimum = found.optimum();
    Optional<Run> again =
        optimum.proof().accurate()
            ? Optional.empty()
            : engines.warm(optimum.formulation.study, found.engine(), WarmStart.of(optimum));
    again.ifPresent(run -> Driver.LOG.debug(() -> "the answer's own sizes: " + run.describe()));
    return again.flatMap(Run::stable).orElse(found);
  }

  /** Where the most load is not a convex problem, other dispatches may lead to more. */
  static Found fromOtherStarts(Found first, Engines engines) {
    Study study = first.optimum().formulation.study;
    if (!study.goal().loads().shared()
        || !study.plugins().isEmpty()
        || !first.optimum().proof().inexact()) {
      return first;
    }
    Found best = first;
    for (Start other : ColdStart.others(study)) {
      Run run = engines.cold(Formulation.of(study, other), first.engine(), Pace.USUAL);
      Driver.LOG.debug(() -> "another start: " + run.describe());
      Found found = run.stable().orElse(best);
      if (found.optimum().loadScale() > best.optimum().loadScale() * (1 + BETTER)) {
        best = found;
        if (best.optimum().proof().global()) {
          break;
        }
      }
    }
    return best;
  }
}
