package dev.headroom.stability.internal.search;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Text;
import dev.headroom.opf.OpfResult;
import dev.headroom.stability.Barrier.Kind;

/** One solve, with the margin that continuation finds at its point. */
public final class Trial {
  /** The generation margin is followed this far past the request, to give a secant its slope. */
  private static final double LOOK_AHEAD = 1.05;

  private final Request request;
  private final Safeguard lever;
  private final OpfResult result;
  private final double keptPercent;

  // The generation margin, and how far it was followed.
  private final double ofGeneration;
  private final double lookedAhead;

  Trial(Request request, Safeguard lever, OpfResult result) {
    this.request = request;
    this.lever = lever;
    this.result = result;
    double ofLoad = marginPercent();
    lookedAhead = ofLoad >= request.marginPercent() ? LOOK_AHEAD * request.marginPercent() : 0;
    double found =
        lookedAhead > 0 ? result.point().orElseThrow().generationMarginPercent(lookedAhead) : 0;
    // A margin that could not be measured is not kept.
    ofGeneration = Double.isNaN(found) ? 0 : found;
    double asModelled =
        lookedAhead > 0
            ? YieldingLoads.marginPercent(result.point().orElseThrow(), lookedAhead)
            : 0;
    double other = Math.min(ofGeneration, asModelled);
    keptPercent = other < lookedAhead ? Math.min(ofLoad, other) : ofLoad;
  }

  public OpfResult result() {
    return result;
  }

  /** The barrier that shaped this solve. */
  public Kind kind() {
    return lever.kind(request);
  }

  public double weight() {
    return penalty().weight();
  }

  /** Whether the margin search chose this solve's weight, stress or cap. */
  public boolean searched() {
    return !(lever instanceof Safeguard.Given);
  }

  boolean capped() {
    return lever instanceof Safeguard.Cap;
  }

  /** Only a penalty leaves the problem convex, and so open to a proof. */
  public boolean provenGlobal() {
    return result.provenGlobal() && !capped() && !(lever instanceof Safeguard.Stress);
  }

  /** The load margin; NaN unless the point is stable. */
  public double marginPercent() {
    return result.point().map(OperatingPoint::loadMarginPercent).orElse(Double.NaN);
  }

  /** The load margin; or that of generation, or of the loads as modelled, where it falls short. */
  double keptPercent() {
    return keptPercent;
  }

  /** As {@link OperatingPoint#generationMarginPercent}, without walking the same path twice. */
  double generationMarginPercent(double mostPercent) {
    return mostPercent <= lookedAhead
        ? Math.min(mostPercent, ofGeneration)
        : result.point().orElseThrow().generationMarginPercent(mostPercent);
  }

  Safeguard.Weight penalty() {
    return lever.penalty(request);
  }

  boolean solved() {
    return result.status().isAnswer();
  }

  boolean stable() {
    return result.point().map(OperatingPoint::stable).orElse(false);
  }

  /** Whether the point is stable and has the margin, if one is asked for. */
  boolean keeps() {
    return stable() && (!request.asksMargin() || keptPercent >= request.marginPercent());
  }

  /** Whether it keeps the margin and hardly more. */
  boolean onTarget() {
    return keeps() && keptPercent <= request.mostPercent();
  }

  boolean shortOfGeneration() {
    return !keeps() && ofGeneration < lookedAhead && ofGeneration <= keptPercent;
  }

  /** A phrase for the log. */
  String outcome() {
    if (!solved()) {
      return "no answer. " + result.message();
    }
    return "objective "
        + Text.digits(result.objective(), 7)
        + (stable() ? ", margin " + Text.digits(keptPercent, 4) + "%" : ", unstable");
  }
}
