package dev.headroom.opf;

import dev.headroom.internal.Deadline;
import dev.headroom.internal.opf.Formulation;
import dev.headroom.internal.opf.Optimum;
import dev.headroom.internal.opf.Study;
import dev.headroom.internal.opf.WarmStart;
import dev.headroom.internal.solver.InteriorPoint;
import dev.headroom.internal.solver.Multipliers;
import dev.headroom.internal.solver.Outcome;
import dev.headroom.internal.solver.Problem;
import dev.headroom.internal.solver.Sqp;
import dev.headroom.internal.solver.Workspace;
import dev.headroom.opf.Conclusion.Found;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs the engines for one solve, within its time, and counts their iterations. */
final class Engines {
  /** How an engine steps. */
  enum Pace {
    USUAL,
    CAUTIOUS
  }

  private final Workspace workspace;
  final Deadline deadline;
  private int iterations;

  Engines(Workspace workspace, Deadline deadline) {
    this.workspace = workspace;
    this.deadline = deadline;
  }

  int iterations() {
    return iterations;
  }

  /** Solves from the problem's start alone. */
  Run cold(Formulation formulation, Engine engine, Pace pace) {
    return judge(formulation, engine, run(formulation.problem, engine, null, pace));
  }

  /** Solves with the multipliers of an earlier optimum too. */
  Run warm(Formulation formulation, Engine engine, Multipliers earlier) {
    return judge(formulation, engine, run(formulation.problem, engine, earlier, Pace.USUAL));
  }

  /** Solves a study from an earlier answer, unless that is no meaningful start for it. */
  Optional<Run> warm(Study study, Engine engine, WarmStart earlier) {
    return earlier.formulate(study).map(next -> warm(next, engine, earlier.multipliers()));
  }

  /** Solves a problem that only explains another: by interior point, and cautiously if need be. */
  Outcome auxiliary(Formulation formulation) {
    Outcome outcome = run(formulation.problem, Engine.INTERIOR_POINT, null, Pace.USUAL);
    return outcome.converged()
        ? outcome
        : run(formulation.problem, Engine.INTERIOR_POINT, null, Pace.CAUTIOUS);
  }

  private static Run judge(Formulation formulation, Engine engine, Outcome outcome) {
    Found found = outcome.converged() ? new Found(new Optimum(formulation, outcome), engine) : null;
    return new Run(outcome.end, outcome.iterations, found);
  }

  private Outcome run(Problem problem, Engine engine, @Nullable Multipliers earlier, Pace pace) {
    boolean cautious = pace == Pace.CAUTIOUS;
    Outcome outcome =
        engine == Engine.SQP
            ? Sqp.solve(problem, workspace, cautious, deadline)
            : InteriorPoint.solve(problem, workspace, earlier, cautious, deadline);
    iterations += outcome.iterations;
    return outcome;
  }
}
