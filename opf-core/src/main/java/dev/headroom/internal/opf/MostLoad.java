package dev.headroom.internal.opf;

import dev.headroom.plugin.Model;

/** The largest load scale: one factor, or the ratio of the varied loads' total to what it was. */
public record MostLoad(LoadRange loads) implements Goal {
  /** A scale under this share of the one at the start counts as none, and is judged against it. */
  private static final double LEAST_SHARE = 0.01;

  @Override
  public void addObjective(Model model, Study study) {
    model.addLoadScale(model.objective(), -1);
  }

  @Override
  public double value(Optimum at) {
    return -at.loadScale();
  }

  @Override
  public double magnitude(Optimum at) {
    return Math.max(at.loadScale(), LEAST_SHARE * at.formulation.start.scaleSize());
  }

  /** A generator that no binding limit feels may stand anywhere. */
  @Override
  public boolean pinsFlows(Optimum at) {
    return loads.shared() && !at.formulation.study.movesGenerators();
  }
}
