package dev.headroom.internal.opf;

import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.opf.model.Equations;
import dev.headroom.internal.solver.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** What plugins add beside rows and terms: demand, stressed states, and values to report. */
final class Extensions {
  /** A power for each unit of a variable. */
  private record Draw(int port, int variable, double pMw, double qMvar) {
    Growth.Draw times(double value) {
      return new Growth.Draw(port, value * pMw, value * qMvar);
    }
  }

  /** A state, with its factors on the consumption that grows and on all that is produced. */
  private record Served(Equations state, double loadFactor, double generationFactor) {}

  private final Formulation formulation;
  private final List<Draw> draws = new ArrayList<>();
  private final List<Served> states = new ArrayList<>();
  final Map<String, ToDoubleFunction<double[]>> reports = new LinkedHashMap<>();

  Extensions(Formulation formulation) {
    this.formulation = formulation;
    states.add(new Served(formulation.equations, 1, 1));
  }

  /** Draws power in every state, those that come later too. */
  void addDemand(int port, int variable, double pMw, double qMvar) {
    Draw draw = new Draw(port, variable, pMw, qMvar);
    draws.add(draw);
    states.forEach(served -> draw(served, draw));
  }

  /** A variable that may have either sign counts as positive. The margin itself is found later. */
  private void draw(Served in, Draw draw) {
    boolean consumes =
        draw.times(formulation.problem.variables.upper[draw.variable] > 0 ? 1 : -1).consumes();
    double factor =
        !consumes
            ? in.generationFactor
            : formulation.study.growth().growsAt(draw.port) ? in.loadFactor : 1;
    in.state.draw(draw.port, draw.variable, factor * draw.pMw, factor * draw.qMvar);
  }

  Equations addStressed(double loadFactor, double generationFactor) {
    Served served =
        new Served(
            StressedState.add(formulation, loadFactor, generationFactor),
            loadFactor,
            generationFactor);
    draws.forEach(each -> draw(served, each));
    states.add(served);
    return served.state;
  }

  /** What plugins consume at a solution, or else what they produce, as a negative draw. */
  List<Growth.Draw> drawn(double[] x, boolean consumed) {
    return draws.stream()
        .map(each -> each.times(x[each.variable]))
        .filter(each -> each.consumes() == consumed)
        .toList();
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
