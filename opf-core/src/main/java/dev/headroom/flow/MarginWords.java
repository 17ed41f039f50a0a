package dev.headroom.flow;

import dev.headroom.internal.Labels;
import dev.headroom.internal.Text;
import dev.headroom.internal.flow.Collapse;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Flows;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.flow.LoadPath;
import dev.headroom.internal.flow.Margin;
import dev.headroom.internal.flow.Solution;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** What a user must be told about a load margin. */
final class MarginWords {
  private static final int MOST_NAMES = 5;

  /** An output this near to a bound is at it. */
  private static final double TOLERANCE_MVAR = 1e-6;

  /** Negative loads under this share of the others move a margin by about as little. */
  private static final double NOTABLE_INFEED = 0.01;

  private MarginWords() {}

  static List<ReactiveEvent> events(Feeder feeder, Margin.Nose nose) {
    Map<Integer, List<Generator>> byNode = new HashMap<>();
    List<Generator> generators = feeder.network().generators();
    for (int k = 0; !nose.events().isEmpty() && k < generators.size(); k++) {
      if (generators.get(k).control() == Generator.Control.VOLTAGE) {
        byNode
            .computeIfAbsent(feeder.nodeOfGenerator(k), node -> new ArrayList<>())
            .add(generators.get(k));
      }
    }
    List<ReactiveEvent> events = new ArrayList<>();
    for (LoadPath.Event event : nose.events()) {
      ReactiveEvent.Kind kind =
          switch (event.side()) {
            case UPPER -> ReactiveEvent.Kind.UPPER_BOUND;
            case LOWER -> ReactiveEvent.Kind.LOWER_BOUND;
            case HOLDING -> ReactiveEvent.Kind.RELEASED;
          };
      for (Generator generator : byNode.getOrDefault(event.node(), List.of())) {
        events.add(new ReactiveEvent(generator.id(), generator.bus(), kind, 1 + event.t()));
      }
    }
    return List.copyOf(events);
  }

  static List<String> warnings(Solution solution, Margin.Nose nose) {
    List<String> warnings = new ArrayList<>();
    Feeder feeder = solution.feeder();
    List<ReactiveEvent> events = events(feeder, nose);
    if (nose.t() < 0) {
      warnings.add(negative(solution, nose));
    }
    if (nose.sudden() && !events.isEmpty()) {
      ReactiveEvent last = events.get(events.size() - 1);
      warnings.add(
          "Collapse is sudden: it comes at the moment that "
              + Labels.of(feeder.network(), ElementKind.GENERATOR, last.generator())
              + (last.kind() == ReactiveEvent.Kind.RELEASED ? " leaves" : " reaches")
              + " its reactive bound, with no fall of voltage to warn of it.");
    }
    if (feeder.network().reactiveLimits() == ReactiveLimits.NEVER
        && Flows.withBounds(feeder, solution.setPoints().held())) {
      warnings.add(
          "The load margin ignores the generators' reactive bounds, so it does not hold for the real"
              + " network.");
    }
    infeed(solution.growth()).ifPresent(warnings::add);
    return List.copyOf(warnings);
  }

  /** A negative load grows as a load does, which flatters the margin if it is a generator. */
  private static Optional<String> infeed(Growth growth) {
    double fed = 0;
    double taken = 0;
    for (int k = 0; k < growth.count(); k++) {
      double mw =
          growth.grows(k) && growth.node(k) >= 0 ? growth.load(k).pMw() * growth.factor(k) : 0;
      fed -= Math.min(0, mw);
      taken += Math.max(0, mw);
    }
    return taken > 0 && fed > NOTABLE_INFEED * taken
        ? Optional.of(
            ("Negative loads of "
                    + Text.digits(fed, 4)
                    + " MW grow with the others in the load margin.")
                + " If they are generation that does not grow, the margin does not hold: enter them as generators.")
        : Optional.empty();
  }

  private static String negative(Solution solution, Margin.Nose nose) {
    List<String> causes = new ArrayList<>();
    Demand loads = solution.growth().all();
    if (solution.balance().totalMw(loads) != loads.totalMw()) {
      causes.add("loads draw less at low voltage, which tap changers and thermostats undo");
    }
    List<String> beyond = beyondBounds(solution.point());
    if (!beyond.isEmpty()) {
      causes.add("the reactive bounds are exceeded at bus " + Text.list(beyond, MOST_NAMES));
    }
    return "The load margin is negative: "
        + (nose.t() > -1
            ? "the voltage collapses at " + Text.digits(100 * (1 + nose.t()), 4) + "% of this load."
            : "no share of this load has a stable power flow.")
        + (causes.isEmpty()
            ? ""
            : " This power flow exists only because " + String.join(", and ", causes) + ".")
        + Collapse.withoutReturn(solution.feeder());
  }

  /** The buses whose generators hold their voltage beyond their bounds, each with its Mvar. */
  static List<String> beyondBounds(OperatingPoint point) {
    return holders(point, (generator, q) -> outside(generator, q) > TOLERANCE_MVAR);
  }

  /** Those whose generators are at a bound, and so do not hold their voltage. */
  static List<String> atBounds(OperatingPoint point) {
    return holders(point, (generator, q) -> outside(generator, q) > -TOLERANCE_MVAR);
  }

  private static double outside(Generator generator, double q) {
    return Math.max(q - generator.capability().maxQMvar(), generator.capability().minQMvar() - q);
  }

  private static List<String> holders(
      OperatingPoint point, BiFunction<Generator, Double, Boolean> test) {
    Network network = point.feeder().network();
    List<String> found = new ArrayList<>();
    for (int k = 0; k < network.generators().size(); k++) {
      Generator generator = network.generators().get(k);
      if (generator.control() == Generator.Control.VOLTAGE
          && point.feeder().nodeOfGenerator(k) >= 0) {
        double q = point.generators().get(k).qMvar();
        if (test.apply(generator, q)) {
          found.add(
              Labels.bare(network, ElementKind.BUS, generator.bus())
                  + " ("
                  + Text.digits(q, 4)
                  + " Mvar)");
        }
      }
    }
    return found;
  }
}
