package dev.headroom.series.internal;

import dev.headroom.flow.Status;
import dev.headroom.internal.Deadline;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.series.data.Outcome;
import dev.headroom.series.data.Row;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Consecutive steps of one case, solved by one thread from a cold start. A warm start after a small
 * change takes half the iterations of one after an hour's change, so the steps are solved in order
 * of similarity, and equal ones only once.
 *
 * @param first the position of the first step in the profile
 */
public record Block(Case fitted, long first, List<Step> steps) {
  /**
   * The rows, in the profile's order.
   *
   * @param onStep is run once for each step
   */
  public List<Row> solve(Runnable onStep) {
    Function<Network, Outcome> solver = fitted.study.solver();
    Map<DoubleBuffer, Outcome> known = new HashMap<>();
    Row[] rows = new Row[steps.size()];
    for (int k : tour()) {
      Deadline.checkInterrupt();
      Step step = steps.get(k);
      Outcome outcome =
          known.computeIfAbsent(DoubleBuffer.wrap(step.values()), same -> solve(solver, step));
      rows[k] = new Row(fitted.name, first + k, step.time(), outcome, fitted.fingerprint);
      onStep.run();
    }
    return List.of(rows);
  }

  private Outcome solve(Function<Network, Outcome> solver, Step step) {
    try {
      return solver.apply(fitted.fitting.at(step.values()));
    } catch (InputException e) {
      return Study.none(Status.FAILED, String.valueOf(e.getMessage()), List.of());
    }
  }

  /** From the lightest load on, always to the nearest step in total load and total generation. */
  private List<Integer> tour() {
    int count = steps.size();
    double[] load = new double[count];
    double[] generation = new double[count];
    int next = 0;
    for (int k = 0; k < count; k++) {
      addTotals(k, load, generation);
      next = load[k] < load[next] ? k : next;
    }
    List<Integer> tour = new ArrayList<>(count);
    boolean[] visited = new boolean[count];
    while (next >= 0) {
      int here = next;
      tour.add(here);
      visited[here] = true;
      next = -1;
      double nearest = 0;
      for (int k = 0; k < count; k++) {
        double distance =
            Math.abs(load[k] - load[here]) + Math.abs(generation[k] - generation[here]);
        if (!visited[k] && (next < 0 || distance < nearest)) {
          next = k;
          nearest = distance;
        }
      }
    }
    return tour;
  }

  private void addTotals(int k, double[] load, double[] generation) {
    Network network;
    try {
      network = fitted.fitting.at(steps.get(k).values());
    } catch (InputException reportedInItsRow) {
      return;
    }
    for (Load one : network.loads()) {
      load[k] += one.pMw();
    }
    for (Generator generator : network.generators()) {
      double most = generator.capability().maxPMw();
      if (generator.control() != Generator.Control.SOURCE) {
        generation[k] += Double.isFinite(most) ? most : generator.pMw();
      }
    }
  }
}
