package dev.headroom.internal.opf;

import dev.headroom.plugin.Model;
import java.util.List;

/** The fewest MW shed. What a controllable load does not take counts too. */
public record LeastShedding() implements Goal {
  @Override
  public LoadRange loads() {
    return LoadRange.EACH_DOWN;
  }

  @Override
  public void addObjective(Model model, Study study) {
    model.addLoadScale(model.objective(), -study.variedMw());
    for (Unit load : controllable(study)) {
      model.addLinear(model.objective(), model.generatorMw(load.index()), 1);
    }
  }

  @Override
  public double value(Optimum at) {
    double shed = (1 - at.loadScale()) * at.formulation.study.variedMw();
    for (Unit load : controllable(at.formulation.study)) {
      shed += at.generators.get(load.index()).pMw() - load.can().minPMw();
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
  private static List<Unit> controllable(Study study) {
    return study.units().stream()
        .filter(unit -> study.network().consumes(unit.index()))
        .filter(unit -> Double.isFinite(unit.can().minPMw()))
        .toList();
  }
}
