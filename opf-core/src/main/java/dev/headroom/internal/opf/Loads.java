package dev.headroom.internal.opf;

import static dev.headroom.internal.opf.model.ModelBuilder.INFINITY;

import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.opf.model.Equations;
import dev.headroom.internal.opf.model.ModelBuilder;
import dev.headroom.network.Load;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import dev.headroom.plugin.Model;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The loads: fixed, or multiplied by variables of the study. They are the growth's entries. */
final class Loads {
  /** A factor under this share of the load scale's size is what the tolerance leaves of zero. */
  private static final double NEGLIGIBLE = 1e-8;

  /** The same for the distance from a largest factor. */
  private static final double NEARLY_ALL = 1e-7;

  private static final int FIXED = -1;

  private final ModelBuilder model;
  private final Study study;
  private final Growth growth;
  private final LoadRange range;
  private final double negligible;

  /** The variable that multiplies each load, or FIXED. */
  private final int[] variable;

  /** The variable that they all share, or FIXED. */
  private int common = FIXED;

  private double variedMw;

  Loads(ModelBuilder model, Study study, Start start, Sizes sizes) {
    this.model = model;
    this.study = study;
    growth = study.growth();
    range = study.goal().loads();
    negligible = NEGLIGIBLE * start.scaleSize();
    variable = new int[growth.count()];
    Arrays.fill(variable, FIXED);
    for (int k = 0; range.varies() && k < variable.length; k++) {
      if (study.varies(k)) {
        variable[k] = common;
        if (common == FIXED) {
          int node = range.shared() ? Model.GLOBAL : growth.node(k);
          double factor = start.factor().applyAsDouble(k);
          variable[k] = model.addVariable(node, factor, sizes.ofFactor(k), range.least, range.most);
          common = range.shared() ? variable[k] : FIXED;
        }
        variedMw += growth.load(k).pMw();
      }
    }
  }

  /** Draws the loads from a state, with those that a margin grows multiplied once more. */
  void draw(Equations state, double more) {
    double[] fixedFactors = new double[variable.length];
    for (int k = 0; k < variable.length; k++) {
      double factor = growth.grows(k) ? more : 1;
      if (variable[k] != FIXED) {
        Load load = growth.load(k);
        state.draw(growth.ports(k), variable[k], factor * load.pMw(), factor * load.qMvar());
      } else if (study.isLoad(k)) {
        fixedFactors[k] = factor;
      }
    }
    state.draw(growth.withFactors(fixedFactors).all());
  }

  /** Adds the study's cap on the load scale, if it has one. */
  void addCap() {
    double most = study.mostScale();
    if (range.varies() && most < INFINITY) {
      Label label = Label.of("load scale", "", "", "").withType(LimitType.LOAD_SCALE);
      addScale(model.addLimit(Model.GLOBAL, most, -INFINITY, most, label), 1);
    }
  }

  /** Adds a multiple of the load scale to a row. */
  void addScale(int row, double factor) {
    if (common != FIXED || variedMw == 0) {
      model.addLinear(row, common != FIXED ? common : model.one(), factor);
      return;
    }
    for (int k = 0; k < variable.length; k++) {
      if (variable[k] != FIXED) {
        model.addLinear(row, variable[k], factor * growth.load(k).pMw() / variedMw);
      }
    }
  }

  /** Adds to a row what an entry takes in a state, with a factor on its MW and one on its Mvar. */
  void addPower(Equations state, int row, int entry, double perMw, double perMvar) {
    Load load = growth.load(entry);
    Ports.Span span = growth.ports(entry);
    int times = variable[entry] != FIXED ? variable[entry] : model.one();
    double p = perMw * span.share() * load.pMw();
    double q = perMvar * span.share() * load.qMvar();
    for (int port = span.first(); port < span.first() + span.count(); port++) {
      state.addDrawn(row, port, times, p, q);
    }
  }

  /** The factor on each load at a solution. It keeps nothing else of the problem alive. */
  IntToDoubleFunction factors(double[] x) {
    if (common != FIXED || !range.varies()) {
      double scale = scale(x);
      return k -> scale;
    }
    double[] factors = new double[variable.length];
    Arrays.setAll(factors, k -> variable[k] == FIXED ? 1 : rounded(x[variable[k]]));
    return k -> factors[k];
  }

  /** The MW of the varied loads at a solution, over what the network gives them. */
  double scale(double[] x) {
    if (common != FIXED) {
      return rounded(x[common]);
    }
    double mw = 0;
    for (int k = 0; variedMw > 0 && k < variable.length; k++) {
      mw += variable[k] == FIXED ? 0 : rounded(x[variable[k]]) * growth.load(k).pMw();
    }
    return variedMw > 0 ? mw / variedMw : 1;
  }

  private double rounded(double factor) {
    return factor > range.most - NEARLY_ALL
        ? range.most
        : Math.max(range.least, factor < negligible ? 0 : factor);
  }
}
