package dev.headroom.internal.opf;

/** The fewest MW shed. What a controllable load does not take counts too. */
public record LeastShedding() implements Goal {
  @Override
  public LoadRange loads() {
    return LoadRange.EACH_DOWN;
  }

  @Override
  public void addObjective(Formulation to) {
    to.loads.addScale(to.model.objective(), -to.loads.variedMw());
    for (int k = 0; k < to.study.network().generators().size(); k++) {
      if (counts(to, k)) {
        to.model.addLinear(to.model.objective(), to.generators.p(k), 1);
      }
    }
  }

  @Override
  public double value(Optimum at) {
    double shed = (1 - at.loadScale()) * at.formulation.loads.variedMw();
    for (int k = 0; k < at.generators.size(); k++) {
      if (counts(at.formulation, k)) {
        shed += at.generators.get(k).pMw() - at.generators.get(k).capability().minPMw();
      }
    }
    return shed;
  }

  @Override
  public double magnitude(Optimum at) {
    return Math.abs(at.point.loadMw()) + value(at);
  }

  @Override
  public boolean pinsFlows(Optimum at) {
    return false;
  }

  /** A load that may take any power has no demand of which to fall short. */
  private static boolean counts(Formulation in, int generator) {
    return in.generators.has(generator)
        && in.study.network().consumes(generator)
        && Double.isFinite(in.study.network().generators().get(generator).capability().minPMw());
  }
}
