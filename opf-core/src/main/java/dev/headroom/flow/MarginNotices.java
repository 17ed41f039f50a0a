package dev.headroom.flow;

import dev.headroom.internal.Text;
import dev.headroom.internal.flow.Collapse;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Flows;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.flow.LoadPath;
import dev.headroom.internal.flow.Margin;
import dev.headroom.internal.flow.Solution;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Notice;
import dev.headroom.network.ReactiveLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a user must be told about a load margin. */
final class MarginNotices {
  private static final int MOST_NAMES = 10;

  /** An output this near to a bound is at it. */
  private static final double TOLERANCE_MVAR = 1e-6;

  /** Negative loads under this share of the others move a margin by about as little. */
  private static final double NOTABLE_INFEED = 0.01;

  private MarginNotices() {}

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

  static List<Notice> of(Solution solution, Margin.Nose nose) {
    List<Notice> notices = new ArrayList<>();
    Feeder feeder = solution.feeder();
    List<ReactiveEvent> events = events(feeder, nose);
    if (nose.t() < 0) {
      notices.add(Notice.of("negative-margin", negative(solution, nose)));
    }
    if (nose.sudden() && !events.isEmpty()) {
      ReactiveEvent last = events.get(events.size() - 1);
      notices.add(
          new Notice(
              "sudden-collapse",
              List.of(last.generator()),
              "Collapse is sudden: it comes at the moment that "
                  + Labels.of(feeder.network(), ElementKind.GENERATOR, last.generator())
                  + (last.kind() == ReactiveEvent.Kind.RELEASED ? " leaves" : " reaches")
                  + " its reactive bound, with no fall of voltage to warn of it."));
    }
    ofPaths(nose).ifPresent(text -> notices.add(Notice.of("margin-depends-on-path", text)));
    if (feeder.network().reactiveLimits() == ReactiveLimits.NEVER
        && Flows.withBounds(feeder, solution.setPoints().held())) {
      notices.add(
          Notice.of(
              "margin-does-not-hold",
              "The load margin ignores the generators' reactive bounds, so it does not hold for the real"
                  + " network."));
    }
    infeed(solution.growth())
        .ifPresent(text -> notices.add(Notice.of("margin-does-not-hold", text)));
    return List.copyOf(notices);
  }

  private static Optional<String> ofPaths(Margin.Nose nose) {
    List<String> findings = new ArrayList<>();
    if (nose.several()) {
      findings.add("Different paths lead to different states, and it is the least that was found.");
    }
    if (nose.reached() < 1) {
      findings.add(
          "If load and generation rise together from nothing, the voltage collapses at "
              + Text.digits(100 * nose.reached(), 4)
              + "% of them, so it holds only once this state is reached.");
    }
    return findings.isEmpty()
        ? Optional.empty()
        : Optional.of("The load margin depends on the path. " + String.join(" ", findings));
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
    OperatingPoint point = OperatingPoint.of(solution);
    List<Integer> beyond = holders(point, TOLERANCE_MVAR);
    if (!beyond.isEmpty()) {
      causes.add("the reactive bounds are exceeded at bus " + places(point, beyond));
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

  /** On the generators that are at a reactive bound or, where a flow ignores those, beyond one. */
  static Optional<Notice> ofReactiveBounds(OperatingPoint point) {
    boolean obeyed = point.feeder().network().reactiveLimits() == ReactiveLimits.ALWAYS;
    List<Integer> found = holders(point, obeyed ? -TOLERANCE_MVAR : TOLERANCE_MVAR);
    String lead =
        obeyed
            ? "The generator is at a reactive bound, and cannot hold its set voltage, at bus "
            : "Holding the set voltage takes more reactive power than the generator's bounds"
                + " allow at bus ";
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Notice(
                obeyed ? "at-reactive-bound" : "beyond-reactive-bound",
                found.stream().map(k -> point.generators().get(k).id()).toList(),
                lead + places(point, found) + "."));
  }

  /** The generators that control a voltage, and are more than this far outside their bounds. */
  private static List<Integer> holders(OperatingPoint point, double mvar) {
    List<Generator> generators = point.feeder().network().generators();
    List<Integer> found = new ArrayList<>();
    for (int k = 0; k < generators.size(); k++) {
      if (generators.get(k).control() == Generator.Control.VOLTAGE
          && point.feeder().nodeOfGenerator(k) >= 0) {
        Generator.Capability can = generators.get(k).capability();
        double q = point.generators().get(k).qMvar();
        if (Math.max(q - can.maxQMvar(), can.minQMvar() - q) > mvar) {
          found.add(k);
        }
      }
    }
    return found;
  }

  /** The buses of some generators, each with its Mvar. */
  private static String places(OperatingPoint point, List<Integer> generators) {
    List<String> places = new ArrayList<>();
    for (int k : generators) {
      OperatingPoint.GeneratorOutput output = point.generators().get(k);
      places.add(
          Labels.bare(point.feeder().network(), ElementKind.BUS, output.bus())
              + (" (" + Text.digits(output.qMvar(), 4) + " Mvar)"));
    }
    return Text.list(places, MOST_NAMES);
  }
}
