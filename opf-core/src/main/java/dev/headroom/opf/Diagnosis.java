package dev.headroom.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.internal.Text;
import dev.headroom.internal.flow.Collapse;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.opf.ColdStart;
import dev.headroom.internal.opf.Formulation;
import dev.headroom.internal.opf.IdealSupply;
import dev.headroom.internal.opf.LoadRange;
import dev.headroom.internal.opf.MostLoad;
import dev.headroom.internal.opf.Optimum;
import dev.headroom.internal.opf.Runaway;
import dev.headroom.internal.opf.Start;
import dev.headroom.internal.opf.Study;
import dev.headroom.internal.solver.Outcome;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Capability;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Conclusion.Refusal;
import dev.headroom.plugin.LimitType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The reasons why a study has no answer. */
final class Diagnosis {
  /**
   * The collapse test seeks no more than this factor on the load: it only asks whether 1 exists.
   */
  private static final double ENOUGH_SCALE = 2;

  /** An impedance is suspect if all the load would drop less than this across it, in per unit. */
  private static final double TINY_DROP_PU = 1e-7;

  private static final int MOST_SUSPECTS = 5;

  private Diagnosis() {}

  /** The limits of a study that an elastic solve leaves violated, unless it meets them all. */
  static Optional<Refusal> conflict(Study study, Formulation elastic, Outcome least) {
    double[] x = least.x.clone();
    Arrays.fill(x, elastic.firstViolation, x.length, 0);
    double[] rows = new double[least.rows.length];
    elastic.problem.evaluate(x, rows);
    Predicate<Limit> asked =
        limit -> limit.type() != LimitType.LOAD_SCALE || Double.isFinite(study.mostScale());
    List<Limit> violated =
        Limits.violated(elastic.problem.rows, rows).stream().filter(asked).toList();
    if (violated.isEmpty()) {
      return Optional.empty();
    }
    Set<Limits.Key> broken = violated.stream().map(Limits.Key::of).collect(Collectors.toSet());
    List<Limit> binding =
        Limits.binding(elastic.problem, least, false).stream()
            .filter(asked)
            .filter(limit -> !broken.contains(Limits.Key.of(limit)))
            .toList();
    String message = Limits.conflict(study.network(), violated, binding);
    return Optional.of(
        new Refusal(Status.INFEASIBLE, message, violated, binding, false, Limits.advice(violated)));
  }

  /** Whether more load would make every violation of a conflict worse. */
  static boolean isOverload(Refusal conflict) {
    return conflict.violated().stream().allMatch(Limit::isOverload);
  }

  /** Whether the load that the study cannot lower is beyond any dispatch, even with no limits. */
  static Optional<Refusal> collapse(Study study, Engines engines) {
    Study all = Study.of(atItsEasiest(study), new MostLoad(LoadRange.TOGETHER));
    Study most = all.with(all.allowed().lifted(), ENOUGH_SCALE, List.of());
    Start start = ColdStart.of(most);
    Formulation formulation = Formulation.of(most, start);
    Outcome outcome = engines.auxiliary(formulation);
    if (!outcome.converged() && start.kind() == Start.Kind.FLAT) {
      return noPowerFlow(
          ", with or without the load: the generation that cannot be curtailed,"
              + " or a shunt, is more than the lines can carry.");
    }
    Optimum nose = outcome.converged() ? new Optimum(formulation, outcome) : null;
    double scale = nose == null ? 1 : nose.loadScale();
    if (nose == null || scale >= 1) {
      return start.kind() == Start.Kind.FLAT && scale > 1
          ? tooLittleLoad(most, engines)
          : Optional.empty();
    }
    String mw = Text.digits(scale * most.growth().all().totalMw(), 5);
    return noPowerFlow(
        ": even with the best dispatch and no limits, the voltage collapses at "
            + (Text.digits(100 * scale, 5) + "% of the load (" + mw + " MW).")
            + Collapse.describe(most.feeder(), most.growth(), nose.point.solution().state()));
  }

  /** Heavy export may have a power flow with more load than there is, and none with less. */
  private static Optional<Refusal> tooLittleLoad(Study most, Engines engines) {
    Study given = most.with(most.allowed(), 1, List.of());
    return engines.auxiliary(Formulation.of(given, ColdStart.of(given))).converged()
        ? Optional.empty()
        : noPowerFlow(
            " with so little load: the generation that cannot be curtailed"
                + " is more than the lines can carry away.");
  }

  /**
   * The network with the least load allowed, free sources at their highest, and no other voltage
   * set.
   */
  private static Network atItsEasiest(Study study) {
    Network network = study.network();
    List<Generator> generators = new ArrayList<>(network.generators());
    for (int k = 0; k < generators.size(); k++) {
      Generator each = generators.get(k);
      int j = study.feeder().nodeOfGenerator(k);
      if (j >= 0 && each.control() == Generator.Control.SOURCE && !study.holdsVoltage(k)) {
        double highest = study.allowed().voltagePu(j).most();
        double vm = Double.isFinite(highest) ? highest : each.vmPu();
        generators.set(k, each.withSetPoints(each.control(), each.pMw(), each.qMvar(), vm));
      } else if (each.control() == Generator.Control.VOLTAGE) {
        Capability can = each.capability();
        Capability free = Capability.of(can.minPMw(), can.maxPMw(), can.minQMvar(), can.maxQMvar());
        generators.set(k, each.withCapability(free));
      } else if (network.consumes(k) && !study.growsLoad()) {
        double least = Math.min(0, each.capability().maxPMw());
        double mvar = each.pMw() == 0 ? 0 : each.qMvar() * least / each.pMw();
        generators.set(k, each.withSetPoints(each.control(), least, mvar, each.vmPu()));
      }
    }
    Growth least = study.consumption(generators, k -> study.goal().loads().mayVanish() ? 0 : 1);
    return network.withGenerators(least.generators(generators)).withLoads(least.loads());
  }

  static Refusal unbounded(String cause, List<Notice> advice) {
    String message = "The problem is unbounded: " + cause + ".";
    return new Refusal(Status.FAILED, message, List.of(), List.of(), true, advice);
  }

  static Refusal unbounded(Runaway voltage, Study study) {
    return unbounded(voltage.describe(study), voltage.advice());
  }

  static Refusal unbounded(String cause) {
    return unbounded(cause, List.of());
  }

  private static Optional<Refusal> noPowerFlow(String when) {
    return Optional.of(Refusal.of(Status.COLLAPSED, "No power flow exists" + when));
  }

  /** That the objective falls without end. */
  static Refusal endless(Study study) {
    return unbounded(
        study.growsLoad()
            ? "the growing load meets neither a limit nor a collapse"
            : "the objective falls without end; check the generators' bounds and costs");
  }

  /**
   * The finding, unless it is an optimum that owes itself to a voltage or a load out of all bounds.
   */
  static Conclusion unlessRunaway(Conclusion conclusion) {
    if (!(conclusion instanceof Conclusion.Found found)) {
      return conclusion;
    }
    Study study = found.optimum().formulation.study;
    OperatingPoint point = found.optimum().point;
    return Runaway.at(study, point)
        .<Conclusion>map(voltage -> unbounded(voltage, study))
        .or(() -> IdealSupply.at(study, point).map(Diagnosis::unbounded))
        .orElse(conclusion);
  }

  /** What to say when the engines stopped in this way, and nothing else explains it. */
  static Refusal failure(Study study, Outcome.End end, int iterations) {
    return switch (end) {
      case DIVERGED -> endless(study);
      case OUT_OF_TIME ->
          Refusal.of(Status.FAILED, "The time limit ran out after " + iterations + " iterations.");
      default ->
          Refusal.of(
              Status.FAILED,
              ("No optimum was found in " + iterations + " iterations, and no conflict between")
                  + (" the limits: the engine " + end.phrase + ". " + suspects(study)));
    };
  }

  /** The data that are known to trouble the engines. */
  private static String suspects(Study study) {
    Network network = study.network();
    Feeder feeder = study.feeder();
    List<String> found = new ArrayList<>();
    for (int k = 0; k < network.generators().size(); k++) {
      Capability can = network.generators().get(k).capability();
      double range = can.maxPMw() - can.minPMw() + can.maxQMvar() - can.minQMvar();
      if (feeder.nodeOfGenerator(k) >= feeder.roots() && Double.isInfinite(range)) {
        found.add("the infinite bound of " + study.generatorLabel(k));
      }
    }
    double loadMw = Math.abs(study.growth().all().totalMw());
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      double drop = loadMw * (Math.abs(feeder.r(j)) + Math.abs(feeder.x(j)));
      if (drop > 0 && drop < TINY_DROP_PU) {
        found.add("the tiny impedance of " + study.lineLabel(j));
      }
    }
    return found.isEmpty()
        ? "Limits that leave a single feasible point, and extreme values in the data, can cause this."
        : "The likely cause is " + Text.list(found, MOST_SUSPECTS) + ".";
  }
}
