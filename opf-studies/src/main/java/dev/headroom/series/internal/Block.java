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
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Consecutive steps of one case, solved by one thread from a cold start. A warm start after a small
 * change takes half the iterations of one after an hour's change, so the steps are solved in order
 * of similarity, and equal ones only once.
 *
 * @param first the position of the first step in the profile
 */
public record Block(Case fitted, long first, List<Step> steps) {
  /** The total load and the total generation of a step. */
  private record Totals(int step, double load, double generation) {
    double distance(Totals other) {
      return Math.abs(load - other.load) + Math.abs(generation - other.generation);
    }
  }

  /**
   * The rows, in the profile's order.
   *
   * @param onStep is run once for each step
   */
  public List<Row> solve(Runnable onStep) {
    Function<Network, Outcome> solver = fitted.study.solver();
    Map<DoubleBuffer, Outcome> known = new HashMap<>();
    Row[] rows = new Row[steps.size()];
    for (int k : fitted.study.optimises() ? tour() : IntStream.range(0, rows.length).toArray()) {
      Deadline.checkInterrupt();
      Step step = steps.get(k);
      Outcome outcome =
          known.computeIfAbsent(DoubleBuffer.wrap(step.values()), same -> solve(solver, step));
      rows[k] = new Row(fitted.name, first + k, step.time(), outcome, fitted.plan.fingerprint());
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
  private int[] tour() {
    List<Totals> left = new ArrayList<>();
    IntStream.range(0, steps.size()).forEach(k -> left.add(totals(k)));
    Comparator<Totals> order = Comparator.comparingDouble(Totals::load);
    int[] tour = new int[steps.size()];
    for (int k = 0; k < tour.length; k++) {
      Totals here = Collections.min(left, order);
      left.removeIf(each -> each.step == here.step);
      tour[k] = here.step;
      order = Comparator.comparingDouble(here::distance);
    }
    return tour;
  }

  private Totals totals(int step) {
    double load = 0;
    double generation = 0;
    try {
      Network network = fitted.fitting.at(steps.get(step).values());
      for (Load one : network.loads()) {
        load += one.pMw();
      }
      for (Generator generator : network.generators()) {
        double most = generator.capability().maxPMw();
        if (generator.control() != Generator.Control.SOURCE) {
          generation += Double.isFinite(most) ? most : generator.pMw();
        }
      }
      return new Totals(step, load, generation);
    } catch (InputException reportedInItsRow) {
      return new Totals(step, 0, 0);
    }
  }
}
