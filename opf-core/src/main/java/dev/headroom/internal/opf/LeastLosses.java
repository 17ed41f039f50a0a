package dev.headroom.internal.opf;

/** The fewest MW lost in lines and transformers. */
public record LeastLosses() implements Goal {
  /** Losses under this share of the load count as none, and are judged against it. */
  private static final double LEAST_SHARE = 1e-3;

  @Override
  public LoadRange loads() {
    return LoadRange.FIXED;
  }

  @Override
  public void addObjective(Formulation to) {
    to.equations.addLosses(to.model.objective());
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
