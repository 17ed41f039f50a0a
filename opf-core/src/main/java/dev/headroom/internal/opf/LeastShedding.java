package dev.headroom.internal.opf;

import dev.headroom.plugin.Model;

/** The fewest MW shed. What a controllable load does not take counts too. */
public record LeastShedding() implements Goal {
  @Override
  public LoadRange loads() {
    return LoadRange.EACH_DOWN;
  }

  @Override
  public void addObjective(Model model, Study study) {
    model.addLoadScale(model.objective(), -study.variedMw());
    for (int k = 0; k < study.network().generators().size(); k++) {
      if (counts(study, k)) {
        model.addLinear(model.objective(), model.generatorMw(k), 1);
      }
    }
  }

  @Override
  public double value(Optimum at) {
    double shed = (1 - at.loadScale()) * at.formulation.study.variedMw();
    for (int k = 0; k < at.generators.size(); k++) {
      if (counts(at.formulation.study, k)) {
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
  private static boolean counts(Study study, int generator) {
    return study.dispatches(generator)
        && study.network().consumes(generator)
        && Double.isFinite(study.network().generators().get(generator).capability().minPMw());
  }
}
