package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.attempt.Log;
import dev.headroom.io.Examples;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.network.VoltageDependence;
import dev.headroom.opf.Opf;
import dev.headroom.stability.Barrier.Kind;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** The barriers with reactive bounds, loads that yield and loops, against closed forms. */
class ControlsAndLoopsTest {
  private static final List<Barrier> BARRIERS = List.of(Barrier.vsia(), Barrier.stress());

  /** A source of 1 p.u. behind a reactance of 1 p.u. With q injected, it carries √(1/4 + q) MW. */
  private static Network.Builder twoBuses() {
    return Network.builder("two")
        .add(Bus.of("a", 1))
        .add(Bus.of("b", 1))
        .add(Line.of("ab", "a", "b", 0, 1))
        .add(Generator.source("s", "a", 1));
  }

  private static Load load(double mw) {
    return Load.of("d", "b", mw, 0);
  }

  private static OperatingPoint flow(Network.Builder network) {
    return PowerFlow.solve(network.build()).point().orElseThrow();
  }

  private static void servesTheNoseLessTheMargin(Network network, double noseMw) {
    for (Barrier barrier : BARRIERS) {
      Answer answer = barrier.solve(Opf.loadability(network).withoutLimits());
      assertThat(answer.point().orElseThrow().loadMw())
          .as(barrier.kind().name())
          .isBetween(noseMw / 1.0505, noseMw / 1.05);
      assertThat(answer.loadMarginPercent()).isBetween(5.0, 5.05);
      assertThat(answer.kind()).isEqualTo(barrier.kind());
    }
  }

  @Test
  void theMarginEndsWhereTheReactivePowerDoes() {
    Generator holding =
        Generator.of("g", "b", 0, 0)
            .withSetPoints(Generator.Control.VOLTAGE, 0, 0, 1)
            .withBounds(0, 0, 0, 0.2);
    Network network = twoBuses().add(load(0.1)).add(holding).build();
    servesTheNoseLessTheMargin(network, Math.sqrt(0.45));
    Opf ignoring = Opf.loadability(network.withReactiveLimits(ReactiveLimits.NEVER));
    assertThat(Barrier.vsia().solve(ignoring.withoutLimits()).point().orElseThrow().loadMw())
        .isGreaterThan(Math.sqrt(0.45) / 1.04);
  }

  @Test
  void aControllableLoadGrowsLikeAnyOther() {
    Generator taking = Generator.of("c", "b", -0.1, 0).withBounds(-0.1, 0, 0, 0);
    servesTheNoseLessTheMargin(twoBuses().add(taking).consumer("c").build(), 0.5);
  }

  @Test
  void anImpedanceIsBoundedByTheMarginThoughItNeverCollapses() {
    Network network =
        twoBuses().add(load(0.1)).loadDependence("d", VoltageDependence.IMPEDANCE).build();
    for (Barrier barrier : BARRIERS) {
      assertThat(barrier.solve(Opf.loadability(network).withoutLimits()).loadScale())
          .isBetween(5 / 1.0505, 5 / 1.05);
    }
  }

  @Test
  void aNegativeMarginIsSaidInWords() {
    OperatingPoint point =
        flow(twoBuses().add(load(1)).loadDependence("d", VoltageDependence.IMPEDANCE));
    assertThat(Stability.of(point).loadMarginPercent()).isCloseTo(-50, within(1e-6));
    assertThat(Stability.of(point).warnings()).singleElement().asString().contains("negative");
  }

  /** Holding 1.2 p.u., the line carries 1.2 MW, and the impedance takes 1.44 times its nominal. */
  @Test
  void saysWhereLoadsAboveTheirNominalPowerCollapseBeforeTheMargin() {
    Generator holding =
        Generator.of("g", "b", 0, 0)
            .withSetPoints(Generator.Control.VOLTAGE, 0, 0, 1.2)
            .withBounds(0, 0, -9, 9);
    Network.Builder network =
        twoBuses()
            .add(load(1.2 / 1.44 / 1.02))
            .loadDependence("d", VoltageDependence.IMPEDANCE)
            .add(holding);
    Stability stability = Stability.of(flow(network));
    assertThat(stability.loadMarginPercent()).isCloseTo(100 * (1.44 * 1.02 - 1), within(1e-4));
    assertThat(stability.warnings()).anyMatch(each -> each.contains("modelled, 2% more load"));
  }

  private static Network.Builder loop() {
    return twoBuses().add(Line.of("tie", "a", "b", 0, 4)).add(load(0.3));
  }

  @Test
  void bothBarriersServeALoop() {
    servesTheNoseLessTheMargin(loop().build(), 0.5 / 0.8);
  }

  @Test
  void withALoopVsiaIsThatOfTheShortestPathsAndThereIsNoVsi() {
    OperatingPoint point = flow(loop());
    Stability stability = Stability.of(point);
    double v = Math.pow(point.minVoltagePu(), 2);
    // The line of 1 p.u. carries four fifths of the current.
    double phi = v - 0.8 * 0.8 * 0.3 * 0.3 / v;
    assertThat(stability.phi(0)).isCloseTo(phi, within(1e-9));
    assertThat(stability.vsia()).isCloseTo(Math.log(phi), within(1e-9));
    assertThat(stability.phi(1)).isNaN();
    assertThat(stability.vsi()).isNaN();
  }

  @Test
  void whatNeedsATreeNamesTheLoop() {
    OperatingPoint point = flow(loop());
    Network network = point.network();
    for (ThrowingCallable call :
        List.<ThrowingCallable>of(
            () -> Analysis.of(point),
            () -> Indices.of(point),
            () -> Monitor.of(network),
            () -> Monitor.measure(point),
            () -> Barrier.exact().solve(Opf.loadability(network)),
            () -> Opf.loadability(network).with(Barrier.penalty(Kind.EXACT, 1)).solve())) {
      assertThatThrownBy(call)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("line tie closes a loop");
    }
  }

  @Test
  void theStressedStateServesMoreThanVsiaAndHasNoWeight() {
    Opf valley = Opf.loadability(Examples.named("valley"));
    Answer stressed = Barrier.stress().solve(valley);
    assertThat(stressed.loadScale())
        .isGreaterThan(1.001 * Barrier.vsia().solve(valley).loadScale());
    assertThat(stressed.loadMarginPercent()).isBetween(5.0, 5.05);
    assertThat(stressed.weight()).isZero();
    assertThatThrownBy(() -> Barrier.stress().withWeight(1)).isInstanceOf(InputException.class);
  }

  @Test
  void reverseFlowsEarnAWarningOnlyNearCollapse() {
    for (double mw : new double[] {0.1, 0.7}) {
      Stability stability =
          Stability.of(flow(twoBuses().add(load(mw)).add(Generator.of("g", "b", 0, 0.7))));
      assertThat(stability.reverseFlow()).isTrue();
      assertThat(stability.warnings()).isEmpty();
    }
    OperatingPoint near = flow(twoBuses().add(load(1.3)).add(Generator.of("g", "b", 0, 2)));
    assertThat(Stability.of(near).warnings()).anyMatch(each -> each.contains("Reverse flows"));
  }

  @Test
  void theLogNamesEachAttemptAndItsEnd() {
    List<String> lines = new ArrayList<>();
    try (Log.Diversion unused = Log.divert(lines::add)) {
      Barrier.stress().solve(Opf.loadability(Examples.named("valley")));
    }
    assertThat(lines.stream().map(line -> line.substring(0, line.indexOf(':'))))
        .containsSubsequence("no barrier", "barrier weight", "stressed state");
  }
}
