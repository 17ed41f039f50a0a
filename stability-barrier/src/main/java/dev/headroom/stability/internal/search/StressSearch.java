package dev.headroom.stability.internal.search;

import java.util.Optional;

/**
 * Requires a stressed state. As a rule the first solve has the margin. But the optimiser may use
 * reactive power in that state better than the generators' controls do, and then the stress is
 * raised until continuation confirms the margin.
 */
final class StressSearch {
  /** The share of the load that is added to the stress, for the tolerances of the solve. */
  private static final double ALLOWANCE = 1e-6;

  /** Many times the load that is asked for: beyond it the stress says nothing of the margin. */
  private static final double MOST_STRESS = 10;

  private final Trials trials;
  private final boolean holding;
  private final double least;
  private boolean load;
  private boolean generation;

  /** With {@code holding}, generators must keep their voltages in the stressed states. */
  StressSearch(Trials trials, boolean holding) {
    this.holding = holding;
    this.trials = trials;
    double required = trials.request.marginPercent();
    least = required + ALLOWANCE * (100 + required);
  }

  /** Stresses, by the required margin, what this trial is short of. */
  Trial plain(Trial first) {
    widen(first);
    return solve(least);
  }

  /** The plain trial if it keeps the margin, or else one under more stress. */
  Optional<Trial> raisedFrom(Trial plain) {
    if (plain.keeps() || !plain.stable()) {
      return Optional.of(plain).filter(Trial::keeps);
    }
    double aim = trials.request.aimPercent();
    double guess = least + aim - plain.keptPercent();
    Bracket.Point start = Bracket.Point.of(least, plain);
    Bracket bracket = new Bracket(start, guess, MOST_STRESS * (100 + aim), aim, percent -> percent);
    return trials.narrow(bracket, this::solve);
  }

  private Trial solve(double percent) {
    Trial trial = trials.solve(new Safeguard.Stress(percent, load, generation, holding));
    return trial.solved() && !trial.keeps() && widen(trial) ? solve(percent) : trial;
  }

  /** Adds the state that a trial lacks, and tells whether it is new. */
  private boolean widen(Trial trial) {
    boolean ofGeneration = trial.shortOfGeneration() || (load && !trial.stable());
    boolean isNew = ofGeneration ? !generation : !load;
    generation |= ofGeneration;
    load |= !ofGeneration;
    return isNew;
  }
}
