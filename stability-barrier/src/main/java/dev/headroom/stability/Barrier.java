package dev.headroom.stability;

import dev.headroom.network.InputException;
import dev.headroom.opf.Opf;
import dev.headroom.opf.Session;
import dev.headroom.plugin.Plugin;
import dev.headroom.stability.internal.barrier.ExactTerm;
import dev.headroom.stability.internal.barrier.VsiaTerm;
import dev.headroom.stability.internal.index.Radial;
import dev.headroom.stability.internal.search.MarginSearch;
import dev.headroom.stability.internal.search.Request;

/**
 * How an OPF is kept away from voltage collapse: immutable, and safe to share between threads.
 *
 * <p>With nothing else set, a barrier finds the smallest weight whose answer keeps a load margin of
 * 5%. Setting a weight or a floor turns that search off, unless a margin is set too. Whatever is
 * set, an unstable point is never an answer, except under {@link #none}.
 */
public final class Barrier {
  private static final double DEFAULT_MARGIN_PERCENT = 5;

  private static final String NO_WEIGHT =
      "the stressed state has no weight: it takes a load margin";

  /** The function that is penalised. */
  public enum Kind {
    /** −Σ ln φ_j: convex and cheap, but finite at collapse. */
    VSIA,
    /** −Σ ln D_j: infinite at collapse. For balanced radial networks only. */
    EXACT,
    /** Nothing: the unconstrained OPF. */
    NONE,
    /** No penalty: a second state, at the load plus its margin, must exist. For any network. */
    STRESS
  }

  // NaN where not set.
  private final Kind kind;
  private final double weight;
  private final double minVsia;
  private final double minMarginPercent;

  private Barrier(Kind kind, double weight, double minVsia, double minMarginPercent) {
    this.kind = kind;
    this.weight = weight;
    this.minVsia = minVsia;
    this.minMarginPercent = minMarginPercent;
  }

  /** A barrier of that kind, with nothing set. */
  public static Barrier of(Kind kind) {
    return new Barrier(kind, Double.NaN, Double.NaN, Double.NaN);
  }

  /** The VSIA barrier. Where no weight reaches the margin, it goes on with the stressed state. */
  public static Barrier vsia() {
    return of(Kind.VSIA);
  }

  /** The exact barrier, for balanced radial networks. */
  public static Barrier exact() {
    return of(Kind.EXACT);
  }

  /** The stressed state. It costs more than a penalty, and gives the most load at the margin. */
  public static Barrier stress() {
    return of(Kind.STRESS);
  }

  /** No barrier. An unstable optimum is returned, with a warning. */
  public static Barrier none() {
    return of(Kind.NONE);
  }

  /** With this weight on the penalty; beside a margin, with at least this weight. */
  public Barrier withWeight(double weight) {
    check("weight", weight, 0);
    if (kind == Kind.STRESS) {
      throw new InputException(NO_WEIGHT);
    }
    return new Barrier(kind, weight, minVsia, minMarginPercent);
  }

  /** With the constraint that VSIA is at least this. */
  public Barrier withMinVsia(double minVsia) {
    check("VSIA floor", minVsia, Double.NEGATIVE_INFINITY);
    return new Barrier(kind, weight, minVsia, minMarginPercent);
  }

  /** With the smallest weight whose answer keeps this load margin. */
  public Barrier withMinMargin(double percent) {
    check("load margin", percent, 0);
    return new Barrier(kind, weight, minVsia, percent);
  }

  private void check(String name, double value, double least) {
    if (kind == Kind.NONE) {
      throw new InputException("a " + name + " needs a barrier, and the barrier is none");
    }
    if (!(Double.isFinite(value) && value >= least)) {
      String allowed = least == 0 ? "zero or more" : "finite";
      throw new InputException("the " + name + " must be " + allowed + ", not " + value);
    }
  }

  /** The kind that was asked for. */
  public Kind kind() {
    return kind;
  }

  /** The load margin that answers keep, or NaN if none is required. */
  public double minMarginPercent() {
    boolean unset = Double.isNaN(weight) && Double.isNaN(minVsia);
    boolean byDefault = kind == Kind.STRESS || (kind != Kind.NONE && unset);
    return Double.isNaN(minMarginPercent) && byDefault ? DEFAULT_MARGIN_PERCENT : minMarginPercent;
  }

  /**
   * Solves a study. Its time limit covers the whole search.
   *
   * @throws InputException for the exact barrier, if the network has loops or phases
   * @see Opf#solve
   */
  public Answer solve(Opf opf) {
    return solve(opf, new Session());
  }

  /** Solves a study, starting from the session's last answer. */
  public Answer solve(Opf opf, Session session) {
    if (kind == Kind.EXACT) {
      Radial.require(opf.feeder(), "the exact barrier");
    }
    return new Answer(MarginSearch.run(opf, request(), session));
  }

  /**
   * Gives the answer of {@link #solve(Opf)}, whatever the session solved before. A warm start is
   * trusted only where no other start could have led elsewhere; any other study is solved cold.
   */
  public Answer solveRepeatably(Opf opf, Session session) {
    boolean warm = session.isWarm();
    Answer answer = solve(opf, session);
    if (warm && !answer.unique()) {
      session.forget();
      answer = solve(opf, session);
    }
    if (!answer.unique()) {
      session.forget();
    }
    return answer;
  }

  Request request() {
    return new Request(kind, Double.isNaN(weight) ? 0 : weight, minVsia, minMarginPercent());
  }

  /**
   * The bare penalty, for use with {@link Opf#with}. Nothing then judges the answer but the caller.
   */
  public static Plugin penalty(Kind kind, double weight) {
    return switch (kind) {
      case VSIA -> VsiaTerm.penalty(weight);
      case EXACT -> ExactTerm.penalty(weight);
      case NONE -> model -> {};
      case STRESS -> throw new InputException(NO_WEIGHT);
    };
  }
}
