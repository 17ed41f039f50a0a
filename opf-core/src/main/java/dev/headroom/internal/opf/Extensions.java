package dev.headroom.internal.opf;

import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.opf.model.Equations;
import dev.headroom.internal.solver.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** What plugins add beside rows and terms: demand, stressed states, and values to report. */
final class Extensions {
  private record Draw(int port, int variable, double pMw, double qMvar) {}

  /** A state, and the factor on plugins' demand in it, which counts as a power set-point. */
  private record Served(Equations state, double factor) {
    void draw(Draw draw) {
      state.draw(draw.port, draw.variable, factor * draw.pMw, factor * draw.qMvar);
    }
  }

  private final Formulation formulation;
  private final List<Draw> draws = new ArrayList<>();
  private final List<Served> states = new ArrayList<>();
  private final Map<String, ToDoubleFunction<double[]>> reports = new LinkedHashMap<>();

  Extensions(Formulation formulation) {
    this.formulation = formulation;
    states.add(new Served(formulation.equations, 1));
  }

  /** Draws power in every state, those that come later too. */
  void addDemand(int port, int variable, double pMw, double qMvar) {
    Draw draw = new Draw(port, variable, pMw, qMvar);
    draws.add(draw);
    states.forEach(served -> served.draw(draw));
  }

  Equations addStressed(double loadFactor, double generationFactor) {
    Served served =
        new Served(StressedState.add(formulation, loadFactor, generationFactor), generationFactor);
    draws.forEach(served::draw);
    states.add(served);
    return served.state;
  }

  void report(String name, ToDoubleFunction<double[]> value) {
    reports.put(name, value);
  }

  /** Adds what plugins draw at a solution to a demand. */
  void addDemandTo(Demand demand, double[] x) {
    for (Draw draw : draws) {
      demand.add(draw.port, draw.pMw * x[draw.variable], draw.qMvar * x[draw.variable]);
    }
  }

  Map<String, Double> reportsAt(double[] x) {
    Map<String, Double> values = new LinkedHashMap<>();
    reports.forEach((name, of) -> values.put(name, of.applyAsDouble(x)));
    return values;
  }

  /** See {@link Equations#relaxationGap}: that of all states. */
  double relaxationGap(Outcome outcome) {
    double gap = 0;
    for (Served served : states) {
      gap += served.state.relaxationGap(outcome);
    }
    return gap;
  }
}
