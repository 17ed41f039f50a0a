package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.BusVoltage;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.Network;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.testing.Judge;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Runs a study and has the {@link Judge} check it. Each check returns a word for the outcome. */
final class Audit {
  /** In the outcome of a result that carries the notice. */
  static final String DEPENDS_ON_PATH = ", depends on the path";

  /** In the outcome of such a result if the judge's path from the idle network disagrees. */
  static final String OWN_STATE = ", judged from its own state";

  /** The relative error allowed in the load at the nose. */
  private static final double NOSE_TOLERANCE = 1e-5;

  private static final double REQUIRED_PERCENT = 5;

  /** A margin is followed this far at most: a hundred times the load. */
  private static final double FARTHEST_PERCENT = 1e4;

  /** How many times the load a generator must have to count as unlimited. */
  private static final double WIDE = 100;

  /** A line with less resistance than this passes any power. */
  private static final double TINY_OHM = 1e-6;

  enum Study {
    LOADABILITY,
    WITHOUT_LIMITS,
    FREE,
    COST,
    LOSSES,
    SHEDDING;

    Opf of(Network network) {
      return switch (this) {
        case LOADABILITY -> Opf.loadability(network);
        case WITHOUT_LIMITS -> Opf.loadability(network).withoutLimits();
        case FREE -> Opf.freeLoadability(network, List.of());
        case COST -> Opf.dispatch(network, Objective.COST);
        case LOSSES -> Opf.dispatch(network, Objective.LOSSES);
        case SHEDDING -> Opf.dispatch(network.withLoadScale(5), Objective.SHEDDING);
      };
    }
  }

  private Audit() {}

  static String flow(Network network) {
    Optional<OperatingPoint> point = PowerFlow.solve(network).point();
    if (point.isEmpty()) {
      assertThat(Judge.of(network).voltagesPu()).as("a power flow that was missed").isEmpty();
      return "collapsed";
    }
    String how = judge(point.get(), 0);
    return (point.get().loadMarginPercent() < 0 ? "solved, with a negative margin" : "solved")
        + how;
  }

  static String optimum(Network network, Study study, Barrier barrier) {
    Answer answer = barrier.solve(study.of(network));
    if (!answer.status().isAnswer()) {
      return refusal(network, study, answer);
    }
    OperatingPoint point = answer.point().orElseThrow();
    assertThat(point.loadMarginPercent()).as("margin").isGreaterThanOrEqualTo(REQUIRED_PERCENT);
    String how = judge(point, REQUIRED_PERCENT) + replay(point);
    assertThat(answer.notices()).containsAll(point.marginNotices());
    if (study != Study.WITHOUT_LIMITS) {
      assertThat(violation(point)).as("violation").isLessThan(1e-6);
    }
    if (answer.warnings().stream().anyMatch(warning -> warning.contains("capped"))) {
      return "answer by a cap" + how;
    }
    return answer.bottleneck().orElseThrow().cause() == Bottleneck.Cause.STABILITY
        ? "answer by " + answer.kind() + how
        : "answer with no barrier" + how;
  }

  /** Held voltages and voltage-dependent loads can give one dispatch several stable states. */
  private static boolean ambiguous(OperatingPoint point) {
    Network network = point.network();
    return network.generators().stream().anyMatch(g -> g.control() == Generator.Control.VOLTAGE)
        || IntStream.range(0, network.loads().size())
            .anyMatch(k -> !network.loadDependence(k).constant());
  }

  /** A cold power flow must find the point again, unless there can be other stable states. */
  private static String replay(OperatingPoint point) {
    boolean same =
        PowerFlow.solve(point.network())
            .point()
            .filter(
                fresh ->
                    IntStream.range(0, point.feeder().size())
                        .allMatch(j -> Math.abs(fresh.vmPu(j) - point.vmPu(j)) < 1e-7))
            .isPresent();
    assertThat(same || ambiguous(point)).as("a cold power flow finds the point").isTrue();
    return same ? "" : ", missed by a cold power flow";
  }

  /**
   * Judges from the idle network. Only a point that says that it depends on the path is excused
   * from that, and is then judged from its own state.
   */
  private static String judge(OperatingPoint point, double generationPercent) {
    Judge judge = Judge.of(point.network());
    boolean warns =
        point.marginNotices().stream()
            .anyMatch(notice -> notice.code().equals("margin-depends-on-path"));
    try {
      judge(point, generationPercent, judge);
      return warns ? DEPENDS_ON_PATH : "";
    } catch (AssertionError objection) {
      if (!warns) {
        throw objection;
      }
    }
    double[] vmPu = point.buses().stream().mapToDouble(BusVoltage::vmPu).toArray();
    double[] vaDeg = point.buses().stream().mapToDouble(BusVoltage::vaDeg).toArray();
    judge(point, generationPercent, judge.from(vmPu, vaDeg));
    return DEPENDS_ON_PATH + OWN_STATE;
  }

  /** The point must be the judge's stable power flow, and state no more margin than it finds. */
  private static void judge(OperatingPoint point, double generationPercent, Judge judge) {
    double[] voltages =
        judge.voltagesPu().orElseThrow(() -> new AssertionError("the judge finds no power flow"));
    for (int k = 0; k < voltages.length; k++) {
      assertThat(point.buses().get(k).vmPu())
          .as("the judge's voltage")
          .isCloseTo(voltages[k], within(1e-6 * voltages[k]));
    }
    double stated = lowered(Math.min(point.loadMarginPercent(), FARTHEST_PERCENT));
    if (stated > -100) {
      assertThat(judge.loadMarginPercent(stated)).as("the judge's margin").isEqualTo(stated);
    }
    if (generationPercent > 0) {
      assertThat(judge.generationMarginPercent(generationPercent))
          .as("the judge's generation margin")
          .isGreaterThan(lowered(generationPercent));
    }
  }

  private static double lowered(double marginPercent) {
    return (100 + marginPercent) * (1 - NOSE_TOLERANCE) - 100;
  }

  private static String refusal(Network network, Study study, Answer answer) {
    if (answer.details().unbounded()) {
      assertThat(mayBeUnbounded(network, study)).as(answer.message()).isTrue();
      return "unbounded";
    }
    assertThat(answer.status()).as(answer.message()).isNotEqualTo(Status.FAILED);
    boolean feasibleAsItIs =
        PowerFlow.solve(network)
            .point()
            .filter(point -> point.loadMarginPercent() >= REQUIRED_PERCENT)
            .filter(point -> point.generationMarginPercent(REQUIRED_PERCENT) >= REQUIRED_PERCENT)
            .filter(point -> violation(point) <= 0)
            .isPresent();
    // Shedding is asked at more load, and cannot shed what is negative.
    boolean comparable =
        study != Study.SHEDDING || network.loads().stream().allMatch(load -> load.pMw() > 0);
    assertThat(feasibleAsItIs && comparable).as("feasible as it is: " + answer.message()).isFalse();
    return answer.status().name().toLowerCase(Locale.ROOT);
  }

  /** Load can grow for ever only beside all but unlimited power, or if none of it consumes. */
  private static boolean mayBeUnbounded(Network network, Study study) {
    double loadMw = network.loads().stream().mapToDouble(load -> Math.abs(load.pMw())).sum();
    return study.of(network).maximisesLoad()
        && (network.loads().stream().noneMatch(load -> load.pMw() > 0)
            || network.lines().stream().anyMatch(line -> line.rOhm() < TINY_OHM)
            || network.generators().stream()
                .skip(1)
                .map(Generator::capability)
                .anyMatch(can -> can.maxPMw() + can.maxQMvar() > WIDE * loadMw));
  }

  /**
   * The largest violation of a limit: in p.u., or relative to a rating or to a generator's range.
   */
  static double violation(OperatingPoint point) {
    Network network = point.network();
    double worst = 0;
    double largestMva =
        point.lines().stream()
            .mapToDouble(line -> Math.hypot(line.pMw(), line.qMvar()))
            .max()
            .orElse(0);
    for (int k = 0; k < network.buses().size(); k++) {
      Bus bus = network.buses().get(k);
      double vm = point.buses().get(k).vmPu();
      worst = Math.max(worst, Math.max(bus.minVmPu() - vm, vm - bus.maxVmPu()));
    }
    for (OperatingPoint.LineFlow line : point.lines()) {
      worst =
          line.loadingPercent() > 100 ? Math.max(worst, line.loadingPercent() / 100 - 1) : worst;
    }
    for (int k = 0; k < network.generators().size(); k++) {
      Generator.Capability can = network.generators().get(k).capability();
      OperatingPoint.GeneratorOutput output = point.generators().get(k);
      double beyondP = Math.max(can.minPMw() - output.pMw(), output.pMw() - can.maxPMw());
      double beyondQ = Math.max(can.minQMvar() - output.qMvar(), output.qMvar() - can.maxQMvar());
      if (network.generators().get(k).control() == Generator.Control.VOLTAGE) {
        // Its reactive power is a result, and carries the tolerance of the optimum.
        double range = can.maxQMvar() - can.minQMvar() + largestMva;
        worst = Math.max(worst, beyondP > 0 ? 1 : beyondQ > 0 ? beyondQ / range : 0);
      } else if (!network.consumes(k)) {
        worst = Math.max(worst, Math.max(beyondP, beyondQ) > 0 ? 1 : 0);
      }
    }
    return worst;
  }
}
