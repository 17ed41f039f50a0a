package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.testing.Networks;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseLoad;
import dev.headroom.unbalanced.ThreePhaseNetwork;
import dev.headroom.unbalanced.VoltageResponse;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Runs a study by phase, rebuilds its answer as a plain case, and checks that by power flows. Each
 * check returns a word for the outcome.
 */
final class PhaseAudit {
  private static final double REQUIRED_PERCENT = 5;

  /** The share of the load at the nose that counts as just inside it. */
  private static final double INSIDE = 1 - 1e-4;

  /**
   * A load whose power jumps may stand on either side. A jump of 14% on a drop of a third moves so
   * far.
   */
  private static final double ACROSS_A_JUMP_PU = 0.05;

  static final String OTHER_SIDE = ", on either side of a jump";

  private PhaseAudit() {}

  /** A case made anew from its devices, with its taps held. */
  private static Network plain(Network network) {
    return ThreePhaseNetwork.of(network).toNetwork().withControls(false);
  }

  static String flow(Network network) {
    Optional<OperatingPoint> point = PowerFlow.solve(network).point();
    if (point.isEmpty()) {
      return "collapsed";
    }
    assertMargin(point.get(), true);
    return (point.get().loadMarginPercent() < 0 ? "solved, with a negative margin" : "solved")
        + replay(point.get(), false, Feeder.of(network).ports().jumps() ? ACROSS_A_JUMP_PU : 0);
  }

  static String optimum(Network network, Audit.Study study, Barrier barrier) {
    Answer answer = barrier.solve(study.of(network));
    if (!answer.status().isAnswer()) {
      assertThat(answer.status()).as(answer.message()).isNotEqualTo(Status.FAILED);
      boolean feasible =
          PowerFlow.solve(network)
              .point()
              .filter(
                  point ->
                      point.loadMarginPercent() > REQUIRED_PERCENT + 1
                          && point.marginNotices().isEmpty()
                          && Limit.brokenAt(point).isEmpty())
              .isPresent();
      assertThat(feasible && study != Audit.Study.SHEDDING)
          .as("feasible as it is: " + answer.message())
          .isFalse();
      return answer.status().name().toLowerCase(Locale.ROOT);
    }
    OperatingPoint point = answer.point().orElseThrow();
    boolean atMargin = answer.bottleneck().orElseThrow().cause() == Bottleneck.Cause.STABILITY;
    assertThat(point.loadMarginPercent()).as("margin").isGreaterThanOrEqualTo(REQUIRED_PERCENT);
    assertMargin(point, atMargin);
    if (study != Audit.Study.WITHOUT_LIMITS) {
      assertThat(Limit.brokenAt(point)).as("violations").isEmpty();
    }
    return (atMargin ? "answer at the margin" : "answer with no barrier")
        + replay(
            point,
            study != Audit.Study.WITHOUT_LIMITS,
            answer.notices().stream().mapToDouble(PhaseAudit::toldPu).max().orElse(0));
  }

  /** How far a notice says that a power flow may lie from the answer. Its figure has two digits. */
  private static double toldPu(Notice notice) {
    if (!Set.of("load-jumps", "smoothed-loads").contains(notice.code())) {
      return 0;
    }
    Matcher figure = Pattern.compile("(\\S+) p\\.u\\. away").matcher(notice.text());
    return figure.find() ? 1.06 * Double.parseDouble(figure.group(1)) : ACROSS_A_JUMP_PU;
  }

  /** The plain case has the same voltages and loading, and meets the limits if the point must. */
  private static String replay(OperatingPoint point, boolean limited, double jumpPu) {
    OperatingPoint again =
        PowerFlow.solve(plain(point.network()))
            .point()
            .orElseThrow(() -> new AssertionError("the plain case has no power flow"));
    List<OperatingPoint.NodeVoltage> was = point.nodes();
    List<OperatingPoint.NodeVoltage> now = again.nodes();
    double apart =
        IntStream.range(0, was.size())
            .mapToDouble(k -> Math.abs(now.get(k).vmPu() - was.get(k).vmPu()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    if (apart > 1e-6 && jumpPu > 0) {
      assertThat(apart).as("voltages across a jump").isLessThan(jumpPu);
      return OTHER_SIDE;
    }
    assertThat(apart).as("voltages").isLessThan(1e-6);
    for (int k = 0; k < point.lines().size(); k++) {
      assertThat(again.currentA(k))
          .as("current")
          .isCloseTo(point.currentA(k), within(1e-3 + 1e-5 * point.currentA(k)));
    }
    assertThat(limited ? Limit.brokenAt(again) : List.of())
        .as("violations of the plain case")
        .isEmpty();
    return "";
  }

  /** There is a flow just inside the stated margin, with the loads at constant power. */
  private static void assertMargin(OperatingPoint point, boolean judged) {
    double factor = INSIDE * Math.min(100, 1 + point.loadMarginPercent() / 100);
    if (factor > 0 && judged) {
      assertThat(new PhaseJudge(point).reaches(factor)).as("the judge reaches " + factor).isTrue();
    }
    assertThat(
            factor <= 0
                || PowerFlow.solve(restored(point.network()).withLoadScale(factor))
                    .point()
                    .isPresent())
        .as("a flow at " + factor)
        .isTrue();
  }

  static Network restored(Network network) {
    ThreePhaseNetwork all = ThreePhaseNetwork.of(network);
    for (Device device : all.devices()) {
      all =
          device instanceof PhaseLoad load
              ? all.with(load.withResponse(VoltageResponse.CONSTANT))
              : all;
    }
    return all.toNetwork().withControls(false);
  }

  /** A capacity makes no conductor's limit worse, and 1% more violates the limit that it names. */
  static String hosting(Network network, String bus, Hosting.Addition addition) {
    Hosting.Capacity found =
        Hosting.of(network, addition)
            .withBuses(List.of(bus))
            .withGeneratorsHeld()
            .solve(1, done -> {})
            .get(0);
    if (!found.status().isAnswer()) {
      assertThat(PowerFlow.solve(network).point()).as(found.toString()).isEmpty();
      return "collapsed";
    }
    Network held = plain(PowerFlow.settle(network));
    double mw = (addition == Hosting.Addition.LOAD ? 1 : -1) * found.capacityMw();
    OperatingPoint before = PowerFlow.solve(held).point().orElseThrow();
    OperatingPoint after =
        PowerFlow.solve(Networks.plusLoad(held, bus, mw, 0))
            .point()
            .orElseThrow(() -> new AssertionError("no flow at " + found));
    boolean jumps = Feeder.of(held).ports().jumps();
    double worse = worsening(before, after);
    assertThat(worse).as("made worse by " + found).isLessThan(jumps ? ACROSS_A_JUMP_PU : 1e-6);
    Bottleneck.Cause cause = found.bottleneck().cause();
    if (cause == Bottleneck.Cause.STABILITY) {
      return "limited by the margin" + (worse > 1e-6 ? OTHER_SIDE : "");
    }
    OperatingPoint beyond =
        PowerFlow.solve(Networks.plusLoad(held, bus, 1.01 * mw + Math.copySign(1e-4, mw), 0))
            .point()
            .orElseThrow(() -> new AssertionError("no flow beyond " + found));
    // An overload is not excused once its flow has turned round, even if it is smaller.
    boolean named =
        (worsening(before, beyond) > 0 || cause == Bottleneck.Cause.RATING)
            && Limit.brokenAt(beyond).stream()
                .anyMatch(
                    limit -> found.bottleneck().description().startsWith(limit.describe(held)));
    assertThat(named || jumps).as(() -> "a hundredth more violates the limit of " + found).isTrue();
    return (mw == 0
            ? "none, as a limit is violated"
            : "limited by " + cause.name().toLowerCase(Locale.ROOT))
        + (named && worse < 1e-6 ? "" : OTHER_SIDE);
  }

  /** The most by which a voltage or a loading is beyond both its limit and its earlier value. */
  private static double worsening(OperatingPoint before, OperatingPoint after) {
    Network network = before.network();
    List<OperatingPoint.NodeVoltage> was = before.nodes();
    List<OperatingPoint.NodeVoltage> now = after.nodes();
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < was.size(); k++) {
      Bus bus = network.buses().get(network.busIndex(was.get(k).bus()));
      double vm = now.get(k).vmPu();
      if (was.get(k).phase()) {
        most =
            Math.max(
                most,
                Math.max(
                    Math.min(bus.minVmPu(), was.get(k).vmPu()) - vm,
                    vm - Math.max(bus.maxVmPu(), was.get(k).vmPu())));
      }
    }
    for (int k = 0; k < network.lines().size(); k++) {
      for (int c = 0; c < before.phases(k).size(); c++) {
        double excess =
            after.phases(k).get(c).loadingPercent()
                    / Math.max(100, before.phases(k).get(c).loadingPercent())
                - 1;
        most = excess > most ? excess : most;
      }
    }
    return most;
  }
}
