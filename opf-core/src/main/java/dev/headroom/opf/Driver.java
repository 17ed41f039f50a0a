package dev.headroom.opf;

import dev.headroom.flow.Status;
import dev.headroom.internal.Deadline;
import dev.headroom.internal.attempt.Attempt;
import dev.headroom.internal.attempt.Ending;
import dev.headroom.internal.attempt.Log;
import dev.headroom.internal.opf.ColdStart;
import dev.headroom.internal.opf.Formulation;
import dev.headroom.internal.opf.IdealSupply;
import dev.headroom.internal.opf.Optimum;
import dev.headroom.internal.opf.Runaway;
import dev.headroom.internal.opf.Start;
import dev.headroom.internal.opf.Study;
import dev.headroom.internal.opf.TieBreak;
import dev.headroom.internal.opf.WarmStart;
import dev.headroom.internal.opf.WarmStarts;
import dev.headroom.internal.solver.Outcome;
import dev.headroom.internal.solver.Outcome.End;
import dev.headroom.internal.solver.Workspace;
import dev.headroom.network.Feeder;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import dev.headroom.opf.Conclusion.Found;
import dev.headroom.opf.Conclusion.Refusal;
import dev.headroom.opf.Engines.Pace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One solve, as a list of attempts from the cheapest to the most careful. */
final class Driver {
  static final Log LOG = new Log("dev.headroom.opf");

  /** The most nodes at which SQP, which is dense, is an automatic second try. */
  private static final int SMALL = 200;

  /** A warm start's tolerances mean little at a load scale under this share of its size. */
  private static final double LEAST_WARM_SCALE = 0.01;

  private final Study study;
  private final Opf opf;
  private final Engine chosen;
  private final Engines engines;
  private final Deadline deadline;

  /** The runs so far that did not start warm, and did not settle the study. */
  private final List<Run> runs = new ArrayList<>();

  private @Nullable Start cold;

  /** That the loads collapse the network, where varying them might yet have prevented it. */
  private Optional<Refusal> collapse = Optional.empty();

  Driver(Opf opf, Workspace workspace) {
    this(opf, opf.question, new Engines(workspace, new Deadline(opf.timeLimit())));
  }

  private Driver(Opf opf, OpfCase asked, Engines engines) {
    this.opf = opf;
    this.engines = engines;
    deadline = engines.deadline;
    study = opf.study(asked);
    chosen = opf.options.engine;
  }

  /** Settles the study, from an earlier answer if that serves. */
  Conclusion solve(WarmStarts earlier) {
    List<Attempt<Conclusion>> quick =
        List.of(
            new Attempt<>("growing load", this::growingLoad),
            new Attempt<>("warm start", () -> warmStart(earlier.nearest(study))));
    return Diagnosis.unlessRunaway(Attempt.inOrder(LOG, quick).orElseGet(this::solveCold));
  }

  private Conclusion solveCold() {
    List<Attempt<Conclusion>> attempts =
        List.of(
            new Attempt<>("cold start", this::coldStart),
            new Attempt<>("flat start", this::flatStart),
            new Attempt<>("high-voltage solution", this::highVoltageSolution),
            new Attempt<>("short steps", this::shortStepsFromUnstable));
    List<Attempt<Conclusion>> rescue =
        List.of(
            new Attempt<>("collapse test", this::collapseTest),
            new Attempt<>("least violation", () -> leastViolation(study)),
            new Attempt<>("priced losses", this::pricedLosses),
            new Attempt<>("rounded laws", this::roundedLaws),
            new Attempt<>("interior point again", this::interiorPointAgain),
            new Attempt<>("SQP", this::sqp),
            new Attempt<>("least violation near the start", this::leastViolationNearby));
    Conclusion conclusion =
        Attempt.inOrder(LOG, attempts)
            .or(() -> Attempt.inOrder(LOG, opf.options.rescue ? rescue : List.of()))
            .orElseGet(this::giveUp);
    if (conclusion instanceof Found found && found.stable()) {
      Found accurate = Improvements.withOwnSizes(found, engines);
      return opf.options.otherStarts ? Improvements.fromOtherStarts(accurate, engines) : accurate;
    }
    return conclusion;
  }

  /** The result of a finding, with all that its reader should be told. */
  OpfResult result(Conclusion conclusion) {
    Feeder solved = conclusion instanceof Found at ? at.optimum().point.feeder() : study.feeder();
    List<Notice> notices = new ArrayList<>(solved.notices());
    notices.addAll(opf.question.notices);
    if (study.allowed().apply()) {
      notices.addAll(study.network().notices(NoteKind.LIMIT_WARNING));
    }
    notices.addAll(study.goal().notices(study.network()));
    if (!(conclusion instanceof Found found)) {
      notices.addAll(((Refusal) conclusion).advice());
      return new OpfResult((Refusal) conclusion, notices, effort(chosen));
    }
    if (chosen == Engine.SQP && found.engine() != chosen) {
      notices.add(
          Notice.of(
              "other-engine",
              "The SQP engine "
                  + firstEnd().phrase
                  + ", so the interior-point engine gave this answer."));
    }
    if (TieBreak.isIn(found.optimum().formulation.study)) {
      notices.add(
          Notice.of(
              "tie-break",
              "Too many dispatches serve about the same load, so a small price on losses chose among"
                  + " them. Another may serve slightly more."));
    }
    if (!found.stable()) {
      notices.add(
          Notice.of(
              "unstable",
              "This point is unstable: it lies at or beyond voltage collapse, and the feeder cannot be"
                  + " operated there."));
    }
    return new OpfResult(found.optimum(), notices, effort(found.engine()));
  }

  private OpfResult.Effort effort(Engine engine) {
    return new OpfResult.Effort(engine, engines.iterations(), deadline.elapsedMillis());
  }

  private Ending<Conclusion> growingLoad() {
    return study.growsLoad() && !study.growth().hasLoad(!study.goal().loads().shared())
        ? refuse(Diagnosis.unbounded("there is no load to grow"))
        : Ending.skipped();
  }

  private Ending<Conclusion> warmStart(@Nullable WarmStart earlier) {
    Run run = earlier == null ? null : engines.warm(study, chosen, earlier).orElse(null);
    if (earlier == null || run == null) {
      return Ending.skipped();
    }
    Found found = run.stable().orElse(null);
    if (found == null) {
      return Ending.open(run::describe);
    }
    double least = LEAST_WARM_SCALE * earlier.start().scaleSize();
    boolean small = study.growsLoad() && found.optimum().loadScale() < least;
    return small || !found.optimum().proof().accurate()
        ? Ending.open(() -> run.describe() + ", too small for the earlier solve's tolerances")
        : Ending.settled(found, run::describe);
  }

  private Ending<Conclusion> coldStart() {
    boolean unchecked =
        !study.allowed().apply()
            && study.plugins().isEmpty()
            && Double.isInfinite(study.mostScale());
    if (cold().kind() == Start.Kind.ENDLESS && study.growsLoad() && unchecked) {
      return refuse(Diagnosis.endless(study));
    }
    Optional<Runaway> sinking = unchecked ? Runaway.certain(study, cold()) : Optional.empty();
    if (sinking.isPresent()) {
      return refuse(Diagnosis.unbounded(sinking.get(), study));
    }
    Run run = engines.cold(Formulation.of(study, cold()), chosen, Pace.USUAL);
    return run.end() == End.DIVERGED || run.end() == End.OUT_OF_TIME
        ? refuse(Diagnosis.failure(study, run.end(), engines.iterations()))
        : note(run);
  }

  /** A power flow can lie outside the domain of a plugin's term. */
  private Ending<Conclusion> flatStart() {
    return outsideDomain() ? fromCold(chosen, Pace.USUAL) : Ending.skipped();
  }

  /**
   * An unstable optimum may be spurious: a lateral that the objective hardly feels can end on its
   * low-voltage solution. So start again from the high-voltage one.
   */
  private Ending<Conclusion> highVoltageSolution() {
    Found unstable = unstable().orElse(null);
    Formulation twin = unstable == null ? null : unstable.optimum().fromStableTwin().orElse(null);
    if (unstable == null || twin == null) {
      return Ending.skipped();
    }
    if (!twin.problem.variables.contain(twin.problem.start())
        && unstable.optimum().proof().global()) {
      return Ending.settled(unstable, () -> "it breaks a limit, and nothing is better");
    }
    Run run = engines.warm(twin, chosen, unstable.optimum().outcome.multipliers());
    return run.unstable().isPresent() ? Ending.settled(unstable, run::describe) : note(run);
  }

  private Ending<Conclusion> shortStepsFromUnstable() {
    Found unstable = unstable().orElse(null);
    if (unstable == null) {
      return Ending.skipped();
    }
    Run run = engines.cold(Formulation.of(study, usable()), chosen, Pace.CAUTIOUS);
    return Ending.settled(run.stable().orElse(unstable), run::describe);
  }

  private Ending<Conclusion> collapseTest() {
    if (cold().kind() != Start.Kind.FLAT) {
      return Ending.skipped();
    }
    collapse = Diagnosis.collapse(study, engines);
    if (collapse.isEmpty()) {
      return Ending.open(() -> "no collapse was found");
    }
    // A varied load may be what makes a power flow possible, as new generation can be.
    return study.goal().loads().mayVanish()
        ? Ending.open(() -> "no power flow exists without the varied load")
        : refuse(collapse.get());
  }

  /** An elastic solve either shows that the limits conflict, or gives a start that meets them. */
  private Ending<Conclusion> leastViolation(Study within) {
    Optional<Refusal> conflict = Optional.empty();
    List<Start> starts = new ArrayList<>(List.of(usable()));
    for (int k = 0; k < starts.size(); k++) {
      Formulation elastic = Formulation.elastic(within, starts.get(k));
      Outcome least = engines.auxiliary(elastic);
      Optional<Refusal> found =
          least.converged() ? Diagnosis.conflict(study, elastic, least) : Optional.empty();
      if (least.converged() && found.isEmpty()) {
        return fromFeasible(Formulation.of(study, elastic.startAt(least.x)));
      }
      conflict = conflict.or(() -> found);
      // The least violation is a local one too, unless it is the plain lack of voltage or capacity.
      if (k == 0 && !found.map(Diagnosis::isOverload).orElse(false)) {
        starts.addAll(ColdStart.others(study));
      }
    }
    return conflict.isPresent()
        ? refuse(collapse.orElse(conflict.get()))
        : Ending.open(() -> "it was not found");
  }

  /** Loads that yield to the voltage can lessen an overvoltage without end. A cap ends that. */
  private Ending<Conclusion> leastViolationNearby() {
    return study.growsLoad() && Double.isInfinite(study.mostScale()) && unstable().isEmpty()
        ? leastViolation(study.with(study.allowed(), usable().scaleSize(), study.plugins()))
        : Ending.skipped();
  }

  private Ending<Conclusion> fromFeasible(Formulation feasible) {
    Optional<String> endless = IdealSupply.in(study);
    if (endless.isPresent()) {
      return refuse(Diagnosis.unbounded(endless.get()));
    }
    Run run = engines.cold(feasible, chosen, Pace.USUAL);
    if (run.stable().isEmpty()) {
      runs.add(run);
      run = engines.cold(feasible, chosen, Pace.CAUTIOUS);
    }
    return note(run);
  }

  private Ending<Conclusion> pricedLosses() {
    if (!study.goal().loads().varies() || unstable().isPresent()) {
      return Ending.skipped();
    }
    Run priced = engines.cold(Formulation.of(TieBreak.in(study), usable()), chosen, Pace.USUAL);
    Optimum near = priced.stable().map(Found::optimum).orElse(null);
    if (near == null) {
      return Ending.open(priced::describe);
    }

    Optional<Run> plain = engines.warm(study, chosen, WarmStart.of(near));
    return note(plain.filter(run -> run.stable().isPresent()).orElse(priced));
  }

  /**
   * A corner or a jump in a law can stall an engine. Without them it finds a start, or an answer.
   */
  private Ending<Conclusion> roundedLaws() {
    boolean sharp =
        study.feeder().ports().further().stream()
            .anyMatch(port -> !port.law().rounded().equals(port.law()));
    if (!sharp || unstable().isPresent()) {
      return Ending.skipped();
    }
    Conclusion rounded = new Driver(opf, opf.question.rounded(), engines).solveCold();
    if (rounded instanceof Found near && near.stable()) {
      Optional<Found> exact =
          engines.warm(study, chosen, WarmStart.of(near.optimum())).flatMap(Run::stable);
      return Ending.settled(exact.orElse(near), () -> exact.isPresent() ? "a start" : "an answer");
    }
    return rounded instanceof Refusal refusal && refusal.status() != Status.FAILED
        ? refuse(refusal)
        : Ending.open(() -> "no stable optimum");
  }

  /** With short steps, unless it is only now the interior-point engine's turn. */
  private Ending<Conclusion> interiorPointAgain() {
    Pace pace = chosen == Engine.INTERIOR_POINT ? Pace.CAUTIOUS : Pace.USUAL;
    return unstable().isPresent() ? Ending.skipped() : fromCold(Engine.INTERIOR_POINT, pace);
  }

  private Ending<Conclusion> sqp() {
    return unstable().isPresent() || chosen == Engine.SQP || study.feeder().size() > SMALL
        ? Ending.skipped()
        : fromCold(Engine.SQP, Pace.USUAL);
  }

  private Conclusion giveUp() {
    boolean diverged = runs.get(runs.size() - 1).end() == End.DIVERGED;
    End end = deadline.passed() ? End.OUT_OF_TIME : diverged ? End.DIVERGED : firstEnd();
    Optional<Conclusion> found = unstable().map(Conclusion.class::cast);
    return found
        .or(() -> collapse)
        .orElseGet(() -> Diagnosis.failure(study, end, engines.iterations()));
  }

  private Ending<Conclusion> fromCold(Engine engine, Pace pace) {
    return note(engines.cold(Formulation.of(study, usable()), engine, pace));
  }

  /** A stable optimum settles the study. Any other run is kept for the attempts that follow. */
  private Ending<Conclusion> note(Run run) {
    if (run.stable().isPresent()) {
      return Ending.settled(run.stable().get(), run::describe);
    }
    runs.add(run);
    return Ending.open(run::describe);
  }

  private static Ending<Conclusion> refuse(Refusal refusal) {
    return Ending.settled(refusal, refusal::message);
  }

  /** The first unstable optimum. */
  private Optional<Found> unstable() {
    return runs.stream().flatMap(run -> run.unstable().stream()).findFirst();
  }

  /** Why the engine stopped, the first time that it could start. */
  private End firstEnd() {
    for (Run run : runs) {
      if (run.found() == null && run.end() != End.OUTSIDE_DOMAIN) {
        return run.end();
      }
    }
    return outsideDomain() ? End.OUTSIDE_DOMAIN : End.STALLED;
  }

  /** Whether some term is not defined at the cold start. */
  private boolean outsideDomain() {
    return runs.get(0).end() == End.OUTSIDE_DOMAIN;
  }

  private Start usable() {
    return outsideDomain() ? ColdStart.flat(study) : cold();
  }

  private Start cold() {
    if (cold == null) {
      cold = ColdStart.of(study);
    }
    return cold;
  }
}
