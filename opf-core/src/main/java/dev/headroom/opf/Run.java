package dev.headroom.opf;

import dev.headroom.internal.Text;
import dev.headroom.internal.solver.Outcome.End;
import dev.headroom.opf.Finding.Found;

/** How one run of an engine on a study's own problem ended. */
sealed interface Run {
  /** What happened, for the log. */
  String describe();

  /** At an optimum that the power flow confirms. */
  record Stable(Found found) implements Run {
    @Override
    public String describe() {
      return "a stable optimum" + details(found);
    }
  }

  /** At an optimum beyond collapse. */
  record Unstable(Found found) implements Run {
    @Override
    public String describe() {
      return "an unstable optimum" + details(found);
    }
  }

  /** With no optimum. */
  record Stopped(End end, int iterations) implements Run {
    @Override
    public String describe() {
      return "the engine " + end.phrase + " after " + iterations + " iterations";
    }
  }

  private static String details(Found found) {
    return " of "
        + Text.digits(found.optimum().objective(), 8)
        + " in "
        + found.optimum().outcome.iterations
        + " iterations";
  }
}
