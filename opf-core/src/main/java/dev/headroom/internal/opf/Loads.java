package dev.headroom.internal.opf;

import static dev.headroom.internal.opf.ModelBuilder.INFINITY;

import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Growth;
import dev.headroom.network.Feeder;
import dev.headroom.network.Load;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import dev.headroom.plugin.Model;
import java.util.Arrays;
import java.util.List;

/** The loads: fixed, or multiplied by variables of the study, whose objective then rewards them. */
final class Loads {
  private final Study study;
  private final List<Load> loads;

  /** The variable that multiplies each load, or -1. */
  private final int[] variable;

  private int common = -1;
  private double variedMw;
  private final double negligible;

  /** What the other loads draw. */
  final Demand fixed;

  Loads(ModelBuilder model, Study study, Start start, Sizes sizes) {
    this.study = study;
    Feeder feeder = study.feeder();
    loads = feeder.network().loads();
    variable = new int[loads.size()];
    Arrays.fill(variable, -1);
    fixed = new Demand(feeder.size());
    negligible = 1e-8 * start.scaleSize();
    if (study.goal() == Study.Goal.SCALE) {
      common = model.addVariable(Model.GLOBAL, start.scale(), start.scaleSize(), 0, INFINITY);
    }
    for (int k = 0; k < variable.length; k++) {
      Load load = loads.get(k);
      int j = feeder.nodeOfLoad(k);
      if (j < 0) {
        continue;
      }
      if (study.growth().grows(k)) {
        variable[k] =
            switch (study.goal()) {
              case SCALE -> common;
              case FREE ->
                  load.pMw() > 0
                      ? model.addVariable(
                          j, start.scale(), 1 + sizes.room[j] / load.pMw(), 1, INFINITY)
                      : -1;
              case SHEDDING -> load.pMw() > 0 ? model.addVariable(j, start.scale(), 1, 0, 1) : -1;
              case COST, LOSSES -> -1;
            };
      }
      if (variable[k] < 0) {
        fixed.add(j, load.pMw(), load.qMvar());
      } else {
        model.addOwnDemand(j, variable[k], load.pMw(), load.qMvar());
        variedMw += load.pMw();
      }
    }
  }

  /** Rewards the load scale, or when shedding the MW served. */
  void addObjective(Model model) {
    addScale(model, model.objective(), study.goal() == Study.Goal.SHEDDING ? -variedMw : -1);
    double most = study.mostScale();
    if (most < INFINITY) {
      Label label = Label.of("load scale", "", "", "").withType(LimitType.LOAD_SCALE);
      addScale(model, model.addLimit(Model.GLOBAL, most, -INFINITY, most, label), 1);
    }
  }

  private void addScale(Model model, int row, double factor) {
    if (common >= 0) {
      model.addLinear(row, common, factor);
      return;
    }
    for (int k = 0; k < variable.length; k++) {
      if (variable[k] >= 0) {
        model.addLinear(row, variable[k], factor * loads.get(k).pMw() / variedMw);
      }
    }
  }

  /** The loads of a solution, with the variable ones multiplied once more. */
  Growth at(double[] x, double more) {
    double[] factors = new double[variable.length];
    for (int k = 0; k < factors.length; k++) {
      factors[k] = variable[k] < 0 ? 1 : more * factor(x, variable[k]);
    }
    return study.growth().withFactors(factors);
  }

  /** The MW of the variable loads at a solution, over what the network gives them. */
  double scale(double[] x) {
    if (common >= 0) {
      return factor(x, common);
    }
    double mw = 0;
    for (int k = 0; k < variable.length; k++) {
      mw += variable[k] < 0 ? 0 : factor(x, variable[k]) * loads.get(k).pMw();
    }
    return variedMw > 0 ? mw / variedMw : 1;
  }

  /** The MW that the network gives the variable loads. */
  double variedMw() {
    return variedMw;
  }

  /** A factor, with what the tolerance leaves beside a bound rounded onto it. */
  private double factor(double[] x, int of) {
    double value = x[of];
    if (study.goal() == Study.Goal.SHEDDING && value > 1 - 1e-7) {
      return 1;
    }
    return study.goal() == Study.Goal.FREE ? Math.max(1, value) : value < negligible ? 0 : value;
  }
}
