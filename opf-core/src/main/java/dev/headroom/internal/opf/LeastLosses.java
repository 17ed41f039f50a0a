package dev.headroom.internal.opf;

import dev.headroom.plugin.Model;

/** The fewest MW lost in lines and transformers. */
public record LeastLosses() implements Goal {
  /** Losses under this share of the load count as none, and are judged against it. */
  private static final double LEAST_SHARE = 1e-3;

  @Override
  public LoadRange loads() {
    return LoadRange.FIXED;
  }

  @Override
  public void addObjective(Model model, Study study) {
    model.addLosses(model.objective(), 1);
  }

  @Override
  public double value(Optimum at) {
    return at.point.lossesMw();
  }

  @Override
  public double magnitude(Optimum at) {
    return Math.max(value(at), LEAST_SHARE * Math.abs(at.point.loadMw()));
  }

  @Override
  public boolean pinsFlows(Optimum at) {
    return true;
  }
}
