package dev.headroom.stability;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.network.Notice;
import dev.headroom.opf.OpfResult;
import dev.headroom.stability.internal.search.Bottlenecks;
import dev.headroom.stability.internal.search.Finding;
import dev.headroom.stability.internal.search.Trial;
import dev.headroom.stability.internal.search.Verdict;
import java.util.List;
import java.util.Optional;

/**
 * The immutable outcome of a study under a {@link Barrier}. A number that does not exist is NaN.
 */
public final class Answer {
  private final Finding finding;
  private final Trial trial;

  Answer(Finding finding) {
    this.finding = finding;
    trial = finding.trial();
  }

  /** How the study ended. */
  public Status status() {
    return finding.status();
  }

  /** What was found, or why nothing was. */
  public String message() {
    return finding.message();
  }

  /** What the user should know of the network and of this answer. */
  public List<Notice> notices() {
    return finding.notices();
  }

  /** The texts of the {@link #notices}. */
  public List<String> warnings() {
    return Notice.texts(notices());
  }

  /** The operating point, if there is an answer. */
  public Optional<OperatingPoint> point() {
    return status().isAnswer() ? trial.result().point() : Optional.empty();
  }

  /** The indices and the verdict of the answer, if there is one. */
  public Optional<Stability> stability() {
    return Optional.ofNullable(finding.stability());
  }

  /** See {@link OpfResult#loadScale}. */
  public double loadScale() {
    return status().isAnswer() ? trial.result().loadScale() : Double.NaN;
  }

  /** The objective, without the barrier's term. */
  public double objective() {
    return status().isAnswer() ? trial.result().objective() : Double.NaN;
  }

  /** See {@link OperatingPoint#loadMarginPercent}. */
  public double loadMarginPercent() {
    return status().isAnswer() ? trial.marginPercent() : Double.NaN;
  }

  /**
   * Whether no point is better at the barrier's weight. Never so with a stressed state or a cap.
   */
  public boolean provenGlobal() {
    return status().isAnswer() && trial.provenGlobal();
  }

  /** Whether every start leads here. A search stops anywhere in its band, so its end does not. */
  boolean unique() {
    return status().isAnswer() && !trial.searched() && trial.result().unique();
  }

  /**
   * The barrier that was used in the end, which may be the stressed state where another was asked
   * for.
   */
  public Barrier.Kind kind() {
    return trial.kind();
  }

  /** The weight of the penalty in the end; 0 if there was none. */
  public double weight() {
    return trial.weight();
  }

  /**
   * The solve at that weight, with its prices and limits. If there is no answer, it is the solve
   * that came nearest to one, and its point was refused.
   */
  public OpfResult details() {
    return trial.result();
  }

  /** What keeps the answer from being better, if there is an answer. */
  public Optional<Bottleneck> bottleneck() {
    return status().isAnswer() ? Optional.of(Bottlenecks.of(trial)) : Optional.empty();
  }

  /** The same study with no barrier, if it was solved on the way. */
  public Optional<Answer> unconstrained() {
    return Optional.ofNullable(finding.unconstrained())
        .map(Verdict::unconstrained)
        .map(Answer::new);
  }

  /** The iterations of all solves. */
  public int iterations() {
    return finding.iterations();
  }

  /** The time taken to compile, solve and verify. */
  public double solveMillis() {
    return finding.solveMillis();
  }
}
