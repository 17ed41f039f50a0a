package dev.headroom.opf;

import dev.headroom.internal.Text;
import dev.headroom.internal.solver.Outcome.End;
import dev.headroom.opf.Conclusion.Found;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How one run of an engine on a study's own problem ended.
 *
 * @param found null unless the engine converged
 */
record Run(End end, int iterations, @Nullable Found found) {
  /** An optimum that the power flow confirms. */
  Optional<Found> stable() {
    return Optional.ofNullable(found).filter(Found::stable);
  }

  /** An optimum beyond collapse. */
  Optional<Found> unstable() {
    return Optional.ofNullable(found).filter(each -> !each.stable());
  }

  /** What happened, for the log. */
  String describe() {
    if (found == null) {
      return "the engine " + end.phrase + " after " + iterations + " iterations";
    }
    String kind = found.stable() ? "a stable" : "an unstable";
    String objective = Text.digits(found.optimum().objective(), 8);
    return kind + " optimum of " + objective + " in " + iterations + " iterations";
  }
}
